#include "core/history/account.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/account-number.h"
#include "core/values/text.h"

static const char *const type_ids[TOLAR_N_ACCOUNT_TYPES] = {
  [TOLAR_ACCOUNT_CURRENT] = "current", [TOLAR_ACCOUNT_CASH] = "cash",
  [TOLAR_ACCOUNT_SAVINGS] = "savings", [TOLAR_ACCOUNT_CARD] = "card",
  [TOLAR_ACCOUNT_LOAN] = "loan",       [TOLAR_ACCOUNT_INVESTMENT] = "investment",
};

const char *
tolar_account_type_get_id (TolarAccountType type)
{
  return type_ids[type];
}

gboolean
tolar_account_type_parse (const char *id, TolarAccountType *out_type, GError **error)
{
  for (TolarAccountType type = 0; type < TOLAR_N_ACCOUNT_TYPES; type++) {
    if (g_str_equal (id, type_ids[type])) {
      *out_type = type;
      return TRUE;
    }
  }
  return tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("“%s” is not a type of account. Use cash, current, savings, card, loan or "
                        "investment."),
                     id);
}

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
  g_clear_pointer (&account->course, tolar_course_free);
  g_clear_pointer (&account->findings, g_array_unref);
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
  return tolar_text_or (account->number, tolar_text_or (account->iban, account->name));
}

char *
tolar_account_dup_label (const TolarAccount *account)
{
  if (account->has_own_name)
    return g_strdup (account->name);
  return g_strjoin (" ", tolar_account_get_number (account), account->currency, NULL);
}

gboolean
tolar_account_check_number (const TolarAccount *account, GError **error)
{
  return account->iban || tolar_fail (error, TOLAR_ERROR_INVALID,
                                      _ ("The account “%s” has no number."), account->name);
}

static gboolean
are_namesakes (const char *name, const char *other)
{
  g_autofree char *a = g_strstrip (tolar_text_fold (name)), *b = tolar_text_fold (other);

  return g_str_equal (a, b);
}

TolarAccount *
tolar_accounts_find_named (GPtrArray *accounts, const char *name)
{
  for (guint i = 0; i < accounts->len; i++) {
    TolarAccount *account = accounts->pdata[i];

    if (account->has_own_name && are_namesakes (name, account->name))
      return account;
  }
  return NULL;
}

const char *
tolar_accounts_find_group (GPtrArray *accounts, const char *name)
{
  for (guint i = 0; i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];

    if (account->group && are_namesakes (name, account->group))
      return account->group;
  }
  return NULL;
}

static gboolean
is_called (const TolarAccount *account, const char *typed, const char *number)
{
  g_autofree char *by_iban = account->iban ? tolar_account_number_normalize (account->iban) : NULL;

  return g_strcmp0 (number, by_iban) == 0 || g_strcmp0 (number, account->number) == 0 ||
         (account->has_own_name && are_namesakes (typed, account->name));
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
  TolarAccount *found = tolar_accounts_find_named (accounts, text);

  if (found != NULL)
    return found;
  for (guint i = 0; i < accounts->len; i++) {
    TolarAccount *account = accounts->pdata[i];

    if (!is_called (account, typed, wanted))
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
  TolarMoney own = account->balance.available, line = account->balance.credit_line;

  if (tolar_money_is_set (account->balance.booked)) {
    guint64 since = tolar_course_get_sum (account->course, tolar_date_today ()) -
                    tolar_course_get_sum (account->course, account->balance_date);

    return tolar_money (MAX ((gint64) (since + account->balance.booked.minor), -G_MAXINT64),
                        account->currency);
  }
  if (tolar_money_is_set (own) && tolar_money_is_set (line) && !account->balance.is_line_apart)
    tolar_money_add (&own, tolar_money (-line.minor, line.currency), NULL);
  return own;
}

TolarMoney
tolar_account_get_funds (const TolarAccount *account)
{
  return tolar_money_is_set (account->balance.available) ? account->balance.available
                                                         : account->balance.booked;
}

void
tolar_scope_clear (TolarScope *scope)
{
  g_clear_pointer (&scope->account_ids, g_array_unref);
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
