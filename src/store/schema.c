#include "store-resources.h"
#include "store/sql.h"
#include <glib/gi18n.h>

/* Step N is the resource schema-N.sql. A released step is never edited. Whoever adds the
 * second one must also back the file up before it runs. */
#define SCHEMA_VERSION 1
#define WAL_ATTEMPTS 500

static gboolean
read_version (TolarStore *store, int *out_version, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, "PRAGMA user_version", "");

  *out_version = tolar_query_next (query) ? tolar_query_int (query) : 0;
  if (!tolar_query_finish (query, error))
    return FALSE;
  if (*out_version > SCHEMA_VERSION)
    return tolar_fail (error, TOLAR_ERROR_STORAGE,
                       _ ("The database %s is from a newer Tolar. Update Tolar to open it."),
                       store->path);
  return TRUE;
}

/* The busy timeout does not cover this, so two first starts have to take turns by hand. */
static gboolean
enable_wal (TolarStore *store, GError **error)
{
  int result = SQLITE_BUSY;

  for (int i = 0; i < WAL_ATTEMPTS && result == SQLITE_BUSY; i++) {
    result = sqlite3_exec (store->db, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
    if (result == SQLITE_BUSY)
      g_usleep (10 * G_TIME_SPAN_MILLISECOND);
  }
  return result == SQLITE_OK || tolar_sql_fail (store, result, error);
}

static gboolean
run_step (TolarStore *store, int version, GError **error)
{
  g_autofree char *name =
      g_strdup_printf ("/io/github/tolar_app/Tolar/store/schema-%d.sql", version);
  g_autofree char *stamp = g_strdup_printf ("PRAGMA user_version = %d", version);
  g_autoptr (GBytes) script = g_resource_lookup_data (tolar_store_get_resource (), name, 0, error);

  return script && tolar_sql_script (store, g_bytes_get_data (script, NULL), error) &&
         tolar_sql_script (store, stamp, error);
}

gboolean
tolar_schema_migrate (TolarStore *store, GError **error)
{
  int version;

  if (!read_version (store, &version, error))
    return FALSE;
  if (version == SCHEMA_VERSION)
    return TRUE;
  if (!enable_wal (store, error))
    return FALSE;

  /* Another process may have done the work while we waited for the lock. */
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  if (unit == NULL || !read_version (store, &version, error))
    return FALSE;
  while (version < SCHEMA_VERSION)
    if (!run_step (store, ++version, error))
      return FALSE;
  return tolar_unit_commit (unit, error);
}
