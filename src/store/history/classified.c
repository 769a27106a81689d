#include "store/history/classified.h"

#include "store/sql.h"

#define WALK                                                                                       \
  "SELECT id, account_id, date, kind, currency, amount, counterparty_name, counterparty_account, " \
  "vs, message, description, category_id, is_category_chosen, is_reversal, mcc FROM transactions " \
  "WHERE status != 2 AND "
#define REFUNDS_IN_RANGE "(SELECT date FROM transactions WHERE id = refund_id) BETWEEN ? AND ?"

static char *
dup_one_text (TolarStore *store, const char *sql, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, sql, "");
  g_autofree char *text = tolar_query_next (query) ? tolar_query_dup (query) : g_strdup ("");

  return tolar_query_finish (query, error) ? g_steal_pointer (&text) : NULL;
}

char *
tolar_store_dup_classified_stamp (TolarStore *store, GError **error)
{
  return dup_one_text (store, "SELECT stamp FROM classified", error);
}

gboolean
tolar_store_set_classified_stamp (TolarStore *store, const char *stamp, GError **error)
{
  return tolar_sql_run (store, error, "UPDATE classified SET stamp = ?", "t", stamp);
}

char *
tolar_store_digest_choices (TolarStore *store, GError **error)
{
  return dup_one_text (
      store,
      "SELECT printf('%d %d %d %d', count(*), sum((id % 1000003 + 1) * (category_id % 1009 + 1)), "
      "sum(date), total(length(counterparty_account)) + total(length(counterparty_name))) "
      "FROM transactions WHERE is_category_chosen",
      error);
}

static gboolean
walk (TolarQuery *owned_query, TolarTransactionFunc func, gpointer data, GError **error)
{
  g_autoptr (TolarQuery) query = owned_query;

  while (tolar_query_next (query)) {
    TolarTransaction item = { .id = tolar_query_int64 (query) };

    item.account_id = tolar_query_int64 (query);
    item.date = tolar_query_int (query);
    item.kind = tolar_query_enum (query, TOLAR_N_KINDS);
    item.amount = tolar_query_money (query, tolar_query_text (query));
    item.counterparty_name = (char *) tolar_query_text (query);
    item.counterparty_account = (char *) tolar_query_text (query);
    g_strlcpy (item.symbols.vs, tolar_query_text (query), sizeof item.symbols.vs);
    item.message = (char *) tolar_query_text (query);
    item.description = (char *) tolar_query_text (query);
    item.category_id = tolar_query_int64 (query);
    item.is_category_chosen = tolar_query_int (query);
    item.is_reversal = tolar_query_int (query);
    item.mcc = tolar_query_int (query);
    func (&item, data);
  }
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_walk_chosen (TolarStore *store, TolarTransactionFunc func, gpointer data,
                         GError **error)
{
  return walk (tolar_query_new (store, WALK "is_category_chosen", ""), func, data, error);
}

gboolean
tolar_store_walk_credits_and_reversals (TolarStore *store, TolarDateRange range,
                                        TolarTransactionFunc func, gpointer data, GError **error)
{
  return walk (tolar_query_new (
                   store, WALK "date BETWEEN ? AND ? AND (amount > 0 OR is_reversal) ORDER BY date",
                   "ii", range.from, range.to),
               func, data, error);
}

gboolean
tolar_store_walk_days (TolarStore *store, TolarDateRange range, TolarTransactionFunc func,
                       gpointer data, GError **error)
{
  return walk (tolar_query_new (store, WALK "date BETWEEN ? AND ? ORDER BY date", "ii", range.from,
                                range.to),
               func, data, error);
}

gboolean
tolar_store_save_verdict (TolarStore *store, const TolarTransaction *transaction, GError **error)
{
  tolar_sql_note_changed_day (store, transaction->date);
  return tolar_sql_run (
      store, error,
      "UPDATE transactions SET merchant = ?, category_id = ?, is_refund = ? WHERE id = ?", "slil",
      transaction->merchant, transaction->category_id, transaction->is_refund, transaction->id);
}

gboolean
tolar_store_take_changed_days (TolarStore *store, TolarDateRange *out_range)
{
  *out_range = store->changed_days;
  store->changed_days = (TolarDateRange){ 0 };
  return out_range->to != TOLAR_DATE_NONE;
}

GArray *
tolar_store_list_refunds (TolarStore *store, TolarDateRange range, GError **error)
{
  g_autoptr (GArray) refunds = g_array_new (FALSE, FALSE, sizeof (TolarRefund));
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "SELECT refund_id, id, category_id, is_refund FROM refunds CROSS JOIN transactions ON id = "
      "original_id WHERE " REFUNDS_IN_RANGE " ORDER BY refund_id",
      "ii", range.from, range.to);

  while (tolar_query_next (query)) {
    TolarRefund refund = { .refund_id = tolar_query_int64 (query) };

    refund.original_id = tolar_query_int64 (query);
    refund.category_id = tolar_query_int64 (query);
    refund.is_refund = tolar_query_int (query);
    g_array_append_val (refunds, refund);
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&refunds) : NULL;
}

gboolean
tolar_store_replace_refunds (TolarStore *store, TolarDateRange range, GArray *refunds,
                             GError **error)
{
  if (!tolar_sql_run (store, error, "DELETE FROM refunds WHERE " REFUNDS_IN_RANGE, "ii", range.from,
                      range.to))
    return FALSE;
  for (guint i = 0; i < refunds->len; i++) {
    const TolarRefund *refund = &g_array_index (refunds, TolarRefund, i);

    if (!tolar_sql_run (store, error, "INSERT INTO refunds VALUES (?, ?)", "ll", refund->refund_id,
                        refund->original_id))
      return FALSE;
  }
  return TRUE;
}
