#include "store/payments/standing-orders.h"

#include "store/sql.h"

#define COLUMNS                                                                                    \
  "connection_id, id, iban, name, currency, amount, interval, counterparty_account, vs, ks, ss, "  \
  "message, due_date, opened_on, last_paid_on, valid_until"

static TolarStandingOrder *
read_order (TolarQuery *query)
{
  TolarStandingOrder *order = tolar_standing_order_new ();

  order->connection_id = tolar_query_int64 (query);
  order->id = tolar_query_dup (query);
  order->iban = tolar_query_dup (query);
  order->name = tolar_query_dup (query);
  order->amount = tolar_query_money (query, tolar_query_text (query));
  order->interval = tolar_query_dup (query);
  order->counterparty_account = tolar_query_dup (query);
  order->symbols = tolar_query_symbols (query);
  order->message = tolar_query_dup (query);
  order->due_date = tolar_query_int (query);
  order->opened_on = tolar_query_int (query);
  order->last_paid_on = tolar_query_int (query);
  order->valid_until = tolar_query_int (query);
  return order;
}

GPtrArray *
tolar_store_list_standing_orders (TolarStore *store, GError **error)
{
  g_autoptr (GPtrArray) orders =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_standing_order_free);
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT row_id, first_day, last_day, " COLUMNS
                       " FROM standing_orders LEFT JOIN standing_order_breaks USING (row_id) ORDER "
                       "BY row_id, first_day",
                       "");
  TolarStandingOrder *order = NULL;
  gint64 last_row = 0;

  while (tolar_query_next (query)) {
    gint64 row = tolar_query_int64 (query);
    TolarDateRange pause = { .from = tolar_query_int (query) };

    pause.to = tolar_query_int (query);
    if (order == NULL || row != last_row)
      g_ptr_array_add (orders, order = read_order (query));
    if (pause.from != TOLAR_DATE_NONE)
      g_array_append_val (order->breaks, pause);
    last_row = row;
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&orders) : NULL;
}

static gboolean
add_order (TolarStore *store, gint64 connection_id, const TolarStandingOrder *order, GError **error)
{
  if (!tolar_sql_run (store, error,
                      "INSERT INTO standing_orders (" COLUMNS
                      ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                      "lttttmttttttiiii", connection_id, order->id, order->iban, order->name,
                      order->amount.currency, order->amount, order->interval,
                      order->counterparty_account, order->symbols.vs, order->symbols.ks,
                      order->symbols.ss, order->message, order->due_date, order->opened_on,
                      order->last_paid_on, order->valid_until))
    return FALSE;

  gint64 row = sqlite3_last_insert_rowid (store->db);
  for (guint i = 0; i < order->breaks->len; i++) {
    TolarDateRange pause = g_array_index (order->breaks, TolarDateRange, i);

    if (!tolar_sql_run (store, error, "INSERT INTO standing_order_breaks VALUES (?, ?, ?)", "lii",
                        row, pause.from, pause.to))
      return FALSE;
  }
  return TRUE;
}

gboolean
tolar_store_replace_standing_orders (TolarStore *store, gint64 connection_id, GPtrArray *orders,
                                     GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  if (unit == NULL ||
      !tolar_sql_run (store, error, "DELETE FROM standing_orders WHERE connection_id = ?", "l",
                      connection_id))
    return FALSE;
  for (guint i = 0; i < orders->len; i++)
    if (!add_order (store, connection_id, orders->pdata[i], error))
      return FALSE;
  return tolar_unit_commit (unit, error);
}
