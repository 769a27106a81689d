#include "core/history/account.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/account-number.h"
#include "core/values/text.h"

void
tolar_account_free (TolarAccount *account)
{
  if (account == NULL)
    return;
  g_free (account->iban);
  g_free (account->number);
  g_free (account->name);
  g_free (account->owner);
  g_free (account->handle);
  g_free (account->group);
  g_free (account);
}

GPtrArray *
tolar_account_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_account_free);
}

const char *
tolar_account_get_title (const TolarAccount *account)
{
  return tolar_text_or (account->name, tolar_account_get_number (account));
}

const char *
tolar_account_get_number (const TolarAccount *account)
{
  return tolar_text_or (account->number, account->iban);
}

TolarAccount *
tolar_accounts_get (GPtrArray *accounts, gint64 id)
{
  for (guint i = 0; i < accounts->len; i++) {
    TolarAccount *account = accounts->pdata[i];
    if (account->id == id)
      return account;
  }
  return NULL;
}

TolarAccount *
tolar_accounts_find (GPtrArray *accounts, const char *text, GError **error)
{
  const char *colon = strchr (text, ':');
  g_autofree char *typed = g_strndup (text, strcspn (text, ":"));
  g_autofree char *wanted = tolar_account_number_normalize (typed);
  TolarAccount *found = NULL;

  for (guint i = 0; i < accounts->len; i++) {
    TolarAccount *account = accounts->pdata[i];
    g_autofree char *by_iban = tolar_account_number_normalize (account->iban);

    if (!g_str_equal (wanted, by_iban) && g_strcmp0 (wanted, account->number) != 0)
      continue;
    if (colon != NULL && g_ascii_strcasecmp (colon + 1, account->currency) != 0)
      continue;
    if (found != NULL)
      return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                              _ ("The account %s has several currencies. Name one, as in %s:%s."),
                              typed, typed, found->currency);
    found = account;
  }
  return found ? found
               : tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("No account %s is stored."), text);
}

TolarMoney
tolar_account_get_balance (const TolarAccount *account)
{
  return tolar_money_is_set (account->balance.available) ? account->balance.available
                                                         : account->balance.booked;
}

gboolean
tolar_scope_has (const TolarScope *scope, const TolarAccount *account)
{
  if (scope == NULL)
    return TRUE;
  if (scope->group && g_strcmp0 (scope->group, account->group) != 0)
    return FALSE;
  for (guint i = 0; scope->account_ids && i < scope->account_ids->len; i++)
    if (g_array_index (scope->account_ids, gint64, i) == account->id)
      return TRUE;
  return scope->account_ids == NULL;
}
