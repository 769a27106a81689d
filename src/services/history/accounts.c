#include <glib/gi18n.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "services/history/accounts-private.h"
#include "services/history/classify.h"
#include "services/history/pair-transfers.h"
#include "services/payments/outbox-private.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/balances.h"

#define MAX_NAME_LENGTH 100

TolarAccount *
tolar_require_account (GPtrArray *accounts, gint64 id, GError **error)
{
  TolarAccount *account = accounts ? tolar_accounts_get (accounts, id) : NULL;

  if (accounts && account == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The account no longer exists."));
  return account;
}

static gboolean
check_name (const char *name, GError **error)
{
  return name == NULL || g_utf8_strlen (name, -1) <= MAX_NAME_LENGTH ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("A name can have at most %d characters."),
                     MAX_NAME_LENGTH);
}

static gboolean
set_name (GPtrArray *accounts, TolarAccount *account, const char *typed, GError **error)
{
  g_autofree char *name = tolar_text_clean (typed);
  const TolarAccount *namesake = name ? tolar_accounts_find (accounts, name, NULL) : NULL;
  TolarAccountNumber number;

  if (!check_name (name, error))
    return FALSE;
  if (name == NULL && account->iban == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The account needs a name."));
  if (namesake && namesake != account)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is already an account “%s”."), name);
  /* It would stand for that number wherever an account is named, even as the one that pays. */
  if (name && (tolar_account_number_read (name, &number) || tolar_iban_is_valid (name)))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is an account number, and no name."),
                       name);
  tolar_text_set (&account->name, name);
  account->has_own_name = name != NULL;
  return TRUE;
}

static gboolean
set_group (GPtrArray *accounts, TolarAccount *account, const char *typed, GError **error)
{
  g_autofree char *name = tolar_text_clean (typed);

  g_clear_pointer (&account->group, g_free);
  if (name != NULL)
    account->group = g_strdup (tolar_text_or (tolar_accounts_find_group (accounts, name), name));
  return check_name (name, error);
}

static gboolean
read_flag (const char *typed, gboolean *flag, GError **error)
{
  if (typed == NULL)
    return TRUE;
  *flag = g_str_equal (typed, "yes");
  return *flag || g_str_equal (typed, "no") ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is neither yes nor no."), typed);
}

static gboolean
read_amount (const char *typed, const TolarAccount *account, TolarMoney *amount, GError **error)
{
  if (typed == NULL)
    return TRUE;
  *amount = (TolarMoney){ 0 };
  return *typed == '\0' || tolar_money_parse_typed (typed, account->currency, amount, error);
}

static gboolean
state_balance (TolarStore *store, const TolarAccount *account, const TolarAccountChange *change,
               GError **error)
{
  TolarDate day = tolar_date_today ();
  TolarMoney booked;

  if (change->balance == NULL)
    return change->date == NULL ||
           tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The date needs a balance."));
  if (!read_amount (change->balance, account, &booked, error) ||
      (change->date && !tolar_date_parse (change->date, &day, error)))
    return FALSE;
  if (day > tolar_date_today ())
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("A balance cannot be of a day to come."));
  return tolar_store_state_balance (store, account->id, day, booked, error);
}

static gboolean
move (TolarStore *store, GPtrArray *accounts, TolarAccount *account, const char *typed,
      GError **error)
{
  guint64 position;
  guint index;

  if (typed == NULL || !g_ptr_array_find (accounts, account, &index))
    return TRUE;
  if (!g_ascii_string_to_unsigned (typed, 10, 1, accounts->len, &position, NULL))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The position must be from 1 to %u."),
                       accounts->len);
  g_ptr_array_insert (accounts, (int) position - 1, g_ptr_array_steal_index (accounts, index));
  return tolar_store_order_accounts (store, accounts, error);
}

static gboolean
apply (TolarStore *store, GPtrArray *accounts, TolarAccount *account,
       const TolarAccountChange *change, GError **error)
{
  return (!change->name || set_name (accounts, account, change->name, error)) &&
         (!change->type || tolar_account_type_parse (change->type, &account->type, error)) &&
         (!change->group || set_group (accounts, account, change->group, error)) &&
         read_flag (change->hidden, &account->is_hidden, error) &&
         read_flag (change->closed, &account->is_closed, error) &&
         read_amount (change->warn_below, account, &account->warn_below, error) &&
         tolar_store_save_own_account (store, account, error) &&
         state_balance (store, account, change, error) &&
         move (store, accounts, account, change->position, error);
}

static gboolean
set_number (GPtrArray *accounts, TolarAccount *account, const char *typed, GError **error)
{
  g_autofree char *iban = tolar_iban_normalize (typed);
  TolarAccountNumber number;

  if (!g_str_has_prefix (iban, "CZ") && tolar_iban_is_valid (iban)) {
    account->iban = g_steal_pointer (&iban);
  } else if (tolar_account_number_parse (typed, &number, error)) {
    account->iban = tolar_account_number_to_iban (&number);
    account->number = tolar_account_number_to_string (&number);
  } else {
    return FALSE;
  }
  for (guint i = 0; i < accounts->len; i++) {
    const TolarAccount *other = accounts->pdata[i];

    if (other != account && g_strcmp0 (other->iban, account->iban) == 0 &&
        g_str_equal (other->currency, account->currency))
      return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is already an account “%s”."),
                         typed);
  }
  return TRUE;
}

gint64
tolar_add_account (TolarWorkspace *workspace, const char *currency, const char *number,
                   const TolarAccountChange *change, GError **error)
{
  TolarStore *store = workspace->store;
  g_autofree char *code = g_ascii_strup (currency, -1);
  gboolean has_number = !tolar_text_is_empty (number);

  g_return_val_if_fail (change->name != NULL, 0);
  if (!tolar_currency_is_valid (code))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a currency code."), currency);

  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (GPtrArray) accounts = unit ? tolar_store_list_bare_accounts (store, error) : NULL;
  if (accounts == NULL)
    return 0;

  TolarAccount *account = g_new0 (TolarAccount, 1);
  g_ptr_array_add (accounts, account);
  g_strlcpy (account->currency, code, sizeof account->currency);
  account->type = has_number ? TOLAR_ACCOUNT_CURRENT : TOLAR_ACCOUNT_CASH;

  /* What was paid to its number before is now a transfer. */
  gboolean ok = (!has_number || set_number (accounts, account, number, error)) &&
                apply (store, accounts, account, change, error) &&
                (!has_number || tolar_pair_transfers (store, TOLAR_ALL_DAYS, error)) &&
                tolar_classify_changes (store, error) && tolar_unit_commit (unit, error);
  return ok ? account->id : 0;
}

gboolean
tolar_change_account (TolarWorkspace *workspace, gint64 id, const TolarAccountChange *change,
                      GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (GPtrArray) accounts = unit ? tolar_store_list_bare_accounts (store, error) : NULL;
  TolarAccount *account = tolar_require_account (accounts, id, error);
  gboolean was_cash = account && account->type == TOLAR_ACCOUNT_CASH;

  return account && apply (store, accounts, account, change, error) &&
         (was_cash == (account->type == TOLAR_ACCOUNT_CASH) ||
          tolar_pair_transfers (store, TOLAR_ALL_DAYS, error)) &&
         tolar_classify_changes (store, error) && tolar_unit_commit (unit, error);
}

char *
tolar_account_dup_loss (TolarWorkspace *workspace, const TolarAccount *account, GError **error)
{
  g_autofree char *label = tolar_account_dup_label (account);
  TolarAccountContents contents;

  if (!tolar_store_count_contents (workspace->store, account->id, &contents, error))
    return NULL;

  GString *text = g_string_new (NULL);
  g_string_printf (text,
                   _ ("Deleting %s takes its balances and all that it holds. Transactions: %u. "
                      "Notes: %u. Orders and templates: %u."),
                   label, contents.n_transactions, contents.n_notes, contents.n_orders);
  if (contents.n_orders > 0)
    g_string_append_printf (text, " %s", _ ("Open orders return if the account does."));
  if (account->connection_id != 0)
    g_string_append_printf (text, " %s",
                            _ ("The next sync brings the account back; hiding it lasts."));
  return g_string_free (text, FALSE);
}

gboolean
tolar_remove_account (TolarStore *store, gint64 id, GError **error)
{
  return tolar_outbox_detach (store, id, error) && tolar_store_delete_account (store, id, error);
}

gboolean
tolar_delete_account (TolarWorkspace *workspace, gint64 id, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  return unit && tolar_remove_account (store, id, error) && tolar_classify_all (store, error) &&
         tolar_unit_commit (unit, error);
}

gboolean
tolar_dismiss_findings (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (GPtrArray) accounts =
      unit ? tolar_store_list_accounts (workspace->store, error) : NULL;
  const TolarAccount *account = tolar_require_account (accounts, id, error);

  for (guint i = 0; account && i < account->findings->len; i++) {
    const TolarFinding *finding = &g_array_index (account->findings, TolarFinding, i);

    if (finding->kind != TOLAR_FINDING_STALE &&
        !tolar_store_dismiss_finding (workspace->store, id, finding, error))
      return FALSE;
  }
  return account && tolar_unit_commit (unit, error);
}
