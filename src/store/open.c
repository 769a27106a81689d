#include "store/open.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <unistd.h>

#include "core/values/date.h"
#include "store/schema/schema.h"
#include "store/sql.h"

#define BUSY_TIMEOUT_MS 60000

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

static void
get_prague_day (sqlite3_context *context, int n_arguments, sqlite3_value **arguments)
{
  sqlite3_result_int (context, tolar_date_from_time (sqlite3_value_int64 (arguments[0])));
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
tolar_store_open_as_it_is (const char *path, GError **error)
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
  sqlite3_create_function (store->db, "sort_key", 1, SQLITE_UTF8, NULL, tolar_sql_sort_key, NULL,
                           NULL);
  sqlite3_create_function (store->db, "prague_day", 1, SQLITE_UTF8, NULL, get_prague_day, NULL,
                           NULL);

  /* FULL, because an order must be on the disk itself before it is sent. */
  if (!tolar_sql_script (
          store, "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON",
          error))
    return NULL;
  return g_steal_pointer (&store);
}

TolarStore *
tolar_store_open (const char *path, GError **error)
{
  g_autoptr (TolarStore) store = tolar_store_open_as_it_is (path, error);

  return store && tolar_store_migrate (store, TOLAR_NO_PROGRESS, error) ? g_steal_pointer (&store)
                                                                        : NULL;
}
