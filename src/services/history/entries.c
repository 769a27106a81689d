#include <glib/gi18n.h>

#include "core/values/text.h"
#include "services/history/accounts-private.h"
#include "services/history/categories.h"
#include "services/history/classify.h"
#include "services/history/entries-private.h"
#include "services/history/pair-transfers.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/sources.h"
#include "store/history/transactions.h"

/* Far from where a day's sum would overflow. */
#define MAX_MINOR G_GINT64_CONSTANT (1000000000000000)

static gboolean
read_entry (const TolarEntry *entry, const TolarAccount *account, TolarTransaction *item,
            GError **error)
{
  item->account_id = account->id;
  item->date = tolar_date_today ();
  item->counterparty_name = tolar_text_clean (entry->name);
  item->message = tolar_text_clean (entry->message);
  if (!tolar_money_parse_typed (entry->amount, account->currency, &item->amount, error) ||
      (entry->date && !tolar_date_parse (entry->date, &item->date, error)))
    return FALSE;
  if (item->amount.minor == 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount cannot be zero."));
  if (ABS (item->amount.minor) > MAX_MINOR)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount “%s” is too large."),
                       entry->amount);
  return item->date <= tolar_date_today () ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("An entry cannot be of a day to come."));
}

gboolean
tolar_save_entry (TolarStore *store, TolarTransaction *entry, GError **error)
{
  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);

  if (classifier == NULL)
    return FALSE;
  tolar_classify (classifier, entry);
  entry->fingerprint = tolar_transaction_hash (entry);

  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  g_ptr_array_add (items, entry);
  return tolar_store_add_transactions (store, items, TOLAR_HAND_SOURCE, error);
}

gint64
tolar_add_entry (TolarWorkspace *workspace, const TolarEntry *entry, GError **error)
{
  g_return_val_if_fail (entry->amount != NULL, 0);

  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (GPtrArray) accounts = unit ? tolar_store_list_bare_accounts (store, error) : NULL;
  const TolarAccount *account = tolar_require_account (accounts, entry->account_id, error);
  g_autoptr (TolarTransaction) item = g_new0 (TolarTransaction, 1);

  if (account == NULL || !read_entry (entry, account, item, error))
    return 0;

  gboolean has_category = !tolar_text_is_empty (entry->category);
  gint64 category_id = has_category ? tolar_ensure_category (workspace, entry->category, error) : 0;
  if (has_category && category_id == 0)
    return 0;

  gboolean ok = tolar_save_entry (store, item, error) &&
                (!has_category || tolar_classify_choice (store, item, category_id, error)) &&
                tolar_pair_transfers (store, (TolarDateRange){ item->date, item->date }, error) &&
                tolar_classify_changes (store, error) && tolar_unit_commit (unit, error);
  return ok ? item->id : 0;
}

static gboolean
is_entry (TolarWorkspace *workspace, gint64 id)
{
  return tolar_store_get_tellers (workspace->store, id) == TOLAR_TOLD_BY_HAND;
}

gboolean
tolar_remove_entry (TolarWorkspace *workspace, gint64 id, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (TolarTransaction) item = unit ? tolar_store_get_list_row (store, id, error) : NULL;

  if (item == NULL)
    return FALSE;
  if (!is_entry (workspace, id))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Transaction %lld comes from a bank or a file. Only an entry made by "
                          "hand can be removed."),
                       (long long) id);
  /* What it taught goes first. */
  return tolar_classify_choice (store, item, -1, error) &&
         tolar_store_delete_transaction (store, id, error) &&
         (item->partner_id == 0 || tolar_reconsider_half (store, item->partner_id, error)) &&
         tolar_classify_changes (store, error) && tolar_unit_commit (unit, error);
}
