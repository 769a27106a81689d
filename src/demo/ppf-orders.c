/* PPF's signed orders. */

#include <string.h>

#include "core/values/account-number.h"
#include "core/values/calendar.h"
#include "core/values/text.h"
#include "demo/banks.h"
#include "demo/certificates.h"
#include "demo/ledger.h"

#define STATUS_NEW "VERIF. Ověřeno Bankou."
#define CURRENCIES "BGN CZK GBP HRK IDR JPY NOK RON TRY CNY EUR HUF CHF INR KZT PLN RSD USD"
#define MAX_REFERENCE_LENGTH 13

/* Its strings are interned. */
typedef struct {
  const char *id, *reference, *kind, *status;
  DemoAccountId account;
  DemoEntry entry;
  gboolean is_waiting;
} Order;

static GArray *orders;

static Order *
find_order (const char *key)
{
  for (guint i = 0; orders && i < orders->len; i++) {
    Order *order = &g_array_index (orders, Order, i);

    if (g_strcmp0 (order->id, key) == 0 || g_strcmp0 (order->reference, key) == 0)
      return order;
  }
  return NULL;
}

static void
run_order (Order *order)
{
  order->is_waiting = order->entry.date > tolar_date_today ();
  if (order->is_waiting) {
    order->status = "WAITMATUR. Čeká na splatnost.";
  } else if (demo_get_available (demo_account (order->account)) + order->entry.minor < 0) {
    order->status = "INSUFF. Nedostatek prostředků.";
  } else {
    order->status = g_str_equal (order->kind, "ipo") ? "ACCEPTED. Provedeno." : "ACCOK. Zúčtováno.";
    demo_book (order->account, order->entry);
  }
}

void
demo_ppf_run_orders (void)
{
  for (guint i = 0; orders && i < orders->len; i++)
    if (g_array_index (orders, Order, i).is_waiting)
      run_order (&g_array_index (orders, Order, i));
}

/* The header is base64 of an S/MIME message, whose first part must be the body. */
static gboolean
is_signed (DemoCall *call)
{
  gsize size;
  g_autofree guchar *decoded =
      g_base64_decode (tolar_text_or (demo_header (call, "X-Content-Signature"), ""), &size);
  g_autofree char *message = g_utf8_make_valid (size ? (char *) decoded : "", (gssize) size);
  g_auto (GStrv) parts = g_regex_split_simple (
      "multipart/signed.*?boundary=\"([^\"]+)\".*?\n--\\1\n(.*?)\n--\\1\n.*?\n\n(.*?)\n--\\1--",
      message, G_REGEX_DOTALL, 0);

  if (g_strv_length (parts) != 5 || !g_str_equal (parts[2], call->body))
    return FALSE;

  guchar *bytes = g_base64_decode (parts[3], &size);
  g_autoptr (GBytes) der = g_bytes_new_take (bytes, size);
  return demo_verify_signature (der, call->body);
}

static const char *
get_text (DemoCall *call, const char *path, const char *other_path)
{
  return g_intern_string (tolar_text_or (demo_text (call->json, path),
                                         other_path ? demo_text (call->json, other_path) : NULL));
}

static gboolean
is_readable (const char *number)
{
  static const char *const prefixed[] = { ".*", "\\d{16}", "\\d{6} \\d{10}", "\\d{1,6}-\\d{1,10}" };
  g_autofree char *pattern =
      g_strdup_printf ("^(\\d{1,10}|%s)$",
                       prefixed[(guint) demo_settings.ppf_prefix_form % G_N_ELEMENTS (prefixed)]);

  return number && g_regex_match_simple (pattern, number, 0, 0);
}

/* The European Payments Council allows no address without a town and a country. */
static gboolean
has_valid_address (DemoCall *call)
{
  static const char *const parts[] = { "address", "street", "postcode", "town", "country" };
  JsonNode *payee = demo_member (call->json, "beneficiary");

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (demo_member (payee, parts[i]))
      return demo_text (payee, "town") && demo_text (payee, "country");
  return TRUE;
}

static const char *
read_party (DemoCall *call, gboolean is_abroad)
{
  const char *digits = get_text (call, "creditor.accountNumber", "payer.number");
  TolarAccountNumber number;

  if (is_abroad)
    return get_text (call, "beneficiary.iban", "beneficiary.account");
  if (!is_readable (digits) ||
      !tolar_account_number_from_parts (
          digits, get_text (call, "creditor.accountBankCode", "payer.bank"), &number) ||
      !tolar_account_number_has_valid_checksum (&number))
    return NULL;

  g_autofree char *text = tolar_account_number_to_string (&number);
  return g_intern_string (text);
}

static gboolean
read_amount (DemoCall *call, Order *order)
{
  gboolean is_transfer = strstr ("dpo ipo", order->kind) != NULL;
  const char *text = is_transfer
                         ? get_text (call, "amountInCZK.amount", NULL)
                         : get_text (call, "instructedAmount.amount", "collectedAmount.amount");
  const char *currency = tolar_text_or (get_text (call, "instructedAmount.currency", NULL), "CZK");
  TolarMoney amount;

  if (text == NULL || !tolar_money_parse (text, currency, &amount, NULL) || amount.minor <= 0 ||
      amount.minor > G_MAXINT64 / 100000)
    return FALSE;
  order->entry.minor = amount.minor * demo_get_rate (currency, order->entry.date) /
                       demo_get_rate (demo_account (order->account)->currency, order->entry.date);
  order->entry.minor *= g_str_equal (order->kind, "ddo") ? 1 : -1;
  return TRUE;
}

/* Returns the field that is wrong, or NULL. */
static const char *
read_order (DemoCall *call, Order *order)
{
  const char *own =
      tolar_text_or (get_text (call, "debtorAccountNumber", "collectorAccountNumber"), "");

  order->entry =
      (DemoEntry){ .date = tolar_date_from_iso (demo_text (call->json, "valueDate")),
                   .account = read_party (call, strstr ("sepa fpo", order->kind) != NULL),
                   .vs = get_text (call, "variableSymbol", NULL),
                   .ks = get_text (call, "constantSymbol", NULL),
                   .ss = get_text (call, "specificSymbol", NULL),
                   .message = get_text (call, "messageForPayee", "messageForPayer") };
  order->account =
      g_str_has_suffix (own, demo_account (DEMO_PPF_EUR)->iban + 14) ? DEMO_PPF_EUR : DEMO_PPF_CZK;

  if (order->reference == NULL || strlen (order->reference) > MAX_REFERENCE_LENGTH)
    return "reference";
  if (!g_str_has_suffix (own, demo_account (order->account)->iban + 14))
    return "debtorAccountNumber";
  if (order->entry.date < tolar_date_today () ||
      (!g_str_equal (order->kind, "ipo") && !tolar_is_banking_day (order->entry.date)))
    return "valueDate";
  if (order->entry.account == NULL)
    return "creditor.accountNumber";
  if (!has_valid_address (call))
    return "beneficiary.town";
  if (!strstr (CURRENCIES,
               tolar_text_or (get_text (call, "instructedAmount.currency", NULL), "CZK")))
    return "instructedAmount.currency";
  return read_amount (call, order) ? NULL : "amount";
}

static void
refuse (DemoCall *call, const char *code, const char *field, const char *message)
{
  demo_reply (call, (guint) demo_settings.ppf_refusal_status,
              "{'error':'FIELD_INVALID','scope':%s,'message':null,'validationErrors':[{'code':%s,'"
              "field':%s,'message':%s}]}",
              call->parts[0], code, field, message);
}

static void
accept_order (DemoCall *call, Order order)
{
  orders = orders ? orders : g_array_new (FALSE, FALSE, sizeof (Order));

  g_autofree char *id = g_strdup_printf ("301.33.%u.1", 1000000 + orders->len);
  order.id = g_intern_string (id);
  if (g_str_equal (order.kind, "ipo"))
    run_order (&order);
  g_array_append_val (orders, order);
  demo_reply (call, 200, "{'paymentId':%s,'status':%s}", order.id, order.status);
}

void
demo_ppf_take_order (DemoCall *call)
{
  Order order = { .reference = get_text (call, "transactionReference", NULL),
                  .kind = g_intern_string (call->parts[1]),
                  .status = STATUS_NEW,
                  .is_waiting = TRUE };
  const char *wrong_field = read_order (call, &order);

  if (!demo_ppf_authorize (call, TRUE))
    return;
  if (!is_signed (call))
    demo_reply (call, 400,
                "{'error':'SIGNATURE_INVALID','message':'The signature does not match.'}");
  else if (find_order (order.reference))
    refuse (call, "DT01", "transactionReference", "Value must be unique.");
  else if (wrong_field != NULL)
    refuse (call, g_str_equal (wrong_field, "valueDate") ? "DT01" : "FIELD_INVALID", wrong_field,
            "Wrong value.");
  else
    accept_order (call, order);
}

void
demo_ppf_tell_status (DemoCall *call)
{
  const Order *order = find_order (call->parts[1]);

  if (!demo_ppf_authorize (call, TRUE))
    return;
  if (order != NULL)
    demo_reply (call, 200, "{'paymentId':%s,'status':%s}", order->id, order->status);
  else
    demo_reply (call, 404, "{'error':'ID_NOT_FOUND','message':null}");
}

void
demo_ppf_set_status (const char *reference, const char *status)
{
  Order *order = find_order (reference);

  if (order != NULL) {
    order->status = g_intern_string (status);
    order->is_waiting = FALSE;
  }
}

void
demo_ppf_list_orders (GString *json)
{
  for (guint i = 0; orders && i < orders->len; i++) {
    const Order *order = &g_array_index (orders, Order, i);

    demo_write_order (json, order->reference, order->kind, &order->entry);
  }
}
