#include "store/history/imports.h"

#include <glib/gi18n.h>

#include "store/history/sources.h"
#include "store/sql.h"

static gpointer
read_record (TolarQuery *query)
{
  TolarImportRecord *record = g_new0 (TolarImportRecord, 1);

  record->id = tolar_query_int64 (query);
  record->name = tolar_query_dup (query);
  record->imported_at = tolar_query_int64 (query);
  record->n_added = tolar_query_int (query);
  return record;
}

static void
free_record (gpointer record)
{
  g_free (((TolarImportRecord *) record)->name);
  g_free (record);
}

GPtrArray *
tolar_store_list_imports (TolarStore *store, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (store, "SELECT id, name, imported_at, added FROM imports ORDER BY id DESC",
                       ""),
      read_record, free_record, error);
}

gboolean
tolar_store_has_import (TolarStore *store, gint64 digest)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store, "SELECT 1 FROM imports WHERE digest = ?", "l", digest);

  return tolar_query_next (query);
}

gboolean
tolar_store_save_import (TolarStore *store, TolarImportRecord *record, GError **error)
{
  if (record->id != 0)
    return tolar_sql_run (store, error, "UPDATE imports SET added = ? WHERE id = ?", "il",
                          record->n_added, record->id);

  gboolean ok = tolar_sql_run (
      store, error, "INSERT INTO imports (name, imported_at, added, digest) VALUES (?, ?, ?, ?)",
      "tlil", record->name, record->imported_at, record->n_added, record->digest);
  record->id = sqlite3_last_insert_rowid (store->db);
  return ok;
}

GArray *
tolar_store_list_import_spans (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (GArray) spans = g_array_new (FALSE, FALSE, sizeof (TolarImportSpan));
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT account_id, min(first_day), max(last_day) FROM statements WHERE "
                       "import_id = ? GROUP BY 1",
                       "l", id);

  while (tolar_query_next (query)) {
    TolarImportSpan span = { tolar_query_int64 (query) };

    span.days.from = tolar_query_int (query);
    span.days.to = tolar_query_int (query);
    g_array_append_val (spans, span);
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&spans) : NULL;
}

#define ITS_STATEMENTS "(SELECT id FROM statements WHERE import_id = ?1)"

static gboolean
remove_unsupported (TolarStore *store, gint64 id, guint *out_n_removed, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "DELETE FROM transactions WHERE id IN (SELECT transaction_id FROM statement_items GROUP BY 1 "
      "HAVING min(statement_id IN " ITS_STATEMENTS ")) AND NOT EXISTS (SELECT 1 FROM sources WHERE "
      "transaction_id = id AND source NOT LIKE '" TOLAR_FILE_SOURCE "%') RETURNING status != 2",
      "l", id);

  *out_n_removed = 0;
  while (tolar_query_next (query))
    *out_n_removed += tolar_query_int (query);
  return tolar_query_finish (query, error);
}

GArray *
tolar_store_undo_import (TolarStore *store, gint64 id, guint *out_n_removed, GError **error)
{
  if (!remove_unsupported (store, id, out_n_removed, error))
    return NULL;

  g_autoptr (GArray) to_merge = tolar_query_collect_ids (
      tolar_query_new (store,
                       "SELECT DISTINCT transaction_id FROM versions JOIN statement_items USING "
                       "(transaction_id) WHERE statement_id IN " ITS_STATEMENTS,
                       "l", id),
      error);
  if (to_merge == NULL ||
      !tolar_sql_run (store, error,
                      "DELETE FROM statement_items WHERE statement_id IN " ITS_STATEMENTS, "l",
                      id) ||
      !tolar_sql_run (store, error, "DELETE FROM imports WHERE id = ?", "l", id))
    return NULL;
  if (sqlite3_changes (store->db) == 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no import %lld."),
                            (long long) id);
  return g_steal_pointer (&to_merge);
}

gboolean
tolar_store_delete_unused_accounts (TolarStore *store, GError **error)
{
  return tolar_sql_script (
      store,
      "DELETE FROM accounts WHERE connection_id IS NULL AND balance_read_at = 0 AND NOT is_added "
      "AND coalesce(own_name, group_name, warn_below) IS NULL "
      "AND NOT EXISTS (SELECT 1 FROM transactions WHERE account_id = accounts.id) "
      "AND NOT EXISTS (SELECT 1 FROM statements WHERE account_id = accounts.id) "
      "AND NOT EXISTS (SELECT 1 FROM stated_balances WHERE account_id = accounts.id) "
      "AND NOT EXISTS (SELECT 1 FROM orders WHERE account_id = accounts.id)",
      error);
}

char *
tolar_store_dup_columns (TolarStore *store, const char *headings)
{
  g_autoptr (TolarQuery) query = tolar_query_new (
      store, "SELECT columns FROM table_layouts WHERE headings = ?", "t", headings);

  return tolar_query_next (query) ? tolar_query_dup (query) : NULL;
}

gboolean
tolar_store_save_columns (TolarStore *store, const char *headings, const char *columns,
                          GError **error)
{
  return tolar_sql_run (store, error, "REPLACE INTO table_layouts VALUES (?, ?)", "tt", headings,
                        columns);
}
