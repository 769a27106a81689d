#include "store/history/imports.h"

#include <glib/gi18n.h>

#include "core/history/transaction.h"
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
tolar_store_add_import (TolarStore *store, TolarImportRecord *record, GError **error)
{
  gboolean ok = tolar_sql_run (store, error,
                               "INSERT INTO imports (name, imported_at, added) VALUES (?, ?, ?)",
                               "tli", record->name, record->imported_at, record->n_added);

  record->id = sqlite3_last_insert_rowid (store->db);
  return ok;
}

gboolean
tolar_store_add_import_items (TolarStore *store, gint64 import_id, GPtrArray *transactions,
                              GError **error)
{
  g_autoptr (GString) ids = g_string_new ("[");

  for (guint i = 0; i < transactions->len; i++) {
    char id[24];

    g_snprintf (id, sizeof id, ",%" G_GINT64_FORMAT,
                ((TolarTransaction *) transactions->pdata[i])->id);
    g_string_append (ids, id + (i == 0));
  }
  return tolar_sql_run (store, error,
                        "INSERT OR IGNORE INTO import_items SELECT value, ? FROM json_each(?)",
                        "ls", import_id, g_string_append_c (ids, ']')->str);
}

gboolean
tolar_store_add_import_balance (TolarStore *store, gint64 import_id, gint64 account_id,
                                TolarDate day, TolarMoney booked, GError **error)
{
  return tolar_sql_run (store, error, "REPLACE INTO import_balances VALUES (?, ?, ?, ?)", "lilm",
                        account_id, day, import_id, booked);
}

gboolean
tolar_store_undo_import (TolarStore *store, gint64 id, guint *out_n_removed, GError **error)
{
  if (!tolar_sql_run (store, error,
                      "DELETE FROM transactions WHERE id IN (SELECT transaction_id FROM "
                      "import_items WHERE import_id = ?1) "
                      "AND NOT EXISTS (SELECT 1 FROM import_items WHERE transaction_id = id AND "
                      "import_id != ?1) "
                      "AND NOT EXISTS (SELECT 1 FROM sources WHERE transaction_id = id AND source "
                      "NOT LIKE '" TOLAR_FILE_SOURCE "%')",
                      "l", id))
    return FALSE;
  *out_n_removed = sqlite3_changes (store->db);

  if (!tolar_sql_run (store, error, "DELETE FROM imports WHERE id = ?", "l", id))
    return FALSE;
  if (sqlite3_changes (store->db) == 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is no import %lld."), (long long) id);
  return tolar_sql_script (
      store,
      "DELETE FROM accounts WHERE connection_id IS NULL AND balance_read_at = 0 "
      "AND NOT EXISTS (SELECT 1 FROM transactions WHERE account_id = accounts.id) "
      "AND NOT EXISTS (SELECT 1 FROM import_balances WHERE account_id = accounts.id) "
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
