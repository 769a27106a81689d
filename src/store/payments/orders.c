#include "store/payments/orders.h"

#include <glib/gi18n.h>

#include "core/history/transaction.h"
#include "core/values/account-number.h"
#include "store/sql.h"

#define COLUMNS                                                                                    \
  "account_id, kind, currency, amount, payee_account, payee_name, payee_bic, payee_address, "      \
  "date, vs, ks, ss, message, is_template, is_held, problem, problem_field"
#define PLACES "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?"
#define SELECT_ORDERS                                                                              \
  "SELECT id, " COLUMNS                                                                            \
  ", state, reference, attempts, bank_id, bank_status, transaction_id FROM orders"
#define MAX_DAYS_TO_BOOKING 14

static gpointer
read_order (TolarQuery *query)
{
  TolarOrder *order = g_new0 (TolarOrder, 1);

  order->id = tolar_query_int64 (query);
  order->account_id = tolar_query_int64 (query);
  order->kind = tolar_query_enum (query, TOLAR_N_ORDER_KINDS);
  order->amount = tolar_query_money (query, tolar_query_text (query));
  order->to = tolar_query_dup (query);
  order->name = tolar_query_dup (query);
  order->bic = tolar_query_dup (query);
  order->address = tolar_query_dup (query);
  order->date = tolar_query_int (query);
  order->symbols = tolar_query_symbols (query);
  order->message = tolar_query_dup (query);
  order->is_template = tolar_query_int (query);
  order->is_held = tolar_query_int (query);
  order->problem = tolar_query_dup (query);
  order->problem_field = tolar_query_enum (query, TOLAR_N_ORDER_FIELDS);
  order->state = tolar_query_enum (query, TOLAR_N_ORDER_STATES);
  order->reference = tolar_query_dup (query);
  order->attempts = tolar_query_int (query);
  order->bank_id = tolar_query_dup (query);
  order->bank_status = tolar_query_dup (query);
  order->transaction_id = tolar_query_int64 (query);
  return order;
}

static GPtrArray *
collect (TolarQuery *query, GError **error)
{
  return tolar_query_collect (query, read_order, (GDestroyNotify) tolar_order_free, error);
}

GPtrArray *
tolar_store_list_orders (TolarStore *store, GError **error)
{
  return collect (
      tolar_query_new (store, SELECT_ORDERS " WHERE NOT is_template ORDER BY id DESC", ""), error);
}

GPtrArray *
tolar_store_list_templates (TolarStore *store, GError **error)
{
  return collect (tolar_query_new (store, SELECT_ORDERS " WHERE is_template ORDER BY id DESC", ""),
                  error);
}

TolarOrder *
tolar_store_get_order (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (GPtrArray) found =
      collect (tolar_query_new (store, SELECT_ORDERS " WHERE id = ?", "l", id), error);

  if (found == NULL)
    return NULL;
  if (found->len == 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no order %lld."),
                            (long long) id);
  return g_ptr_array_steal_index (found, 0);
}

static gboolean
check_was_draft (TolarStore *store, gint64 id, GError **error)
{
  return sqlite3_changes (store->db) == 1 ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("Order %lld is not a draft, so it cannot be changed."), (long long) id);
}

gboolean
tolar_store_save_draft (TolarStore *store, TolarOrder *order, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      order->id == 0
          ? "INSERT INTO orders (" COLUMNS ", state, reference) VALUES (" PLACES ", ?, ?)"
          : "UPDATE orders SET (" COLUMNS ") = (" PLACES ") WHERE state = ? AND reference = ?",
      "");

  tolar_query_bind (query, "litm", order->account_id, order->kind, order->amount.currency,
                    order->amount);
  tolar_query_bind (query, "tttti", order->to, order->name, order->bic, order->address,
                    order->date);
  tolar_query_bind (query, "tttt", order->symbols.vs, order->symbols.ks, order->symbols.ss,
                    order->message);
  tolar_query_bind (query, "iiti", order->is_template, order->is_held, order->problem,
                    order->problem_field);
  tolar_query_bind (query, "it", TOLAR_ORDER_DRAFT, order->reference);
  tolar_query_next (query);
  if (!tolar_query_finish (query, error))
    return FALSE;
  if (order->id == 0)
    order->id = sqlite3_last_insert_rowid (store->db);
  return check_was_draft (store, order->id, error);
}

gboolean
tolar_store_delete_draft (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error, "DELETE FROM orders WHERE id = ? AND state = ?", "li", id,
                        TOLAR_ORDER_DRAFT) &&
         check_was_draft (store, id, error);
}

gboolean
tolar_store_save_order_progress (TolarStore *store, const TolarOrder *order, GError **error)
{
  return tolar_sql_run (store, error,
                        "UPDATE orders SET state = ?, attempts = ?, bank_id = ?, bank_status = ?, "
                        "problem = ?, problem_field = ? WHERE id = ?",
                        "iitttil", order->state, order->attempts, order->bank_id,
                        order->bank_status, order->problem, order->problem_field, order->id);
}

gboolean
tolar_store_abandon_sending (TolarStore *store, const char *problem, GError **error)
{
  return tolar_sql_run (store, error, "UPDATE orders SET state = ?, problem = ? WHERE state = ?",
                        "iti", TOLAR_ORDER_UNKNOWN, problem, TOLAR_ORDER_SENDING);
}

gboolean
tolar_store_link_order (TolarStore *store, const TolarOrder *order, GError **error)
{
  g_autofree char *party = tolar_account_number_normalize (order->to);

  /* A payment in another currency is booked for an amount that we cannot know. */
  return tolar_sql_run (
      store, error,
      "UPDATE orders SET transaction_id = (SELECT t.id FROM transactions t WHERE t.account_id = ?2 "
      "AND t.date BETWEEN ?3 AND ?4 AND t.status != ?5 AND t.counterparty_account = ?6 AND t.vs = "
      "?7 AND sign(t.amount) = ?8 AND (t.currency != ?9 OR abs(t.amount) = ?10) AND NOT EXISTS "
      "(SELECT 1 FROM orders o WHERE o.transaction_id = t.id) ORDER BY t.date, t.id LIMIT 1) WHERE "
      "id = ?1",
      "lliiittitm", order->id, order->account_id, order->date, order->date + MAX_DAYS_TO_BOOKING,
      TOLAR_STATUS_WITHDRAWN, party, order->symbols.vs,
      order->kind == TOLAR_ORDER_DIRECT_DEBIT ? 1 : -1, order->amount.currency, order->amount);
}
