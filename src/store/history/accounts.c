#include "store/history/accounts.h"

#include "store/sql.h"

static gpointer
read_account (TolarQuery *query)
{
  TolarAccount *account = g_new0 (TolarAccount, 1);

  account->id = tolar_query_int64 (query);
  account->connection_id = tolar_query_int64 (query);
  account->iban = tolar_query_dup (query);
  g_strlcpy (account->currency, tolar_query_text (query), sizeof account->currency);
  account->number = tolar_query_dup (query);
  account->name = tolar_query_dup (query);
  account->owner = tolar_query_dup (query);
  account->balance.available = tolar_query_money (query, account->currency);
  account->balance.booked = tolar_query_money (query, account->currency);
  account->balance.credit_line = tolar_query_money (query, account->currency);
  account->balance.read_at = tolar_query_int64 (query);
  account->difference = tolar_query_money (query, account->currency);
  account->agreed_on = tolar_query_int (query);

  TolarDate stated_on = tolar_query_int (query);
  TolarMoney stated = tolar_query_money (query, account->currency);
  if (stated_on > tolar_date_from_time (account->balance.read_at))
    account->balance =
        (TolarBalance){ .booked = stated, .read_at = tolar_date_to_noon (stated_on) };
  return account;
}

GPtrArray *
tolar_store_list_accounts (TolarStore *store, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store,
          "SELECT id, connection_id, iban, currency, number, name, owner, available, a.booked, "
          "credit_line, balance_read_at, nullif(difference, 0), n.day, s.day, s.booked FROM "
          "accounts a LEFT JOIN balance_anchors n ON n.account_id = id LEFT JOIN (SELECT "
          "account_id, max(day) AS day, booked FROM import_balances GROUP BY account_id) s ON "
          "s.account_id = id ORDER BY connection_id NULLS LAST, min(id) OVER (PARTITION BY iban), "
          "currency != 'CZK', currency",
          ""),
      read_account, (GDestroyNotify) tolar_account_free, error);
}

gboolean
tolar_store_save_account (TolarStore *store, TolarAccount *account, GError **error)
{
  /* Not an upsert, which would use up an id each time. */
  if (!tolar_sql_run (store, error,
                      "INSERT INTO accounts (iban, currency) SELECT ?1, ?2 WHERE NOT EXISTS "
                      "(SELECT 1 FROM accounts WHERE iban = ?1 AND currency = ?2)",
                      "tt", account->iban, account->currency))
    return FALSE;

  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "UPDATE accounts SET connection_id = nullif(?, 0), number = ?, name = ?, "
                       "owner = coalesce(?, owner) WHERE iban = ? AND currency = ? RETURNING id",
                       "lttttt", account->connection_id, account->number, account->name,
                       account->owner, account->iban, account->currency);
  while (tolar_query_next (query))
    account->id = tolar_query_int64 (query);
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_save_balance (TolarStore *store, gint64 account_id, const TolarBalance *balance,
                          GError **error)
{
  return tolar_sql_run (store, error,
                        "UPDATE accounts SET available = ?, booked = ?, credit_line = ?, "
                        "balance_read_at = ? WHERE id = ?",
                        "mmmll", balance->available, balance->booked, balance->credit_line,
                        balance->read_at, account_id);
}

gboolean
tolar_store_delete_account (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error, "DELETE FROM accounts WHERE id = ?", "l", id);
}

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
