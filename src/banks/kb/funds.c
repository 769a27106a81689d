/* The funds check, which needs no login. */

#include <glib/gi18n.h>
#include <string.h>

#include "banks/kb/kb-private.h"
#include "core/values/account-number.h"

#define MAX_HOLDER_LENGTH 140

static const struct {
  const char *member;
  gsize limit;
  gboolean is_required;
} merchant_fields[TOLAR_N_MERCHANT_FIELDS] = {
  [TOLAR_MERCHANT_ID] = { "identification", 35, TRUE },
  [TOLAR_MERCHANT_SHORT_NAME] = { "shortName", 35, TRUE },
  [TOLAR_MERCHANT_NAME] = { "commonName", 70, TRUE },
  [TOLAR_MERCHANT_CATEGORY] = { "merchantCategoryCode", 4, TRUE },
  [TOLAR_MERCHANT_TYPE] = { "type", 35 },
  [TOLAR_MERCHANT_ADDRESS] = { "address", 140 },
  [TOLAR_MERCHANT_COUNTRY] = { "countryCode", 2 },
};

static gboolean
put_swift (JsonObject *object, const char *member, const char *text, gsize limit, GError **error)
{
  g_autofree char *plain = tolar_text_to_ascii (tolar_text_or (text, ""));

  if (plain[tolar_text_count_swift (plain)] != '\0')
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” has a character that the bank does not allow."), text);
  if (strlen (plain) > limit)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is longer than the bank allows (%d)."),
                       text, (int) limit);
  tolar_json_put (object, member, plain);
  return TRUE;
}

static gboolean
put_merchant (JsonObject *body, const TolarFundsQuery *query, GError **error)
{
  g_autoptr (JsonObject) merchant = json_object_new ();
  gboolean lacks_required = FALSE;

  for (int i = 0; i < TOLAR_N_MERCHANT_FIELDS; i++) {
    lacks_required |= merchant_fields[i].is_required && tolar_text_is_empty (query->merchant[i]);
    if (!put_swift (merchant, merchant_fields[i].member, query->merchant[i],
                    merchant_fields[i].limit, error))
      return FALSE;
  }
  if (json_object_get_size (merchant) == 0)
    return TRUE;
  if (lacks_required)
    return tolar_fail (
        error, TOLAR_ERROR_INVALID,
        _ ("A merchant needs an ID, a short name, a full name and a category code."));
  json_object_set_object_member (body, "merchant", g_steal_pointer (&merchant));
  return TRUE;
}

static char *
build_body (const TolarFundsQuery *query, GError **error)
{
  g_autofree char *iban = tolar_iban_normalize (tolar_text_or (query->iban, ""));
  g_autofree char *currency = g_ascii_strup (tolar_text_or (query->currency, ""), -1);
  g_autofree char *account_currency =
      g_ascii_strup (tolar_text_or (query->account_currency, ""), -1);
  g_autoptr (JsonObject) body = json_object_new ();
  TolarMoney amount;

  if (!tolar_iban_is_valid (iban))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("“%s” is not a valid IBAN. Look for a mistyped character."), iban);
  if (!tolar_money_parse_typed (tolar_text_or (query->amount, ""), currency, &amount, error))
    return NULL;
  if (amount.minor <= 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The amount must be more than zero."));
  if (*account_currency && !tolar_currency_is_valid (account_currency))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a currency code."),
                            account_currency);
  if (!tolar_text_is_empty (query->holder) &&
      !put_swift (tolar_json_put_object (body, "debtor"), "name", query->holder, MAX_HOLDER_LENGTH,
                  error))
    return NULL;
  if (!put_merchant (body, query, error))
    return NULL;

  JsonObject *account = tolar_json_put_object (body, "debtorAccount");
  tolar_json_put (tolar_json_put_object (account, "identification"), "iban", iban);
  tolar_json_put (account, "currency", account_currency);

  /* The amount is a JSON number, which json-glib could only write through a double. The query's
   * number has 18 digits: the time in microseconds, and two at random. */
  g_autofree char *members = tolar_json_write (body);
  g_autofree char *total = tolar_money_to_string (amount);
  return g_strdup_printf ("{\"exchangeIdentification\":%" G_GINT64_FORMAT
                          "%02d,\"transactionDetails\":{\"currency\":\"%s\",\"totalAmount\":%s},%s",
                          g_get_real_time (), g_random_int_range (0, 100), currency, total,
                          members + 1);
}

gboolean
tolar_kb_check_funds (TolarSession *session, const TolarFundsQuery *query, gboolean *out_sufficient,
                      GError **error)
{
  const TolarKbEnvironment *environment = tolar_kb_get_environment (session->connection);
  g_autofree char *body = build_body (query, error);
  g_autoptr (GBytes) der =
      body ? tolar_identity_export_certificate (session->identity, error) : NULL;

  if (der == NULL)
    return FALSE;

  g_autofree char *certificate =
      g_base64_encode (g_bytes_get_data (der, NULL), g_bytes_get_size (der));
  g_autofree char *url =
      tolar_kb_build_url (session, environment->funds_path, "/accounts/balanceCheck");
  TolarKbCall call = { "POST", url, body,
                       .header = { "x-client-cert",
                                   environment->wants_certificate_header ? certificate : NULL } };
  g_autoptr (JsonNode) reply = tolar_kb_call (session, &call, error);
  const char *answer = tolar_text_or (tolar_json_get_text (reply, "response"), "");

  *out_sufficient = g_str_equal (answer, "APPR");
  return reply &&
         (*out_sufficient || g_str_equal (answer, "DECL") || tolar_json_fail ("response", error));
}
