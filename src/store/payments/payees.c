#include "store/payments/payees.h"

#include "store/sql.h"

#define MAX_FROM_HISTORY 20000

static gpointer
read_payment (TolarQuery *query)
{
  TolarOrder *order = g_new0 (TolarOrder, 1);

  order->date = tolar_query_int (query);
  order->amount = tolar_query_money (query, tolar_query_text (query));
  order->to = tolar_query_dup (query);
  order->name = tolar_query_dup (query);
  order->bic = tolar_query_dup (query);
  order->symbols = tolar_query_symbols (query);
  return order;
}

GPtrArray *
tolar_store_list_past_payments (TolarStore *store, TolarDate since, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store,
          "SELECT date, currency, -amount, counterparty_account, counterparty_name, "
          "counterparty_bic, vs, ks, ss FROM transactions t WHERE date >= ? AND amount < 0 AND "
          "status != 2 AND counterparty_account NOT NULL AND NOT EXISTS (SELECT 1 FROM orders "
          "WHERE transaction_id = t.id) ORDER BY date DESC LIMIT ?",
          "ii", since, MAX_FROM_HISTORY),
      read_payment, (GDestroyNotify) tolar_order_free, error);
}
