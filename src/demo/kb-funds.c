/* KB's funds check, with the test accounts of the sandbox's manual. */

#include <string.h>

#include "core/values/money.h"
#include "core/values/text.h"
#include "demo/banks.h"

/* The sandbox's rate, in ten-thousandths. */
#define CROWNS_PER_EURO 255073

typedef struct {
  const char *iban;
  TolarMoney balance;
  const char *refusal;
} Account;

static const Account accounts[] = {
  { "CZ9001009009300427310227", { 5000046, "CZK" } },
  { "CZ0801009009300427430237", { 150032, "CZK" }, "AG01" },
  { "CZ3601009009300427450297", { 15045, "EUR" } },
  { "CZ0401000000353107090257", { 10037, "EUR" }, "AG01" },
  { "CZ4501000000353108210257", { 33023, "EUR" }, "AC12" },
  { "SK7481000000435300270267", { 100000, "EUR" } },
};

static const Account *
find_account (const char *iban, const char *country)
{
  for (gsize i = 0; iban && i < G_N_ELEMENTS (accounts); i++)
    if (g_str_equal (accounts[i].iban, iban) && g_str_has_prefix (iban, country))
      return &accounts[i];
  return NULL;
}

/* From the text, because a double would round it. */
static gboolean
read_amount (DemoCall *call, TolarMoney *out_amount)
{
  g_auto (GStrv) parts =
      g_regex_split_simple ("\"totalAmount\"\\s*:\\s*([0-9.]+)", call->body, 0, 0);

  return g_strv_length (parts) == 3 &&
         tolar_money_parse (parts[1], demo_text (call->json, "transactionDetails.currency"),
                            out_amount, NULL) &&
         out_amount->minor > 0 && out_amount->minor < G_MAXINT64 / CROWNS_PER_EURO;
}

static gint64
weigh (TolarMoney money)
{
  return money.minor * (g_str_equal (money.currency, "EUR") ? CROWNS_PER_EURO : 10000);
}

static const char *
find_refusal (DemoCall *call, const Account *account, TolarMoney *out_amount)
{
  static gint64 last_id;
  const char *currency = demo_text (call->json, "transactionDetails.currency");
  const char *account_currency = demo_text (call->json, "debtorAccount.currency");
  gint64 id = demo_number (call->json, "exchangeIdentification", 0);

  if (id == 0 || currency == NULL)
    return "FIELD_MISSING";
  if (id == last_id)
    return "RF01";
  last_id = id;
  if (!g_str_is_ascii (call->body))
    return "RR10";
  if (account == NULL)
    return "AC02";
  if (account->refusal != NULL)
    return account->refusal;
  if (account_currency && !g_str_equal (account_currency, account->balance.currency))
    return "AC09";
  if (!g_str_equal (currency, "CZK") && !g_str_equal (currency, "EUR"))
    return "AM11";
  return read_amount (call, out_amount) ? NULL : "AM12";
}

static void
serve_check (DemoCall *call)
{
  gboolean is_sandbox = g_str_has_prefix (call->parts[0], "/sandbox");
  const Account *account = find_account (
      demo_text (call->json, "debtorAccount.identification.iban"), is_sandbox ? "CZ" : "SK");
  TolarMoney amount = { 0 };
  const char *refusal = is_sandbox && !demo_header (call, "x-client-cert")
                            ? "UNAUTHORISED"
                            : find_refusal (call, account, &amount);

  if (refusal != NULL)
    demo_kb_fail (call,
                  *refusal == 'U'                 ? 401
                  : g_str_equal (refusal, "AG01") ? 403
                                                  : 400,
                  refusal, NULL);
  else
    demo_reply (call, 200, "{'responseIdentification':987654321098765432,'response':%s}",
                weigh (amount) <= weigh (account->balance) ? "APPR" : "DECL");
}

const DemoRoute demo_kb_funds_routes[] = {
  { "POST", "/(?:sandbox/cisp/v1|serverapi/cisp/v2)/accounts/balanceCheck", serve_check },
  { NULL },
};
