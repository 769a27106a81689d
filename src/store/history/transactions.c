#include "store/history/transactions.h"

#include <glib/gi18n.h>

#include "core/history/category.h"
#include "store/history/transactions-private.h"

#define COLUMNS                                                                                    \
  TOLAR_SQL_TOLD ", account_id, note, merchant, category_id, is_category_chosen, partner_id, "     \
                 "is_partner_chosen, is_no_transfer, is_refund"
#define PLACES TOLAR_SQL_TOLD_PLACES ", ?, ?, ?, ?, ?, nullif(?, 0), ?, ?, ?"
#define CATEGORY ", (SELECT name FROM categories c WHERE c.id = category_id)"

void
tolar_query_read_told (TolarQuery *query, TolarTransaction *transaction)
{
  transaction->date = tolar_query_int (query);
  transaction->value_date = tolar_query_int (query);
  transaction->status = tolar_query_enum (query, TOLAR_STATUS_WITHDRAWN + 1);
  transaction->kind = tolar_query_enum (query, TOLAR_N_KINDS);
  transaction->amount = tolar_query_money (query, tolar_query_text (query));
  transaction->code = tolar_query_dup (query);
  transaction->counterparty_name = tolar_query_dup (query);
  transaction->counterparty_account = tolar_query_dup (query);
  transaction->counterparty_bic = tolar_query_dup (query);
  transaction->symbols = tolar_query_symbols (query);
  transaction->message = tolar_query_dup (query);
  transaction->description = tolar_query_dup (query);
  transaction->original_amount = tolar_query_money (query, tolar_query_text (query));
  transaction->exchange_rate = tolar_query_dup (query);
  transaction->is_reversal = tolar_query_int (query);
  transaction->mcc = tolar_query_int (query);
}

void
tolar_query_bind_told (TolarQuery *query, const TolarTransaction *transaction)
{
  const TolarTransaction *t = transaction;

  tolar_query_bind (query, "iiii", t->date, t->value_date, t->status, t->kind);
  tolar_query_bind (query, "sms", t->amount.currency, t->amount, t->code);
  tolar_query_bind (query, "sss", t->counterparty_name, t->counterparty_account,
                    t->counterparty_bic);
  tolar_query_bind (query, "sssss", t->symbols.vs, t->symbols.ks, t->symbols.ss, t->message,
                    t->description);
  tolar_query_bind (query, "smsii", t->original_amount.currency, t->original_amount,
                    t->exchange_rate, t->is_reversal, t->mcc);
}

static gpointer
read_transaction (TolarQuery *query)
{
  TolarTransaction *transaction = g_new0 (TolarTransaction, 1);

  transaction->id = tolar_query_int64 (query);
  transaction->reference = tolar_query_dup (query);
  transaction->fingerprint = tolar_query_int64 (query);
  tolar_query_read_told (query, transaction);
  transaction->account_id = tolar_query_int64 (query);
  transaction->note = tolar_query_dup (query);
  transaction->merchant = tolar_query_dup (query);
  transaction->category_id = tolar_query_int64 (query);
  transaction->is_category_chosen = tolar_query_int (query);
  transaction->partner_id = tolar_query_int64 (query);
  transaction->is_partner_chosen = tolar_query_int (query);
  transaction->is_no_transfer = tolar_query_int (query);
  transaction->is_refund = tolar_query_int (query);
  transaction->category = tolar_query_dup (query);
  return transaction;
}

static TolarTransaction *
get (TolarStore *store, const char *sql, gint64 id, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, sql, "l", id);
  g_autoptr (TolarTransaction) transaction =
      tolar_query_next (query) ? read_transaction (query) : NULL;

  if (!tolar_query_finish (query, error))
    return NULL;
  if (transaction == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no transaction %lld."),
                            (long long) id);
  return g_steal_pointer (&transaction);
}

TolarTransaction *
tolar_store_get_transaction (TolarStore *store, gint64 id, GError **error)
{
  return get (
      store,
      "SELECT id, (SELECT reference FROM sources WHERE transaction_id = id), 0, " COLUMNS CATEGORY
      " FROM transactions WHERE id = ?",
      id, error);
}

TolarTransaction *
tolar_store_get_list_row (TolarStore *store, gint64 id, GError **error)
{
  return get (store, "SELECT id, NULL, 0, " COLUMNS CATEGORY " FROM transactions WHERE id = ?", id,
              error);
}

GPtrArray *
tolar_store_list_candidates (TolarStore *store, gint64 account_id, const char *source,
                             TolarDateRange range, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store,
          "SELECT id, reference, fingerprint, " COLUMNS
          ", NULL FROM transactions LEFT JOIN sources ON transaction_id = id AND source = "
          "?1 WHERE id IN (SELECT id FROM transactions WHERE account_id = ?2 AND date "
          "BETWEEN ?3 AND ?4 UNION ALL SELECT id FROM transactions WHERE account_id = "
          "?2 AND status != 0 AND status = ?5) ORDER BY date, id + shift",
          "tliii", source, account_id, range.from, range.to, TOLAR_STATUS_PENDING),
      read_transaction, (GDestroyNotify) tolar_transaction_free, error);
}

static void
bind_transaction (TolarQuery *query, const TolarTransaction *transaction)
{
  const TolarTransaction *t = transaction;
  g_autofree char *search_text = tolar_transaction_dup_search_text (t);

  tolar_query_bind_told (query, t);
  tolar_query_bind (query, "lssli", t->account_id, t->note, t->merchant, t->category_id,
                    t->is_category_chosen);
  tolar_query_bind (query, "liiit", t->partner_id, t->is_partner_chosen, t->is_no_transfer,
                    t->is_refund, search_text);
}

static void
bind_new (TolarQuery *query, GPtrArray *items, guint index, gconstpointer data)
{
  bind_transaction (query, items->pdata[index]);
}

static void
bind_source (TolarQuery *query, GPtrArray *items, guint index, gconstpointer source)
{
  const TolarTransaction *item = items->pdata[index];

  tolar_query_bind (query, "lssls", item->id, source, item->reference, item->fingerprint,
                    item->raw);
}

gboolean
tolar_store_add_transactions (TolarStore *store, GPtrArray *items, const char *source,
                              GError **error)
{
  if (!tolar_sql_insert_all (store, "INSERT OR FAIL INTO transactions (" COLUMNS ", search_text)",
                             "(" PLACES ", ?)", items, bind_new, NULL, error))
    return FALSE;

  gint64 first_id = sqlite3_last_insert_rowid (store->db) - items->len + 1;
  for (guint i = 0; i < items->len; i++) {
    TolarTransaction *item = items->pdata[i];

    item->id = first_id + i;
    store->has_unindexed = TRUE;
    tolar_sql_note_changed_day (store, item->date);
  }
  return tolar_sql_insert_all (store, "INSERT OR FAIL INTO sources", "(?, ?, ?, ?, ?)", items,
                               bind_source, source, error);
}

gboolean
tolar_store_save_transaction (TolarStore *store, const TolarTransaction *transaction,
                              GError **error)
{
  g_return_val_if_fail (transaction->id != 0, FALSE);

  g_autoptr (TolarQuery) query = tolar_query_new (
      store, "UPDATE transactions SET (" COLUMNS ", search_text) = (" PLACES ", ?) WHERE id = ?",
      "");
  bind_transaction (query, transaction);
  tolar_query_bind (query, "l", transaction->id);
  tolar_sql_note_changed_day (store, transaction->date);
  tolar_query_next (query);
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_delete_transaction (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store, "DELETE FROM transactions WHERE id = ? RETURNING date", "l", id);

  while (tolar_query_next (query))
    tolar_sql_note_changed_day (store, tolar_query_int (query));
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_get_oldest_pending (TolarStore *store, gint64 account_id, TolarDate *out_date,
                                GError **error)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT min(date) FROM transactions INDEXED BY transactions_unbooked WHERE "
                       "account_id = ? AND status != 0 AND status = ?",
                       "li", account_id, TOLAR_STATUS_PENDING);

  *out_date = tolar_query_next (query) ? tolar_query_int (query) : TOLAR_DATE_NONE;
  return tolar_query_finish (query, error);
}

static GPtrArray *
collect (TolarQuery *query, GError **error)
{
  return tolar_query_collect (query, read_transaction, (GDestroyNotify) tolar_transaction_free,
                              error);
}

#define SELECT_PLAIN "SELECT id, NULL, 0, " COLUMNS ", NULL FROM transactions "

GPtrArray *
tolar_store_list_transactions_after (TolarStore *store, gint64 id, guint limit, GError **error)
{
  return collect (
      tolar_query_new (store, SELECT_PLAIN "WHERE id > ? ORDER BY id LIMIT ?", "li", id, limit),
      error);
}

GPtrArray *
tolar_store_list_possible_transfers (TolarStore *store, TolarDateRange range, GError **error)
{
  return collect (
      tolar_query_new (
          store,
          SELECT_PLAIN
          "WHERE date BETWEEN ? AND ? AND (partner_id NOT NULL OR kind NOT IN (?, ?) AND "
          "iif(counterparty_account IS NULL, kind != ? OR amount > 0 OR category_id = ?, "
          "counterparty_account IN (SELECT coalesce(number, iban) FROM accounts))) ORDER BY date, "
          "id + shift",
          "iiiiii", range.from, range.to, TOLAR_KIND_FEE, TOLAR_KIND_INTEREST, TOLAR_KIND_CARD,
          TOLAR_CATEGORY_TRANSFER),
      error);
}

GPtrArray *
tolar_store_list_resembling (TolarStore *store, TolarDate since, const char *amounts,
                             const char *parties, GError **error)
{
  return collect (
      tolar_query_new (
          store,
          SELECT_PLAIN
          "WHERE date >= ?1 AND status != ?2 AND (abs(amount) IN (SELECT value FROM json_each(?3)) "
          "OR abs(original_amount) IN (SELECT value FROM json_each(?3)) OR counterparty_account IN "
          "(SELECT value FROM json_each(?4))) ORDER BY date, id",
          "iitt", since, TOLAR_STATUS_WITHDRAWN, amounts, parties),
      error);
}

gint64
tolar_store_get_next_transaction_id (TolarStore *store)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, "SELECT max(id) FROM transactions", "");

  return tolar_query_next (query) ? tolar_query_int64 (query) + 1 : G_MAXINT64;
}
