#include "store/figures/totals.h"

#include "core/history/category.h"
#include "store/sql.h"

static gboolean
walk (TolarStore *store, const char *sql, gboolean has_parties, TolarDateRange range,
      TolarFlowFunc func, gpointer data, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, sql, "ii", range.from, range.to);

  while (tolar_query_next (query)) {
    TolarFlow flow = { .date = tolar_query_int (query) };

    flow.account_id = tolar_query_int64 (query);
    flow.category_id = tolar_query_int64 (query);
    flow.minor = tolar_query_int64 (query);
    flow.is_income = tolar_query_int (query);
    if (has_parties) {
      flow.payee = tolar_query_text (query);
      flow.party_account = tolar_query_text (query);
      flow.kind = tolar_query_enum (query, TOLAR_N_KINDS);
    }
    func (&flow, data);
  }
  return tolar_query_finish (query, error);
}

#define IS_INCOME "(t.amount > 0) != is_refund"
#define PARTS_IN_RANGE                                                                             \
  "parts p CROSS JOIN transactions t ON t.id = transaction_id WHERE date BETWEEN ?1 AND ?2 AND "   \
  "status != 2"

gboolean
tolar_store_walk_day_totals (TolarStore *store, TolarDateRange range, TolarFlowFunc func,
                             gpointer data, GError **error)
{
  return walk (store,
               "SELECT date, account_id, category_id, amount, is_income FROM day_totals WHERE date "
               "BETWEEN ?1 AND ?2 AND amount != 0 "
               "UNION ALL SELECT date, account_id, p.category_id, p.amount, " IS_INCOME
               " FROM " PARTS_IN_RANGE
               " UNION ALL SELECT date, account_id, t.category_id, -p.amount, " IS_INCOME
               " FROM " PARTS_IN_RANGE,
               FALSE, range, func, data, error);
}

gboolean
tolar_store_walk_payments (TolarStore *store, TolarDateRange range, TolarFlowFunc func,
                           gpointer data, GError **error)
{
  return walk (
      store,
      "SELECT date, account_id, category_id, amount, " IS_INCOME ", " TOLAR_SQL_PAYEE
      " AS payee, counterparty_account, kind FROM transactions t WHERE date BETWEEN ? AND ? "
      "AND status != 2 AND payee NOT NULL ORDER BY date",
      TRUE, range, func, data, error);
}

GArray *
tolar_store_list_spent_categories (TolarStore *store, GError **error)
{
  return tolar_query_collect_ids (
      tolar_query_new (store,
                       "SELECT category_id FROM (SELECT category_id, amount FROM day_totals WHERE "
                       "category_id IN (SELECT id FROM categories WHERE nature = ?) UNION ALL "
                       "SELECT category_id, amount FROM parts) GROUP BY 1 "
                       "HAVING total(amount) < 0",
                       "i", TOLAR_NATURE_AUTOMATIC),
      error);
}

gboolean
tolar_store_get_span (TolarStore *store, TolarDateRange *out_span, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (
      store, "SELECT (SELECT min(date) FROM transactions), (SELECT max(date) FROM transactions)",
      "");

  tolar_query_next (query);
  out_span->from = tolar_query_int (query);
  out_span->to = tolar_query_int (query);
  return tolar_query_finish (query, error);
}
