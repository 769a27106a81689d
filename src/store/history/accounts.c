#include "store/history/accounts.h"

#include "core/history/proof.h"
#include "store/history/balances.h"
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
  account->has_own_name = tolar_query_int (query);
  account->owner = tolar_query_dup (query);
  account->balance.available = tolar_query_money (query, account->currency);
  account->balance.credit_line = tolar_query_money (query, account->currency);
  account->balance.is_line_apart = tolar_query_int (query);
  account->balance.read_at = tolar_query_int64 (query);
  account->type = tolar_query_enum (query, TOLAR_N_ACCOUNT_TYPES);
  account->group = tolar_query_dup (query);
  account->is_hidden = tolar_query_int (query);
  account->is_closed = tolar_query_int (query);
  account->warn_below = tolar_query_money (query, account->currency);
  account->is_kept_by_hand = tolar_query_int (query);
  return account;
}

GPtrArray *
tolar_store_list_bare_accounts (TolarStore *store, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store,
          "SELECT id, connection_id, iban, currency, number, coalesce(own_name, name), own_name "
          "NOT "
          "NULL, owner, available, credit_line, is_line_apart, balance_read_at, type, group_name, "
          "is_hidden, is_closed, warn_below, "
          "is_added AND connection_id IS NULL AND balance_read_at = 0 AND "
          "NOT EXISTS (SELECT 1 FROM statements WHERE account_id = a.id) FROM accounts a "
          "ORDER BY position NULLS LAST, connection_id NULLS LAST, coalesce((SELECT min(id) FROM "
          "accounts WHERE iban = a.iban), id), currency != 'CZK', currency",
          ""),
      read_account, (GDestroyNotify) tolar_account_free, error);
}

GPtrArray *
tolar_store_list_accounts (TolarStore *store, GError **error)
{
  /* A sync in between would make sums and balances disagree. */
  g_autoptr (TolarUnit) snapshot G_GNUC_UNUSED =
      sqlite3_get_autocommit (store->db) ? tolar_store_begin_reading (store) : NULL;
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, error);

  for (guint i = 0; accounts && i < accounts->len; i++) {
    TolarAccount *account = accounts->pdata[i];
    g_auto (TolarEvidence) evidence = tolar_evidence ();

    if (!tolar_store_read_evidence (store, account, &evidence, error))
      return NULL;
    tolar_account_prove (account, &evidence);
  }
  return g_steal_pointer (&accounts);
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

  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "UPDATE accounts SET connection_id = coalesce(connection_id, nullif(?, 0)), number = ?, name "
      "= ?, owner = coalesce(?, owner) WHERE iban = ? AND currency = ? RETURNING id",
      "lttttt", account->connection_id, account->number, account->name, account->owner,
      account->iban, account->currency);
  while (tolar_query_next (query))
    account->id = tolar_query_int64 (query);
  return tolar_query_finish (query, error) &&
         (account->connection_id == 0 ||
          tolar_sql_run (store, error, "INSERT OR IGNORE INTO account_connections VALUES (?, ?)",
                         "ll", account->id, account->connection_id));
}

gboolean
tolar_store_save_own_account (TolarStore *store, TolarAccount *account, GError **error)
{
  if (account->id == 0) {
    if (!tolar_sql_run (
            store, error,
            "INSERT INTO accounts (iban, currency, number, is_added) VALUES (?, ?, ?, 1)", "ttt",
            account->iban, account->currency, account->number))
      return FALSE;
    account->id = sqlite3_last_insert_rowid (store->db);
  }
  return tolar_sql_run (
      store, error,
      "UPDATE accounts SET own_name = ?, type = ?, group_name = ?, is_hidden = ?, "
      "is_closed = ?, warn_below = ? WHERE id = ?",
      "titiiml", account->has_own_name ? account->name : NULL, account->type, account->group,
      account->is_hidden, account->is_closed, account->warn_below, account->id);
}

gboolean
tolar_store_order_accounts (TolarStore *store, GPtrArray *accounts, GError **error)
{
  for (guint i = 0; i < accounts->len; i++)
    if (!tolar_sql_run (store, error, "UPDATE accounts SET position = ? WHERE id = ?", "il", i,
                        ((TolarAccount *) accounts->pdata[i])->id))
      return FALSE;
  return TRUE;
}

GArray *
tolar_store_list_account_connections (TolarStore *store, gint64 id, GError **error)
{
  return tolar_query_collect_ids (
      tolar_query_new (
          store, "SELECT connection_id FROM account_connections WHERE account_id = ? ORDER BY 1",
          "l", id),
      error);
}

gboolean
tolar_store_set_account_connection (TolarStore *store, gint64 id, gint64 connection_id,
                                    GError **error)
{
  return tolar_sql_run (store, error,
                        "UPDATE accounts SET connection_id = nullif(?, 0) WHERE id = ?", "ll",
                        connection_id, id);
}

gboolean
tolar_store_count_contents (TolarStore *store, gint64 id, TolarAccountContents *out_contents,
                            GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "SELECT count(*), count(note), (SELECT count(*) FROM orders WHERE account_id = ?1 AND "
      "deleted_at IS NULL) FROM transactions WHERE account_id = ?1 AND status != 2",
      "l", id);

  tolar_query_next (query);
  out_contents->n_transactions = tolar_query_int (query);
  out_contents->n_notes = tolar_query_int (query);
  out_contents->n_orders = tolar_query_int (query);
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_delete_account (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (
             store, error,
             "DELETE FROM imports WHERE id IN (SELECT import_id FROM statements GROUP BY "
             "1 HAVING min(account_id = ?))",
             "l", id) &&
         tolar_sql_run (store, error, "DELETE FROM accounts WHERE id = ?", "l", id);
}
