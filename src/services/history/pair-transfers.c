#include "services/history/pair-transfers.h"

#include "core/history/transfer.h"
#include "services/history/classify.h"
#include "store/history/accounts.h"
#include "store/history/transactions.h"

/* A new half may take another's partner, which then looks further. */
#define MARGIN (3 * TOLAR_DAYS_IN_TRANSIT)

/* So that the result does not depend on which half was stored first. Returns the old partners. */
static gint64 *
unlink_halves (GPtrArray *items)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_int64_hash, g_int64_equal);
  gint64 *partners = g_new (gint64, items->len);

  for (guint i = 0; i < items->len; i++)
    g_hash_table_add (ids, &((TolarTransaction *) items->pdata[i])->id);
  for (guint i = 0; i < items->len; i++) {
    TolarTransaction *item = items->pdata[i];

    partners[i] = item->partner_id;
    item->is_partner_chosen &= item->partner_id != 0;
    if (!item->is_partner_chosen && g_hash_table_contains (ids, &item->partner_id))
      item->partner_id = 0;
  }
  return partners;
}

gboolean
tolar_pair_transfers (TolarStore *store, TolarDateRange range, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, error);

  if (accounts == NULL || accounts->len < 2)
    return accounts != NULL;

  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);
  g_autoptr (GPtrArray) items =
      classifier ? tolar_store_list_possible_transfers (
                       store, (TolarDateRange){ range.from - MARGIN, range.to + MARGIN }, error)
                 : NULL;
  if (items == NULL)
    return FALSE;

  g_autofree gint64 *old_partners = unlink_halves (items);
  tolar_link_halves (accounts, items);
  for (guint i = 0; i < items->len; i++) {
    TolarTransaction *item = items->pdata[i];

    if ((tolar_classify (classifier, item) || item->partner_id != old_partners[i]) &&
        !tolar_store_save_transaction (store, item, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
tolar_reconsider_half (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);
  g_autoptr (TolarTransaction) half =
      classifier ? tolar_store_get_list_row (store, id, error) : NULL;

  if (half == NULL)
    return FALSE;
  half->partner_id = 0;
  half->is_partner_chosen = FALSE;
  tolar_classify (classifier, half);
  return tolar_store_save_transaction (store, half, error) &&
         tolar_pair_transfers (store, (TolarDateRange){ half->date, half->date }, error);
}
