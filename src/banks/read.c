#include "banks/read.h"

#include <glib/gi18n.h>

#include "core/values/account-number.h"
#include "core/values/text.h"

TolarAccount *
tolar_bank_read_account (JsonNode *node, const char *name_path, GError **error)
{
  const char *handle = tolar_json_require_text (node, "id", error);
  const char *currency = tolar_text_or (tolar_json_get_text (node, "currency"), "");
  g_autofree char *iban = tolar_json_dup_text (node, "identification.iban");
  TolarAccountNumber number;

  if (handle == NULL)
    return NULL;
  if (iban == NULL || (*currency && !tolar_currency_is_valid (currency))) {
    tolar_json_fail (iban ? "currency" : "identification.iban", error);
    return NULL;
  }

  TolarAccount *account = g_new0 (TolarAccount, 1);
  account->handle = g_strdup (handle);
  account->iban = tolar_iban_normalize (iban);
  account->name = tolar_json_dup_text (node, name_path);
  g_strlcpy (account->currency, currency, sizeof account->currency);
  if (tolar_account_number_read (iban, &number))
    account->number = tolar_account_number_to_string (&number);
  return account;
}

gboolean
tolar_bank_read_signed_amount (JsonNode *node, TolarMoney *out_amount, GError **error)
{
  const char *direction = tolar_text_or (tolar_json_get_text (node, "creditDebitIndicator"), "");

  if (!tolar_json_require_money (node, "amount", out_amount, error))
    return FALSE;
  if (g_str_equal (direction, "DBIT"))
    out_amount->minor = -ABS (out_amount->minor);
  else if (!g_str_equal (direction, "CRDT"))
    return tolar_json_fail ("creditDebitIndicator", error);
  return TRUE;
}

gboolean
tolar_bank_check_balance (const TolarBalance *balance, const char *currency, GError **error)
{
  return tolar_money_is_set (balance->available) || tolar_money_is_set (balance->booked) ||
         tolar_fail (error, TOLAR_ERROR_BAD_REPLY, _ ("The bank’s reply has no balance in %s."),
                     currency);
}
