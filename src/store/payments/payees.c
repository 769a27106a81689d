#include "store/payments/payees.h"

#include "store/sql.h"

#define MAX_FROM_HISTORY 20000

static gpointer
read_payment (TolarQuery *query)
{
  TolarOrder *order = g_new0 (TolarOrder, 1);

  order->id = tolar_query_int64 (query);
  order->date = tolar_query_int (query);
  order->amount = tolar_query_money (query, tolar_query_text (query));
  order->to = tolar_query_dup (query);
  order->name = tolar_query_dup (query);
  order->bic = tolar_query_dup (query);
  order->address = tolar_query_dup (query);
  order->symbols = tolar_query_symbols (query);
  return order;
}

GPtrArray *
tolar_store_list_past_payments (TolarStore *store, TolarDate since, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store,
          "SELECT id, date, currency, amount, payee_account, payee_name, payee_bic, payee_address, "
          "vs, ks, ss FROM orders WHERE state NOT IN (?, ?, ?) AND kind != ? UNION ALL SELECT * "
          "FROM (SELECT 0, date, currency, -amount, counterparty_account, counterparty_name, "
          "counterparty_bic, NULL, vs, ks, ss FROM transactions t WHERE date >= ? AND amount < 0 "
          "AND status != 2 AND counterparty_account NOT NULL AND NOT EXISTS (SELECT 1 FROM orders "
          "WHERE transaction_id = t.id) ORDER BY date DESC LIMIT ?) ORDER BY 2 DESC, 1 DESC",
          "iiiiii", TOLAR_ORDER_DRAFT, TOLAR_ORDER_REJECTED, TOLAR_ORDER_CANCELLED,
          TOLAR_ORDER_DIRECT_DEBIT, since, MAX_FROM_HISTORY),
      read_payment, (GDestroyNotify) tolar_order_free, error);
}
