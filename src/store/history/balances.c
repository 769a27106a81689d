#include "store/history/balances.h"

#include "store/history/sources.h"
#include "store/sql.h"

typedef void (*Adder) (TolarQuery *query, const TolarAccount *account, gpointer list);

static void
add_day (TolarQuery *query, const TolarAccount *account, gpointer course)
{
  TolarDate date = tolar_query_int (query);

  tolar_course_add_day (course, date, tolar_query_int64 (query));
}

static void
add_period (TolarQuery *query, const TolarAccount *account, gpointer periods)
{
  TolarPeriod period = { tolar_query_int64 (query) };

  period.days.from = tolar_query_int (query);
  period.days.to = tolar_query_int (query);
  period.is_period_stated = tolar_query_int (query);
  period.opening = tolar_query_money (query, account->currency);
  period.closing = tolar_query_money (query, account->currency);
  period.adds_up = tolar_query_int (query);
  period.first_day_sum = tolar_query_int64 (query);
  period.last_day_sum = tolar_query_int64 (query);
  g_array_append_val (periods, period);
}

static void
add_reading (TolarQuery *query, const TolarAccount *account, gpointer readings)
{
  TolarReading reading = { tolar_query_int (query) };

  reading.booked = tolar_query_money (query, account->currency);
  reading.lacks_today = tolar_query_int (query);
  reading.has_bases = tolar_query_int (query);
  for (int i = 0; i < TOLAR_N_BASES; i++)
    reading.bases[i] = tolar_query_int64 (query);
  g_array_append_val (readings, reading);
}

static void
add_day_amount (TolarQuery *query, const TolarAccount *account, gpointer list)
{
  TolarDayAmount element = { tolar_query_int (query) };

  element.amount = tolar_query_int64 (query);
  g_array_append_val (list, element);
}

static void
add_range (TolarQuery *query, const TolarAccount *account, gpointer ranges)
{
  TolarDateRange range = { tolar_query_int (query) };

  range.to = tolar_query_int (query);
  g_array_append_val (ranges, range);
}

gboolean
tolar_store_read_evidence (TolarStore *store, TolarAccount *account, TolarEvidence *evidence,
                           GError **error)
{
  account->course = tolar_course_new ();

  const struct {
    const char *sql;
    Adder add;
    gpointer list;
  } parts[] = {
    { "SELECT date, amount FROM day_sums WHERE account_id = ? AND count > 0 ORDER BY date", add_day,
      account->course },
    { "SELECT id, first_day, last_day, is_period_stated, opening, closing, adds_up, first_day_sum, "
      "last_day_sum FROM statements WHERE account_id = ? ORDER BY first_day, last_day, source, "
      "opening, closing",
      add_period, evidence->periods },
    { "SELECT day, booked, lacks_today, base_at_close NOT NULL, base_with_today, "
      "base_without_today, "
      "base_at_close FROM readings WHERE account_id = ? ORDER BY day, id",
      add_reading, evidence->readings },
    { "SELECT day, booked + (SELECT coalesce(sum(amount), 0) FROM transactions t JOIN sources ON "
      "transaction_id = t.id WHERE t.account_id = ?1 AND date = day AND t.id > last_id AND source "
      "= "
      "'" TOLAR_HAND_SOURCE "') FROM stated_balances WHERE account_id = ?1 ORDER BY day",
      add_day_amount, evidence->stated },
    { "SELECT first_day, last_day FROM coverage WHERE account_id = ? ORDER BY first_day", add_range,
      evidence->coverage },
    { "SELECT first_day, amount FROM dismissed_findings WHERE account_id = ? ORDER BY first_day",
      add_day_amount, evidence->dismissed },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++) {
    g_autoptr (TolarQuery) query = tolar_query_new (store, parts[i].sql, "l", account->id);

    while (tolar_query_next (query))
      parts[i].add (query, account, parts[i].list);
    if (!tolar_query_finish (query, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
tolar_store_save_balance (TolarStore *store, gint64 account_id, const TolarBalance *balance,
                          GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  TolarDate day = tolar_date_from_time (balance->read_at);

  return unit &&
         tolar_sql_run (store, error,
                        "UPDATE accounts SET available = ?, credit_line = ?, is_line_apart = ?, "
                        "balance_read_at = ? WHERE id = ?",
                        "mmill", balance->available, balance->credit_line, balance->is_line_apart,
                        balance->read_at, account_id) &&
         tolar_sql_run (
             store, error,
             "DELETE FROM readings WHERE account_id = ? AND day = ? AND base_at_close IS NULL",
             "li", account_id, day) &&
         tolar_sql_run (store, error,
                        "INSERT INTO readings (account_id, day, booked, lacks_today) "
                        "SELECT ?1, ?2, ?3, ?4 WHERE ?3 NOT NULL",
                        "limi", account_id, day, balance->booked, balance->lacks_today) &&
         tolar_unit_commit (unit, error);
}

#define BASE(end)                                                                                  \
  "booked - (SELECT coalesce(sum(amount), 0) FROM day_sums WHERE account_id = ?1 AND date "        \
  "BETWEEN ?3 AND " end ")"

gboolean
tolar_store_settle_reading (TolarStore *store, gint64 account_id, TolarDate day, GError **error)
{
  static const char set_bases[] =
      "UPDATE readings SET base_with_today = " BASE ("?2") ", base_without_today = " BASE (
          "?4") ", base_at_close = " BASE ("?5") " WHERE account_id = ?1 AND day = ?2 AND "
                                                 "base_at_close IS NULL";
  static const char drop_repeats[] =
      "DELETE FROM readings WHERE account_id = ?1 AND day = ?2 AND id NOT IN (SELECT max(id) FROM "
      "readings WHERE account_id = ?1 AND day = ?2 GROUP BY booked, base_with_today, "
      "base_without_today, base_at_close)";
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  return unit &&
         tolar_sql_run (store, error, set_bases, "liiii", account_id, day, day - TOLAR_BASE_DAYS,
                        tolar_reading_get_end (day, 1), tolar_reading_get_end (day, 2)) &&
         tolar_sql_run (store, error, drop_repeats, "li", account_id, day) &&
         tolar_unit_commit (unit, error);
}

gboolean
tolar_store_state_balance (TolarStore *store, gint64 account_id, TolarDate day, TolarMoney booked,
                           GError **error)
{
  if (!tolar_money_is_set (booked))
    return tolar_sql_run (store, error,
                          "DELETE FROM stated_balances WHERE account_id = ? AND day = ?", "li",
                          account_id, day);
  return tolar_sql_run (store, error,
                        "REPLACE INTO stated_balances VALUES (?, ?, ?, iif(?, (SELECT "
                        "coalesce(max(id), 0) FROM transactions), NULL))",
                        "limi", account_id, day, booked, day == tolar_date_today ());
}

gboolean
tolar_store_dismiss_finding (TolarStore *store, gint64 account_id, const TolarFinding *finding,
                             GError **error)
{
  return tolar_sql_run (store, error, "REPLACE INTO dismissed_findings VALUES (?, ?, ?)", "lil",
                        account_id, finding->days.from, finding->amount.minor);
}

GArray *
tolar_store_list_day (TolarStore *store, gint64 account_id, TolarDate day, GError **error)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (TolarDayItem));
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT id, amount FROM transactions WHERE account_id = ? AND date = ? AND "
                       "status = 0 ORDER BY id + shift",
                       "li", account_id, day);

  while (tolar_query_next (query)) {
    TolarDayItem item = { tolar_query_int64 (query) };

    item.amount = tolar_query_int64 (query);
    g_array_append_val (items, item);
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&items) : NULL;
}
