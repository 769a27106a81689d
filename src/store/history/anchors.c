#include "store/history/anchors.h"

#include "core/history/transaction.h"
#include "store/sql.h"

gboolean
tolar_store_get_anchor (TolarStore *store, gint64 account_id, TolarAnchor *out_anchor,
                        GError **error)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT day, base_with_today, base_without_today, base_at_close, difference "
                       "FROM balance_anchors WHERE account_id = ?",
                       "l", account_id);

  *out_anchor = (TolarAnchor){ 0 };
  if (tolar_query_next (query)) {
    out_anchor->day = tolar_query_int (query);
    for (int i = 0; i < TOLAR_ANCHOR_BASES; i++)
      out_anchor->bases[i] = tolar_query_int64 (query);
    out_anchor->difference = tolar_query_int64 (query);
  }
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_save_anchor (TolarStore *store, gint64 account_id, const TolarAnchor *anchor,
                         GError **error)
{
  return tolar_sql_run (store, error, "REPLACE INTO balance_anchors VALUES (?, ?, ?, ?, ?, ?)",
                        "lillll", account_id, anchor->day, anchor->bases[0], anchor->bases[1],
                        anchor->bases[2], anchor->difference);
}

gboolean
tolar_store_sum_booked (TolarStore *store, gint64 account_id, TolarDateRange range,
                        gint64 *out_minor, GError **error)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT sum(amount) FROM transactions WHERE account_id = ? AND date BETWEEN "
                       "? AND ? AND status = ?",
                       "liii", account_id, range.from, range.to, TOLAR_STATUS_BOOKED);

  *out_minor = tolar_query_next (query) ? tolar_query_int64 (query) : 0;
  return tolar_query_finish (query, error);
}
