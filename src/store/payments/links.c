#include "store/payments/links.h"

#include "core/payments/order-log.h"
#include "core/values/account-number.h"
#include "core/values/text.h"
#include "store/sql.h"

gboolean
tolar_store_set_link (TolarStore *store, TolarOrder *order, gint64 transaction_id, GError **error)
{
  order->transaction_id = transaction_id;
  return tolar_sql_run (
      store, error,
      "UPDATE orders SET transaction_id = nullif(?, 0), lent_name = NULL WHERE id = ?", "ll",
      transaction_id, order->id);
}

static char *
dup_text (TolarStore *store, const char *sql, gint64 id)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, sql, "l", id);

  return tolar_query_next (query) ? tolar_query_dup (query) : NULL;
}

char *
tolar_store_dup_lent_name (TolarStore *store, const TolarOrder *order)
{
  return dup_text (store, "SELECT lent_name FROM orders WHERE id = ?", order->id);
}

gboolean
tolar_store_note_lent_name (TolarStore *store, const TolarOrder *order, GError **error)
{
  return tolar_sql_run (store, error, "UPDATE orders SET lent_name = ? WHERE id = ?", "tl",
                        order->name, order->id);
}

GHashTable *
tolar_store_list_untidy_links (TolarStore *store, GError **error)
{
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT o.id FROM orders o CROSS JOIN transactions t ON t.id = "
                       "transaction_id WHERE counterparty_name IS NULL OR status = ?",
                       "i", TOLAR_STATUS_WITHDRAWN);

  while (tolar_query_next (query))
    g_hash_table_add (ids, g_memdup2 (&(gint64){ tolar_query_int64 (query) }, sizeof (gint64)));
  return tolar_query_finish (query, error) ? g_steal_pointer (&ids) : NULL;
}

gboolean
tolar_store_exclude (TolarStore *store, const TolarOrder *order,
                     const TolarTransaction *transaction, GError **error)
{
  return tolar_sql_run (store, error, "INSERT OR IGNORE INTO order_exclusions VALUES (?, ?, ?, ?)",
                        "tlim", order->reference, transaction->id, transaction->date,
                        transaction->amount);
}

/* Only what could pass for it, now or once a bank has filled in the blanks. */
gboolean
tolar_store_exclude_known (TolarStore *store, const TolarOrder *order, GError **error)
{
  g_autofree char *party = tolar_account_number_normalize (tolar_text_or (order->to, ""));
  TolarMoney flow = tolar_order_get_flow (order);

  return tolar_sql_run (
      store, error,
      "INSERT OR IGNORE INTO order_exclusions SELECT ?1, id, date, amount FROM transactions WHERE "
      "date >= ?2 AND vs IN ('', ?3) AND coalesce(counterparty_account, ?4) = ?4 AND "
      "iif(currency = ?5, amount = ?6, sign(amount) = sign(?6))",
      "titttm", order->reference, tolar_order_get_day_left (order), order->symbols.vs, party,
      flow.currency, flow);
}

gboolean
tolar_store_can_link (TolarStore *store, const TolarOrder *order,
                      const TolarTransaction *transaction, gboolean *out_can, GError **error)
{
  if (!tolar_sql_run (store, error,
                      "UPDATE OR IGNORE order_exclusions SET transaction_id = ? WHERE rowid = "
                      "(SELECT rowid FROM order_exclusions WHERE reference = ? AND transaction_id "
                      "IS NULL AND date = ? AND amount = ?)",
                      "ltim", transaction->id, order->reference, transaction->date,
                      transaction->amount))
    return FALSE;

  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT 1 FROM orders WHERE transaction_id = ?1 UNION ALL SELECT 1 FROM "
                       "order_exclusions WHERE transaction_id = ?1 AND reference = ?2",
                       "lt", transaction->id, order->reference);
  *out_can = !tolar_query_next (query);
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_is_in_doubt (TolarStore *store, const TolarTransaction *transaction)
{
  g_autofree char *older =
      dup_text (store, "SELECT older_id FROM doubts WHERE newer_id = ?", transaction->id);

  return older != NULL;
}

char *
tolar_store_dup_raw (TolarStore *store, const TolarTransaction *transaction)
{
  return dup_text (store, "SELECT group_concat(raw, ' ') FROM sources WHERE transaction_id = ?",
                   transaction->id);
}
