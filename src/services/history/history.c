#include "services/history/history.h"

#include <glib/gi18n.h>

#include "core/values/text.h"
#include "services/connections/connections.h"
#include "services/connections/health.h"
#include "services/history/classify.h"
#include "services/history/merge.h"
#include "services/history/pair-transfers.h"
#include "services/payments/linking.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/coverage.h"
#include "store/history/doubts.h"
#include "store/history/parts.h"
#include "store/history/search.h"
#include "store/history/sources.h"
#include "store/history/statements.h"
#include "store/history/transactions.h"
#include "store/payments/standing-orders.h"

GPtrArray *
tolar_list_accounts (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_list_accounts (workspace->store, error);
}

GPtrArray *
tolar_list_standing_orders (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_list_standing_orders (workspace->store, error);
}

TolarSelection *
tolar_select (TolarWorkspace *workspace, const TolarFilter *filter, guint limit,
              GCancellable *cancellable, GError **error)
{
  TolarSelection *selection =
      tolar_store_select (workspace->store, filter, limit, cancellable, error);

  if (selection != NULL)
    selection->filter = tolar_filter_copy (filter);
  return selection;
}

TolarTransaction *
tolar_get_transaction (TolarWorkspace *workspace, gint64 id, GError **error)
{
  return tolar_store_get_transaction (workspace->store, id, error);
}

TolarTransaction *
tolar_get_list_row (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarTransaction) row = tolar_store_get_list_row (workspace->store, id, error);
  g_autoptr (GHashTable) all = row ? tolar_store_read_parts (workspace->store, id, error) : NULL;
  GArray *parts = all ? g_hash_table_lookup (all, &id) : NULL;

  if (parts != NULL)
    tolar_transaction_set_parts (row, parts);
  return all ? g_steal_pointer (&row) : NULL;
}

gboolean
tolar_set_note (TolarWorkspace *workspace, gint64 id, const char *note, GError **error)
{
  if (!g_utf8_validate (note, -1, NULL))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The note is not text in UTF-8."));

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (TolarTransaction) transaction =
      unit ? tolar_get_transaction (workspace, id, error) : NULL;
  if (transaction == NULL)
    return FALSE;
  tolar_text_set (&transaction->note, tolar_text_or (note, NULL));
  return tolar_store_save_transaction (workspace->store, transaction, error) &&
         tolar_unit_commit (unit, error);
}

gboolean
tolar_find_gap (TolarWorkspace *workspace, const TolarFilter *filter, TolarGap *out_gap,
                GError **error)
{
  g_autoptr (GPtrArray) connections = tolar_list_connections (workspace, error);
  g_autoptr (GPtrArray) accounts =
      connections ? tolar_store_list_bare_accounts (workspace->store, error) : NULL;

  *out_gap = (TolarGap){ 0 };
  for (guint i = 0; accounts && i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];
    const TolarConnection *connection = tolar_connections_get (connections, account->connection_id);
    const TolarBank *bank = connection ? tolar_bank_find (connection->bank) : NULL;
    int free_days = bank ? bank->free_days : 0;

    if (free_days == 0 || (filter->account_id != 0 && filter->account_id != account->id))
      continue;

    TolarDateRange period = { MAX (filter->from, tolar_bank_get_horizon (bank)),
                              MIN (filter->to ? filter->to : G_MAXINT32,
                                   tolar_date_today () - free_days - 1) };
    g_autoptr (GArray) gaps = tolar_store_list_gaps (workspace->store, account->id, period, error);
    if (gaps == NULL)
      return FALSE;
    if (gaps->len > 0 && g_array_index (gaps, TolarDateRange, gaps->len - 1).to > out_gap->days.to)
      *out_gap = (TolarGap){ connection->id, g_array_index (gaps, TolarDateRange, gaps->len - 1),
                             _ (bank->unlock_advice) };
  }
  return accounts != NULL;
}

GArray *
tolar_list_doubts (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_list_doubts (workspace->store, error);
}

static gboolean
merge (TolarStore *store, TolarDoubt doubt, GError **error)
{
  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);
  g_autoptr (TolarTransaction) older =
      classifier ? tolar_store_get_transaction (store, doubt.older_id, error) : NULL;
  g_autoptr (TolarTransaction) newer =
      older ? tolar_store_get_transaction (store, doubt.newer_id, error) : NULL;

  if (newer == NULL || !tolar_store_join_versions (store, doubt, error))
    return FALSE;

  TolarDateRange days = { MIN (older->date, newer->date), MAX (older->date, newer->date) };
  gint64 spare = older->partner_id && newer->partner_id ? older->partner_id : 0;
  tolar_transaction_inherit (newer, older);
  newer->id = older->id;
  return tolar_store_save_transaction (store, newer, error) &&
         tolar_store_absorb (store, doubt, error) &&
         tolar_merge_versions (store, classifier, older->id, FALSE, error) &&
         (spare == 0 || tolar_reconsider_half (store, spare, error)) &&
         tolar_store_order_days (store, older->account_id, days, error);
}

gboolean
tolar_resolve_doubt (TolarWorkspace *workspace, gint64 newer_id, gboolean is_same, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (GArray) doubts = unit ? tolar_list_doubts (workspace, error) : NULL;

  if (doubts == NULL)
    return FALSE;
  for (guint i = 0; i < doubts->len; i++) {
    TolarDoubt doubt = g_array_index (doubts, TolarDoubt, i);

    if (doubt.newer_id == newer_id)
      return (is_same ? merge (workspace->store, doubt, error)
                      : tolar_store_delete_doubt (workspace->store, doubt, error)) &&
             tolar_link_orders (workspace->store, TOLAR_NO_NEWS, error) &&
             tolar_classify_changes (workspace->store, error) && tolar_unit_commit (unit, error);
  }
  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is no pair %lld to review."),
                     (long long) newer_id);
}
