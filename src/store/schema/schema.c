#include "store/schema/schema.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "store-resources.h"
#include "store/backup.h"
#include "store/history/categories.h"
#include "store/sql.h"

#define WAL_ATTEMPTS 500

/* The scripts that lead to each version. A released step is never edited. */
static const char *const step_scripts[] = {
  "schema-1", "2/accounts 2/orders 2/history 2/evidence 2/categories 2/search"
};

static gboolean
read_version (TolarStore *store, int newest, int *out_version, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, "PRAGMA user_version", "");

  *out_version = tolar_query_next (query) ? tolar_query_int (query) : 0;
  if (!tolar_query_finish (query, error))
    return FALSE;
  if (*out_version > newest)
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
    result = sqlite3_exec (store->db, "PRAGMA page_size = 8192; PRAGMA journal_mode = WAL", NULL,
                           NULL, NULL);
    if (result == SQLITE_BUSY)
      g_usleep (10 * G_TIME_SPAN_MILLISECOND);
  }
  return result == SQLITE_OK || tolar_sql_fail (store, result, error);
}

/* What a killed backup to @path left. */
static void
remove_drafts (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path),
                  *start = g_strconcat (path, TOLAR_DRAFT_SUFFIX, NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir && (name = g_dir_read_name (dir));) {
    g_autofree char *other = g_build_filename (folder, name, NULL);

    if (g_str_has_prefix (other, start))
      g_remove (other);
  }
}

static gboolean
back_up (TolarStore *store, int version, GError **error)
{
  g_autofree char *path = g_strdup_printf ("%s.version-%d", store->path, version);

  if (version == 0)
    return TRUE;
  remove_drafts (path);
  return tolar_store_back_up (store, path, error);
}

/* Statement by statement, so that there is progress to tell. */
static gboolean
run_step (TolarStore *store, const char *script, TolarProgress progress, GError **error)
{
  double length = (double) strlen (script);

  for (const char *rest = script; *rest != '\0';) {
    sqlite3_stmt *statement = NULL;
    int result = sqlite3_prepare_v2 (store->db, rest, -1, &statement, &rest);

    while (statement != NULL && (result == SQLITE_OK || result == SQLITE_ROW))
      result = sqlite3_step (statement);

    gboolean ok =
        result == SQLITE_OK || result == SQLITE_DONE || tolar_sql_fail (store, result, error);
    sqlite3_finalize (statement);
    if (!ok)
      return FALSE;
    tolar_progress_tell (progress, (double) (rest - script) / length);
  }
  return TRUE;
}

static gboolean
run_missing_steps (TolarStore *store, const char *const *steps, int n_steps, TolarProgress progress,
                   GError **error)
{
  g_autofree char *stamp = g_strdup_printf ("PRAGMA user_version = %d", n_steps);
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  int version;

  /* Another process may have done the work while we waited for the lock. */
  if (unit == NULL || !read_version (store, n_steps, &version, error))
    return FALSE;
  for (int step = MAX (version, 0); step < n_steps; step++)
    if (!run_step (store, steps[step], progress, error))
      return FALSE;
  return (version > 0 || tolar_store_add_starter_categories (store, error)) &&
         tolar_sql_script (store, stamp, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_schema_run_steps (TolarStore *store, const char *const *steps, int n_steps,
                        TolarProgress progress, GError **error)
{
  int version;

  if (!read_version (store, n_steps, &version, error))
    return FALSE;
  if (version == n_steps)
    return TRUE;

  /* A table that is made anew must not take its children with it. */
  gboolean ok = enable_wal (store, error) && back_up (store, version, error) &&
                tolar_sql_script (store, "PRAGMA foreign_keys = OFF", error) &&
                run_missing_steps (store, steps, n_steps, progress, error);
  return tolar_sql_script (store, "PRAGMA foreign_keys = ON", ok ? error : NULL) && ok;
}

static char *
read_step (const char *scripts)
{
  g_auto (GStrv) names = g_strsplit (scripts, " ", -1);
  GString *sql = g_string_new (NULL);

  for (GStrv name = names; *name; name++) {
    g_autofree char *path =
        g_strdup_printf ("/io/github/tolar_app/Tolar/store/schema/%s.sql", *name);
    g_autoptr (GBytes) script = g_resource_lookup_data (tolar_store_get_resource (), path, 0, NULL);

    g_string_append (sql, g_bytes_get_data (script, NULL));
  }
  return g_string_free (sql, FALSE);
}

gboolean
tolar_store_is_current (TolarStore *store)
{
  int version;

  return read_version (store, G_N_ELEMENTS (step_scripts), &version, NULL) &&
         version == G_N_ELEMENTS (step_scripts);
}

gboolean
tolar_store_migrate (TolarStore *store, TolarProgress progress, GError **error)
{
  g_autoptr (GPtrArray) steps = g_ptr_array_new_with_free_func (g_free);

  for (gsize i = 0; i < G_N_ELEMENTS (step_scripts); i++)
    g_ptr_array_add (steps, read_step (step_scripts[i]));
  return tolar_schema_run_steps (store, (const char *const *) steps->pdata, (int) steps->len,
                                 progress, error);
}
