#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <unistd.h>

#include "store/sql.h"

#define BUSY_TIMEOUT_MS 60000

/* A large import would write the same pages many times through the usual one. */
#define WRITING_CACHE "PRAGMA cache_size = -64000;"
#define USUAL_CACHE "PRAGMA cache_size = -2000;"

struct TolarUnit {
  TolarStore *store;
  gboolean is_committed;
};

static void
finalize_statement (gpointer statement)
{
  sqlite3_finalize (statement);
}

/* Statements are long and few. */
static guint
hash_by_length (gconstpointer sql)
{
  return (guint) strlen (sql);
}

/* The statistics take a lock at each allocation. */
static gpointer
configure_sqlite (gpointer data)
{
  sqlite3_config (SQLITE_CONFIG_MEMSTATUS, 0);
  return NULL;
}

/* SQLite would make the file world-readable. */
static gboolean
ensure_private_file (const char *path, GError **error)
{
  G_LOCK_DEFINE_STATIC (creation);

  /* Closing any descriptor of the file drops the locks that other threads hold on it, so only a
   * new file is opened, and no thread goes on before it is closed. */
  G_LOCK (creation);
  int fd = open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  int cause = errno;
  if (fd >= 0)
    close (fd);
  G_UNLOCK (creation);

  return fd >= 0 || cause == EEXIST ||
         tolar_fail (error, TOLAR_ERROR_STORAGE, _ ("The database %s cannot be used: %s"), path,
                     g_strerror (cause));
}

TolarStore *
tolar_store_open (const char *path, GError **error)
{
  static GOnce once = G_ONCE_INIT;
  g_autoptr (TolarStore) store = g_new0 (TolarStore, 1);

  g_once (&once, configure_sqlite, NULL);

  store->path = g_strdup (path);
  store->statements = g_hash_table_new_full (hash_by_length, g_str_equal, NULL, finalize_statement);

  if (!ensure_private_file (path, error))
    return NULL;

  int result =
      sqlite3_open_v2 (path, &store->db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
  if (result != SQLITE_OK) {
    tolar_sql_fail (store, result, error);
    return NULL;
  }
  sqlite3_busy_timeout (store->db, BUSY_TIMEOUT_MS);
  sqlite3_create_function (store->db, "thousandths", 2, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                           tolar_sql_thousandths, NULL, NULL);

  /* FULL, because an order must be on the disk itself before it is sent. */
  if (!tolar_sql_script (
          store, "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON",
          error) ||
      !tolar_schema_migrate (store, error))
    return NULL;
  return g_steal_pointer (&store);
}

void
tolar_store_close (TolarStore *store)
{
  g_hash_table_unref (store->statements);
  sqlite3_close (store->db);
  g_free (store->path);
  g_free (store);
}

static TolarUnit *
begin (TolarStore *store, const char *sql, GError **error)
{
  if (!tolar_sql_script (store, sql, error))
    return NULL;

  TolarUnit *unit = g_new0 (TolarUnit, 1);
  unit->store = store;
  return unit;
}

TolarUnit *
tolar_store_begin (TolarStore *store, GError **error)
{
  return begin (store, WRITING_CACHE "BEGIN IMMEDIATE", error);
}

TolarUnit *
tolar_store_begin_reading (TolarStore *store)
{
  return begin (store, "BEGIN", NULL);
}

/* All at once: row by row, FTS5 would write a segment for each. */
static gboolean
index_new_transactions (TolarStore *store, GError **error)
{
  gboolean is_needed = store->has_unindexed;

  store->has_unindexed = FALSE;
  return !is_needed ||
         tolar_sql_script (store,
                           "INSERT INTO search (rowid, search_text) SELECT id, search_text FROM "
                           "transactions WHERE id > (SELECT last_id FROM indexed);"
                           "INSERT INTO day_totals SELECT date, account_id, category_id, amount > "
                           "0, sum(amount) FROM transactions NOT INDEXED WHERE id > (SELECT "
                           "last_id FROM indexed) AND status != 2 GROUP BY 1, 2, 3, 4 "
                           "ON CONFLICT DO UPDATE SET amount = amount + excluded.amount;"
                           "UPDATE indexed SET last_id = max(last_id, (SELECT coalesce(max(id), 0) "
                           "FROM transactions))",
                           error);
}

gboolean
tolar_unit_commit (TolarUnit *unit, GError **error)
{
  if (!index_new_transactions (unit->store, error) ||
      !tolar_sql_script (unit->store, "COMMIT", error))
    return FALSE;
  unit->is_committed = TRUE;
  return TRUE;
}

void
tolar_unit_free (TolarUnit *unit)
{
  if (!unit->is_committed)
    tolar_sql_script (unit->store, "ROLLBACK", NULL);
  tolar_sql_script (unit->store, USUAL_CACHE, NULL);
  g_free (unit);
}

gint64
tolar_store_get_revision (TolarStore *store)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, "PRAGMA data_version", "");

  return tolar_query_next (query) ? tolar_query_int64 (query) : 0;
}
