#include "store/history/coverage.h"

#include "store/sql.h"

gboolean
tolar_store_add_coverage (TolarStore *store, gint64 account_id, TolarDateRange range,
                          GError **error)
{
  if (range.from > range.to)
    return TRUE;

  g_autoptr (TolarQuery) touching =
      tolar_query_new (store,
                       "DELETE FROM coverage WHERE account_id = ? AND last_day >= ? AND first_day "
                       "<= ? RETURNING first_day, last_day",
                       "lii", account_id, range.from - 1, range.to + 1);
  while (tolar_query_next (touching)) {
    TolarDate first = tolar_query_int (touching);
    TolarDate last = tolar_query_int (touching);

    range = (TolarDateRange){ MIN (range.from, first), MAX (range.to, last) };
  }
  return tolar_query_finish (touching, error) &&
         tolar_sql_run (store, error, "INSERT INTO coverage VALUES (?, ?, ?)", "lii", account_id,
                        range.from, range.to);
}

GArray *
tolar_store_list_gaps (TolarStore *store, gint64 account_id, TolarDateRange range, GError **error)
{
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (TolarDateRange));
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT first_day, last_day FROM coverage WHERE account_id = ? AND last_day "
                       ">= ? AND first_day <= ? ORDER BY first_day",
                       "lii", account_id, range.from, range.to);

  while (tolar_query_next (query)) {
    TolarDateRange gap = { range.from, tolar_query_int (query) - 1 };

    if (gap.from <= gap.to)
      g_array_append_val (gaps, gap);
    range.from = tolar_query_int (query) + 1;
  }
  if (range.from <= range.to)
    g_array_append_val (gaps, range);
  return tolar_query_finish (query, error) ? g_steal_pointer (&gaps) : NULL;
}
