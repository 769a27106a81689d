#include "store/history/statements.h"

#include "store/history/sources.h"
#include "store/sql.h"

/* How far two sources may date one payment apart, and how long a hold takes to be booked. */
#define DAYS_OF_DRIFT "5"
#define DAYS_TO_BOOKING "14"

#define HAS_BANK                                                                                   \
  "EXISTS (SELECT 1 FROM sources WHERE transaction_id = t.id AND source NOT LIKE "                 \
  "'" TOLAR_FILE_SOURCE "%')"

gboolean
tolar_store_add_statement (TolarStore *store, gint64 import_id, gint64 account_id,
                           const char *source, TolarPeriod *period, GError **error)
{
  gboolean ok = tolar_sql_run (
      store, error, "INSERT INTO statements VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
      "lltiiimmill", import_id, account_id, source, period->days.from, period->days.to,
      period->is_period_stated, period->opening, period->closing, period->adds_up,
      period->first_day_sum, period->last_day_sum);

  period->id = sqlite3_last_insert_rowid (store->db);
  return ok;
}

static void
bind_item (TolarQuery *query, GPtrArray *items, guint index, gconstpointer statement_id)
{
  const TolarTransaction *item = items->pdata[index];

  tolar_query_bind (query, "llil", item->id, *(const gint64 *) statement_id, index,
                    item->fingerprint);
}

gboolean
tolar_store_add_statement_items (TolarStore *store, gint64 statement_id, GPtrArray *items,
                                 GError **error)
{
  return tolar_sql_insert_all (store, "INSERT OR FAIL INTO statement_items", "(?, ?, ?, ?)", items,
                               bind_item, &statement_id, error);
}

/* The same statement in another format is no neighbour, even if a day's balance comes back. */
#define ADJOINING(near_day, near_balance, far_day, far_balance, before, reach)                     \
  "WITH RECURSIVE chain (id, day, balance) AS (SELECT 0, ?2, ?3 UNION SELECT s.id, " far_day       \
  ", " far_balance " FROM statements s, chain WHERE account_id = ?1 AND " near_balance             \
  " = balance AND " near_day " " before " day AND abs(" near_day " - ?2) <= " DAYS_OF_DRIFT        \
  " AND (" far_day ", " far_balance                                                                \
  ") IS NOT (?2, ?3)) SELECT DISTINCT t.id FROM transactions t CROSS JOIN statement_items "        \
  "ON transaction_id = t.id WHERE account_id = ?1 AND date BETWEEN " reach " AND statement_id IN " \
  "(SELECT id FROM chain)"

GArray *
tolar_store_list_adjoining (TolarStore *store, gint64 account_id, const TolarPeriod *period,
                            gboolean is_before, GError **error)
{
  static const char before[] = ADJOINING ("last_day", "closing", "first_day", "opening",
                                          "<=", "?2 - " DAYS_OF_DRIFT " AND ?2");
  static const char after[] =
      ADJOINING ("first_day", "opening", "last_day", "closing", ">=", "?2 AND ?2 + " DAYS_OF_DRIFT);

  return tolar_query_collect_ids (
      is_before
          ? tolar_query_new (store, before, "lim", account_id, period->days.from, period->opening)
          : tolar_query_new (store, after, "lim", account_id, period->days.to, period->closing),
      error);
}

GArray *
tolar_store_list_apart (TolarStore *store, gint64 account_id, const char *source,
                        const TolarPeriod *period, GError **error)
{
  return tolar_query_collect_ids (
      tolar_query_new (
          store,
          "SELECT t.id FROM transactions t CROSS JOIN statement_items ON transaction_id = t.id "
          "CROSS JOIN statements s ON s.id = statement_id "
          "WHERE t.account_id = ?1 AND date IN (?3, ?4) AND source = ?2 AND adds_up AND "
          "((date, last_day) = (?3, ?3) AND ?5 NOT IN (closing - last_day_sum, closing - ?7) OR "
          " (date, first_day) = (?4, ?4) AND ?6 NOT IN (opening + first_day_sum, opening + ?8))",
          "ltiimmll", account_id, source, period->days.from, period->days.to, period->opening,
          period->closing, period->first_day_sum, period->last_day_sum),
      error);
}

/* A source that lists holds drops one by leaving it out. Any other shows only that the time for
 * its booking has passed. */
gboolean
tolar_store_expire_pending (TolarStore *store, gint64 account_id, GError **error)
{
  return tolar_sql_run (
      store, error,
      "WITH synced (day) AS "
      " (SELECT coalesce(max(last_day) + 1, 0) FROM coverage WHERE account_id = ?1), "
      "held AS "
      " (SELECT t.id, date, source, max(coalesce(max(last_day), 0), "
      "  iif(" HAS_BANK ", max(date, (SELECT day FROM synced)), 0)) AS seen "
      "  FROM transactions t INDEXED BY transactions_unbooked "
      "  LEFT JOIN statement_items ON transaction_id = t.id "
      "  LEFT JOIN statements s ON s.id = statement_id "
      "  WHERE t.account_id = ?1 AND status != 0 AND status = 1 GROUP BY t.id) "
      "UPDATE transactions SET status = 2 WHERE id IN "
      " (SELECT id FROM held WHERE (SELECT day FROM synced) > seen OR EXISTS "
      "  (SELECT 1 FROM statements s WHERE account_id = ?1 AND last_day > seen AND "
      "   (last_day >= date + " DAYS_TO_BOOKING " OR "
      "    s.source = held.source AND first_day <= date)))",
      "l", account_id);
}

gboolean
tolar_store_revive_pending (TolarStore *store, gint64 account_id, GError **error)
{
  return tolar_sql_run (store, error,
                        "UPDATE transactions AS t INDEXED BY transactions_unbooked SET status = 1 "
                        "WHERE account_id = ? AND status != 0 AND status = 2 AND NOT " HAS_BANK,
                        "l", account_id);
}

static TolarMention
read_mention (TolarQuery *query)
{
  TolarMention mention = { tolar_query_int64 (query) };

  mention.date = tolar_query_int (query);
  mention.shift = tolar_query_int64 (query);
  mention.position = tolar_query_int64 (query);
  mention.period.id = tolar_query_int64 (query);
  mention.period.days.from = tolar_query_int (query);
  mention.period.days.to = tolar_query_int (query);
  /* They are only compared, so any currency serves. */
  mention.period.opening = tolar_query_money (query, "CZK");
  mention.period.closing = tolar_query_money (query, "CZK");
  return mention;
}

gboolean
tolar_store_order_days (TolarStore *store, gint64 account_id, TolarDateRange range, GError **error)
{
  g_autoptr (GArray) mentions = g_array_new (FALSE, FALSE, sizeof (TolarMention));
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "SELECT t.id, date, shift, position, s.id, first_day, last_day, opening, closing FROM "
      "transactions t LEFT JOIN statement_items ON transaction_id = t.id LEFT JOIN statements s ON "
      "s.id = statement_id WHERE t.account_id = ? AND date BETWEEN ? AND ? AND status = 0 ORDER BY "
      "date, s.id IS NULL, first_day, last_day, source, opening, s.id, position, t.id",
      "lii", account_id, range.from, range.to);

  while (tolar_query_next (query))
    g_array_append_vals (mentions, (TolarMention[]){ read_mention (query) }, 1);
  if (!tolar_query_finish (query, error))
    return FALSE;

  g_autoptr (GArray) moves = tolar_order_days (mentions);
  for (guint i = 0; i < moves->len; i++) {
    TolarMove move = g_array_index (moves, TolarMove, i);

    if (!tolar_sql_run (store, error, "UPDATE transactions SET shift = ? WHERE id = ?", "ll",
                        move.shift, move.id))
      return FALSE;
  }
  return TRUE;
}
