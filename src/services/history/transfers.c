#include "services/history/transfers.h"

#include <glib/gi18n.h>

#include "core/history/category.h"
#include "core/history/transfer.h"
#include "services/history/accounts-private.h"
#include "services/history/classify.h"
#include "services/history/entries-private.h"
#include "services/history/pair-transfers.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/parts.h"
#include "store/history/transactions.h"

static gboolean
save (TolarStore *store, TolarTransaction *half, GError **error)
{
  return tolar_classify_choice (store, half, half->is_category_chosen ? half->category_id : -1,
                                error);
}

static gboolean
join (TolarStore *store, TolarTransaction *one, TolarTransaction *other, GError **error)
{
  TolarTransaction *halves[] = { one, other };
  gint64 former[] = { one->partner_id, other->partner_id };

  for (int i = 0; i < 2; i++) {
    halves[i]->partner_id = halves[1 - i]->id;
    halves[i]->is_partner_chosen = TRUE;
    halves[i]->is_no_transfer = FALSE;
    halves[i]->is_category_chosen &= halves[i]->category_id == TOLAR_CATEGORY_TRANSFER;
    if (!save (store, halves[i], error))
      return FALSE;
  }
  for (int i = 0; i < 2; i++)
    if (former[i] != 0 && former[i] != halves[i]->partner_id &&
        !tolar_reconsider_half (store, former[i], error))
      return FALSE;
  return TRUE;
}

/* A fee that was split off does not reach the other account. */
static gint64
get_moved (TolarStore *store, const TolarTransaction *half)
{
  g_autoptr (GHashTable) all = tolar_store_read_parts (store, half->id, NULL);
  GArray *parts = all ? g_hash_table_lookup (all, &half->id) : NULL;
  gint64 minor = half->amount.minor;

  for (guint i = 0; parts && i < parts->len; i++)
    if (g_array_index (parts, TolarPart, i).category_id != TOLAR_CATEGORY_TRANSFER)
      minor -= g_array_index (parts, TolarPart, i).minor;
  return minor;
}

static gboolean
check_accounts (gint64 one, gint64 other, GError **error)
{
  return one != other ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("A transfer needs two different accounts."));
}

static gboolean
check_halves (TolarStore *store, const TolarTransaction *one, const TolarTransaction *other,
              GError **error)
{
  if (!check_accounts (one->account_id, other->account_id, error))
    return FALSE;
  if ((one->amount.minor < 0) == (other->amount.minor < 0))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("In a transfer, money leaves one account and reaches the other."));
  return !g_str_equal (one->amount.currency, other->amount.currency) ||
         get_moved (store, one) == -get_moved (store, other) ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("The two amounts differ. If that is a fee, split it off first."));
}

/* The half that it would have if the user had never denied either. 0 if there is none. */
static gint64
find_half (TolarStore *store, const TolarTransaction *half)
{
  TolarDateRange days = { half->date - TOLAR_DAYS_IN_TRANSIT, half->date + TOLAR_DAYS_IN_TRANSIT };
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, NULL);
  g_autoptr (GPtrArray) items = tolar_store_list_possible_transfers (store, days, NULL);

  if (accounts == NULL || items == NULL)
    return 0;
  for (guint i = 0; i < items->len; i++)
    ((TolarTransaction *) items->pdata[i])->is_no_transfer = FALSE;
  tolar_link_halves (accounts, items);
  for (guint i = 0; i < items->len; i++)
    if (((TolarTransaction *) items->pdata[i])->id == half->id)
      return ((TolarTransaction *) items->pdata[i])->partner_id;
  return 0;
}

static gboolean
mark_alone (TolarStore *store, TolarTransaction *half, GError **error)
{
  half->is_no_transfer = FALSE;
  half->is_category_chosen = TRUE;
  half->category_id = TOLAR_CATEGORY_TRANSFER;
  return save (store, half, error) &&
         tolar_pair_transfers (store, (TolarDateRange){ half->date, half->date }, error) &&
         tolar_classify_changes (store, error);
}

gboolean
tolar_mark_transfer (TolarWorkspace *workspace, gint64 id, gint64 other_id, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (TolarTransaction) half = unit ? tolar_store_get_list_row (store, id, error) : NULL;

  if (half == NULL)
    return FALSE;

  gboolean is_named = other_id != 0;
  if (!is_named)
    other_id = find_half (store, half);
  if (other_id == 0)
    return mark_alone (store, half, error) && tolar_unit_commit (unit, error);

  g_autoptr (TolarTransaction) other = tolar_store_get_list_row (store, other_id, error);
  return other && (!is_named || check_halves (store, half, other, error)) &&
         join (store, half, other, error) && tolar_classify_changes (store, error) &&
         tolar_unit_commit (unit, error);
}

static gboolean
check_target (const TolarTransaction *half, const TolarAccount *account, GError **error)
{
  g_autofree char *label = tolar_account_dup_label (account);

  if (!check_accounts (half->account_id, account->id, error))
    return FALSE;
  if (half->partner_id != 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("It has its other half already: transaction %lld."),
                       (long long) half->partner_id);
  if (!account->is_kept_by_hand)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The other half must come from the bank or a statement of %s."), label);
  return g_str_equal (half->amount.currency, account->currency) ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("%s is in another currency. Enter the other half there, and name both."),
                     label);
}

gboolean
tolar_transfer_to (TolarWorkspace *workspace, gint64 id, gint64 account_id, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (TolarTransaction) half = unit ? tolar_store_get_list_row (store, id, error) : NULL;
  g_autoptr (GPtrArray) accounts = half ? tolar_store_list_bare_accounts (store, error) : NULL;
  const TolarAccount *account = tolar_require_account (accounts, account_id, error);

  if (half == NULL || account == NULL || !check_target (half, account, error))
    return FALSE;

  g_autoptr (TolarTransaction) other = g_new0 (TolarTransaction, 1);
  other->account_id = account_id;
  other->date = MIN (half->date, tolar_date_today ());
  other->kind = TOLAR_KIND_TRANSFER;
  /* It must not turn into income if the first half is undone. */
  other->is_category_chosen = TRUE;
  other->category_id = TOLAR_CATEGORY_TRANSFER;
  other->amount = tolar_money (-get_moved (store, half), account->currency);
  other->counterparty_name =
      g_strdup (tolar_account_get_title (tolar_accounts_get (accounts, half->account_id)));
  if (other->amount.minor == 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount cannot be zero."));
  return tolar_save_entry (store, other, error) && join (store, half, other, error) &&
         tolar_classify_changes (store, error) && tolar_unit_commit (unit, error);
}

/* Sets @out_partner_id to the partner that it had. */
static gboolean
deny_half (TolarStore *store, gint64 id, gint64 *out_partner_id, GError **error)
{
  g_autoptr (TolarTransaction) half = tolar_store_get_list_row (store, id, error);

  if (half == NULL)
    return FALSE;
  *out_partner_id = half->partner_id;
  half->partner_id = 0;
  half->is_partner_chosen = FALSE;
  half->is_no_transfer = TRUE;
  half->is_category_chosen &= half->category_id != TOLAR_CATEGORY_TRANSFER;
  return save (store, half, error);
}

static gboolean
deny (TolarStore *store, gint64 id, GError **error)
{
  gint64 partner_id;

  return deny_half (store, id, &partner_id, error) &&
         (partner_id == 0 || deny_half (store, partner_id, &id, error));
}

gboolean
tolar_deny_transfer (TolarWorkspace *workspace, gint64 id, gint64 other_id, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);

  return unit && deny (workspace->store, id, error) &&
         (other_id == 0 || deny (workspace->store, other_id, error)) &&
         tolar_unit_commit (unit, error);
}
