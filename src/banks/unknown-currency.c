#include "banks/unknown-currency.h"

#include <glib/gi18n.h>

static TolarAccount *
copy_in (const TolarAccount *account, const char *currency)
{
  TolarAccount *copy = g_new0 (TolarAccount, 1);

  copy->iban = g_strdup (account->iban);
  copy->number = g_strdup (account->number);
  copy->name = g_strdup (account->name);
  copy->owner = g_strdup (account->owner);
  copy->handle = g_strdup (account->handle);
  g_strlcpy (copy->currency, currency, sizeof copy->currency);
  return copy;
}

static gboolean
add_each_currency (GPtrArray *accounts, const TolarAccount *account, JsonNode *reply,
                   GError **error)
{
  JsonArray *balances = tolar_json_get_array (reply, "balances");
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; balances && i < json_array_get_length (balances); i++) {
    const char *currency =
        tolar_json_get_text (json_array_get_element (balances, i), "amount.currency");

    if (tolar_currency_is_valid (currency) && g_hash_table_add (seen, (gpointer) currency))
      g_ptr_array_add (accounts, copy_in (account, currency));
  }
  return g_hash_table_size (seen) > 0 || tolar_json_fail ("amount.currency", error);
}

static gboolean
find_currency (TolarSession *session, GPtrArray *accounts, const TolarAccount *account,
               TolarBalancesFunc fetch, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (JsonNode) reply = fetch (session, account, &cause);

  if (reply && add_each_currency (accounts, account, reply, &cause))
    return TRUE;
  if (!tolar_session_can_go_on (session, cause))
    return tolar_error_pass (error, &cause);

  g_autofree char *warning =
      g_strdup_printf (_ ("The account %s is skipped, because the bank did not tell its currency."),
                       tolar_account_get_number (account));
  tolar_session_warn (session, warning, cause);
  return TRUE;
}

gboolean
tolar_bank_find_currencies (TolarSession *session, GPtrArray *accounts, TolarBalancesFunc fetch,
                            GError **error)
{
  for (guint i = 0; i < accounts->len; i++) {
    if (*((TolarAccount *) accounts->pdata[i])->currency != '\0')
      continue;

    g_autoptr (TolarAccount) account = g_ptr_array_steal_index (accounts, i--);
    if (!find_currency (session, accounts, account, fetch, error))
      return FALSE;
  }
  return TRUE;
}
