#include "store/history/sources.h"

#include "store/history/transactions-private.h"

#define IS_FILE "source LIKE '" TOLAR_FILE_SOURCE "%'"
#define IS_HAND "source = '" TOLAR_HAND_SOURCE "'"

#define ITEMS_OF_VERSION                                                                           \
  "statement_items i JOIN statements s ON s.id = statement_id WHERE i.transaction_id = "           \
  "versions.transaction_id AND i.fingerprint = versions.fingerprint AND s.source = "               \
  "versions.source"

/* A booking before a hold; a bank before a file, and a full format before a narrow one; and of one
 * source, its last word. */
#define BY_TRUST                                                                                   \
  "status, CASE WHEN " IS_HAND " THEN 5 WHEN NOT " IS_FILE                                         \
  " THEN 0 WHEN source LIKE '%camt%' THEN 1 "                                                      \
  "WHEN source LIKE '%:gpc' THEN 4 WHEN source LIKE '%:tolar' OR source LIKE '%:guess' THEN 3 "    \
  "ELSE 2 "                                                                                        \
  "END, source, (SELECT max(last_day) FROM " ITEMS_OF_VERSION ") DESC, fingerprint"

/* Until now the transaction itself was the only form, but for a name that an order lent it. */
static gboolean
keep_first_version (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (
             store, error,
             "INSERT INTO versions (transaction_id, source, fingerprint, reference, "
             "raw, " TOLAR_SQL_TOLD
             ") SELECT id, source, fingerprint, reference, raw, " TOLAR_SQL_TOLD
             " FROM transactions "
             "JOIN sources ON transaction_id = id WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM "
             "versions WHERE transaction_id = ?1)",
             "l", id) &&
         (sqlite3_changes (store->db) == 0 ||
          tolar_sql_run (store, error,
                         "UPDATE versions SET status = min(status, 1), counterparty_name = "
                         "nullif(counterparty_name, (SELECT lent_name FROM orders WHERE "
                         "transaction_id = ?1)) WHERE transaction_id = ?1",
                         "l", id));
}

gboolean
tolar_store_add_version (TolarStore *store, const TolarTransaction *version, const char *source,
                         GError **error)
{
  if (!keep_first_version (store, version->id, error) ||
      !tolar_sql_run (
          store, error,
          "DELETE FROM versions WHERE transaction_id = ? AND source = ? AND (fingerprint "
          "= ? OR NOT " IS_FILE ")",
          "lsl", version->id, source, version->fingerprint))
    return FALSE;

  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "INSERT INTO versions (transaction_id, source, fingerprint, reference, raw, " TOLAR_SQL_TOLD
      ") VALUES (?, ?, ?, ?, ?, " TOLAR_SQL_TOLD_PLACES ")",
      "lslss", version->id, source, version->fingerprint, version->reference, version->raw);
  tolar_query_bind_told (query, version);
  tolar_query_next (query);
  return tolar_query_finish (query, error);
}

static gpointer
read_version (TolarQuery *query)
{
  TolarTransaction *version = g_new0 (TolarTransaction, 1);

  tolar_query_read_told (query, version);
  return version;
}

static gboolean
run_each (TolarStore *store, const char *const *steps, gint64 id, GError **error)
{
  for (; *steps; steps++)
    if (!tolar_sql_run (store, error, *steps, "l", id))
      return FALSE;
  return TRUE;
}

gboolean
tolar_store_prune_versions (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error,
                        "DELETE FROM versions WHERE transaction_id = ? AND " IS_FILE
                        " AND NOT EXISTS (SELECT 1 FROM " ITEMS_OF_VERSION ")",
                        "l", id);
}

GPtrArray *
tolar_store_take_versions (TolarStore *store, gint64 id, GError **error)
{
  static const char *const settle[] = {
    "DELETE FROM sources WHERE transaction_id = ?",
    "INSERT OR IGNORE INTO sources SELECT transaction_id, source, reference, fingerprint, raw FROM "
    "versions WHERE transaction_id = ? ORDER BY " BY_TRUST,
    "DELETE FROM versions WHERE transaction_id = ?1 AND (SELECT count(*) FROM versions WHERE "
    "transaction_id = ?1) = 1",
    NULL
  };

  g_autoptr (GPtrArray) versions = tolar_query_collect (
      tolar_query_new (store,
                       "SELECT " TOLAR_SQL_TOLD
                       " FROM versions WHERE transaction_id = ? ORDER BY " BY_TRUST,
                       "l", id),
      read_version, (GDestroyNotify) tolar_transaction_free, error);
  if (versions == NULL || (versions->len > 0 && !run_each (store, settle, id, error)))
    return NULL;
  return g_steal_pointer (&versions);
}

gboolean
tolar_store_join_versions (TolarStore *store, TolarDoubt doubt, GError **error)
{
  static const char *const steps[] = {
    "DELETE FROM versions WHERE transaction_id = ?1 AND NOT " IS_FILE
    " AND source IN (SELECT source FROM versions WHERE transaction_id = ?2)",
    "UPDATE OR REPLACE versions SET transaction_id = ?1 WHERE transaction_id = ?2",
    "UPDATE OR IGNORE statement_items SET transaction_id = ?1 WHERE transaction_id = ?2",
  };

  if (!keep_first_version (store, doubt.older_id, error) ||
      !keep_first_version (store, doubt.newer_id, error))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (!tolar_sql_run (store, error, steps[i], "ll", doubt.older_id, doubt.newer_id))
      return FALSE;
  return TRUE;
}

TolarTellers
tolar_store_get_tellers (TolarStore *store, gint64 id)
{
  g_autoptr (TolarQuery) query = tolar_query_new (
      store, "SELECT " IS_FILE ", " IS_HAND " FROM sources WHERE transaction_id = ?", "l", id);
  TolarTellers tellers = 0;

  while (tolar_query_next (query)) {
    if (tolar_query_int (query))
      tellers |= TOLAR_TOLD_BY_FILE;
    else
      tellers |= tolar_query_int (query) ? TOLAR_TOLD_BY_HAND : TOLAR_TOLD_BY_BANK;
  }
  return tellers;
}
