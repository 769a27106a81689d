#include "store/sql.h"

#include <errno.h>
#include <glib/gi18n.h>

/* A statement opens every index of its table anew, so large inserts go in groups. */
#define ROWS_AT_ONCE 64

struct TolarQuery {
  TolarStore *store;
  sqlite3_stmt *statement;
  int result;
  int n_bound;
  int column;
};

gboolean
tolar_sql_fail (TolarStore *store, int result, GError **error)
{
  int cause = store->db ? sqlite3_system_errno (store->db) : 0;

  /* For the files beside the database, SQLite reports a full disk as any other failure. */
  if ((result == SQLITE_IOERR || result == SQLITE_CANTOPEN) && (cause == ENOSPC || cause == EDQUOT))
    result = SQLITE_FULL;
  switch (result & 0xff) {
  case SQLITE_INTERRUPT:
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled."));
    return FALSE;
  case SQLITE_CORRUPT:
  case SQLITE_NOTADB:
    return tolar_fail (error, TOLAR_ERROR_STORAGE,
                       _ ("The database %s is damaged. It was left as it is."), store->path);
  case SQLITE_FULL:
    return tolar_fail (error, TOLAR_ERROR_STORAGE, _ ("The disk that holds %s is full."),
                       store->path);
  default:
    return tolar_fail (error, TOLAR_ERROR_STORAGE, _ ("The database %s cannot be used: %s"),
                       store->path, sqlite3_errstr (result));
  }
}

static void
bind_list (TolarQuery *query, const char *types, va_list args)
{
  for (; *types && query->result == SQLITE_OK; types++) {
    int index = ++query->n_bound;

    if (*types == 't' || *types == 's') {
      query->result = sqlite3_bind_text (query->statement, index, va_arg (args, const char *), -1,
                                         *types == 's' ? SQLITE_STATIC : SQLITE_TRANSIENT);
    } else if (*types == 'm') {
      TolarMoney money = va_arg (args, TolarMoney);
      query->result = tolar_money_is_set (money)
                          ? sqlite3_bind_int64 (query->statement, index, money.minor)
                          : sqlite3_bind_null (query->statement, index);
    } else if (*types == 'l') {
      query->result = sqlite3_bind_int64 (query->statement, index, va_arg (args, gint64));
    } else {
      query->result = sqlite3_bind_int (query->statement, index, va_arg (args, int));
    }
  }
}

static TolarQuery *
prepare (TolarStore *store, const char *sql)
{
  TolarQuery *query = g_new0 (TolarQuery, 1);

  query->store = store;
  if (!g_hash_table_steal_extended (store->statements, sql, NULL, (gpointer *) &query->statement))
    query->result = sqlite3_prepare_v2 (store->db, sql, -1, &query->statement, NULL);
  return query;
}

TolarQuery *
tolar_query_new (TolarStore *store, const char *sql, const char *types, ...)
{
  TolarQuery *query = prepare (store, sql);
  va_list args;

  va_start (args, types);
  bind_list (query, types, args);
  va_end (args);
  return query;
}

void
tolar_query_bind (TolarQuery *query, const char *types, ...)
{
  va_list args;

  va_start (args, types);
  bind_list (query, types, args);
  va_end (args);
}

gboolean
tolar_query_next (TolarQuery *query)
{
  if (query->result == SQLITE_OK || query->result == SQLITE_ROW)
    query->result = sqlite3_step (query->statement);
  query->column = 0;
  return query->result == SQLITE_ROW;
}

gboolean
tolar_query_finish (TolarQuery *query, GError **error)
{
  if (query->result == SQLITE_ROW || query->result == SQLITE_DONE)
    query->result = sqlite3_reset (query->statement);
  return query->result == SQLITE_OK || tolar_sql_fail (query->store, query->result, error);
}

void
tolar_query_free (TolarQuery *query)
{
  if (query->statement != NULL) {
    sqlite3_reset (query->statement);
    g_hash_table_replace (query->store->statements, (gpointer) sqlite3_sql (query->statement),
                          query->statement);
  }
  g_free (query);
}

gint64
tolar_query_int64 (TolarQuery *query)
{
  return sqlite3_column_int64 (query->statement, query->column++);
}

int
tolar_query_int (TolarQuery *query)
{
  return sqlite3_column_int (query->statement, query->column++);
}

const char *
tolar_query_text (TolarQuery *query)
{
  return (const char *) sqlite3_column_text (query->statement, query->column++);
}

char *
tolar_query_dup (TolarQuery *query)
{
  return g_strdup (tolar_query_text (query));
}

TolarMoney
tolar_query_money (TolarQuery *query, const char *currency)
{
  gboolean is_set = sqlite3_column_type (query->statement, query->column) != SQLITE_NULL;

  return tolar_money (tolar_query_int64 (query), is_set ? currency : NULL);
}

TolarSymbols
tolar_query_symbols (TolarQuery *query)
{
  const char *vs = tolar_query_text (query);
  const char *ks = tolar_query_text (query);

  return tolar_symbols (vs, ks, tolar_query_text (query));
}

int
tolar_query_enum (TolarQuery *query, int count)
{
  int value = tolar_query_int (query);

  if (value >= 0 && value < count)
    return value;
  query->result = SQLITE_CORRUPT;
  return 0;
}

GPtrArray *
tolar_query_collect (TolarQuery *query, TolarRowReader read_row, GDestroyNotify free_row,
                     GError **error)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (free_row);

  while (tolar_query_next (query))
    g_ptr_array_add (rows, read_row (query));

  gboolean ok = tolar_query_finish (query, error);
  tolar_query_free (query);
  return ok ? g_steal_pointer (&rows) : NULL;
}

GArray *
tolar_query_collect_ids (TolarQuery *query, GError **error)
{
  g_autoptr (TolarQuery) owned = query;
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (gint64));

  while (tolar_query_next (owned))
    g_array_append_vals (ids, &(gint64){ tolar_query_int64 (owned) }, 1);
  return tolar_query_finish (owned, error) ? g_steal_pointer (&ids) : NULL;
}

gboolean
tolar_sql_run (TolarStore *store, GError **error, const char *sql, const char *types, ...)
{
  g_autoptr (TolarQuery) query = prepare (store, sql);
  va_list args;

  va_start (args, types);
  bind_list (query, types, args);
  va_end (args);
  tolar_query_next (query);
  return tolar_query_finish (query, error);
}

static char *
dup_insert (const char *head, const char *places, guint n_rows)
{
  GString *sql = g_string_new (head);

  for (guint i = 0; i < n_rows; i++)
    g_string_append (g_string_append (sql, i == 0 ? " VALUES " : ","), places);
  return g_string_free (sql, FALSE);
}

gboolean
tolar_sql_insert_all (TolarStore *store, const char *head, const char *places, GPtrArray *items,
                      TolarRowBinder bind_row, gconstpointer data, GError **error)
{
  g_autofree char *many = dup_insert (head, places, ROWS_AT_ONCE),
                  *one = dup_insert (head, places, 1);

  for (guint done = 0; done < items->len;) {
    guint count = items->len - done >= ROWS_AT_ONCE ? ROWS_AT_ONCE : 1;
    g_autoptr (TolarQuery) query = prepare (store, count > 1 ? many : one);

    for (; count > 0; count--)
      bind_row (query, items, done++, data);
    tolar_query_next (query);
    if (!tolar_query_finish (query, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
tolar_sql_script (TolarStore *store, const char *sql, GError **error)
{
  int result = sqlite3_exec (store->db, sql, NULL, NULL, NULL);

  return result == SQLITE_OK || tolar_sql_fail (store, result, error);
}
