#include "store/backup.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/stat.h>

#include "core/values/text.h"
#include "store/sql.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3, sqlite3_close)

static int
copy (sqlite3 *from, sqlite3 *to)
{
  sqlite3_backup *backup = sqlite3_backup_init (to, "main", from, "main");
  int result = backup ? sqlite3_backup_step (backup, -1) : sqlite3_errcode (to);

  sqlite3_backup_finish (backup);
  return result == SQLITE_DONE ? SQLITE_OK : result;
}

static gboolean
fail_file (const char *path, const char *cause, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_STORAGE, _ ("%s cannot be used: %s"), path, cause);
}

/* Into a new file, which stands alone: it needs no write-ahead log beside it. */
static gboolean
copy_to_file (sqlite3 *from, char *pattern, GError **error)
{
  int fd = g_mkstemp (pattern);
  g_autoptr (sqlite3) to = NULL;

  if (fd < 0)
    return fail_file (pattern, g_strerror (errno), error);
  g_close (fd, NULL);

  int result = sqlite3_open (pattern, &to);
  result = result == SQLITE_OK ? copy (from, to) : result;
  result = result == SQLITE_OK ? sqlite3_exec (to, "PRAGMA journal_mode = DELETE", NULL, NULL, NULL)
                               : result;
  if (result != SQLITE_OK)
    g_remove (pattern);
  return result == SQLITE_OK || fail_file (pattern, sqlite3_errstr (result), error);
}

static gboolean
is_same_file (const char *path, const char *other)
{
  struct stat a, b;

  return stat (path, &a) == 0 && stat (other, &b) == 0 && a.st_dev == b.st_dev &&
         a.st_ino == b.st_ino;
}

gboolean
tolar_store_back_up (TolarStore *store, const char *path, GError **error)
{
  g_autofree char *draft = g_strconcat (path, ".XXXXXX", NULL);

  if (is_same_file (path, store->path))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("That is the database itself. Choose another file."));
  if (!copy_to_file (store->db, draft, error))
    return FALSE;
  if (g_rename (draft, path) == 0)
    return TRUE;
  fail_file (path, g_strerror (errno), error);
  g_remove (draft);
  return FALSE;
}

static gboolean
is_whole (TolarStore *store)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, "PRAGMA integrity_check (1)", "");

  return tolar_query_next (query) && g_strcmp0 (tolar_query_text (query), "ok") == 0;
}

/* A migrated copy of @backup at @draft. */
static TolarStore *
open_copy (const char *backup, char *draft, GError **error)
{
  g_autoptr (sqlite3) source = NULL;
  gboolean is_ours = sqlite3_open_v2 (backup, &source, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
                     sqlite3_exec (source, "SELECT 1 FROM coverage, connection_settings LIMIT 0",
                                   NULL, NULL, NULL) == SQLITE_OK;

  if (!is_ours)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("%s is not a whole backup of Tolar."),
                            backup);

  g_autoptr (TolarStore) store =
      copy_to_file (source, draft, error) ? tolar_store_open (draft, error) : NULL;
  if (store && !is_whole (store))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("%s is not a whole backup of Tolar."),
                            backup);
  /* The backup cannot know what was sent after it was made. */
  return store && tolar_sql_run (store, error,
                                 "UPDATE orders SET is_held = 1, problem_field = 0, problem = ? "
                                 "WHERE state = 0 AND NOT is_template",
                                 "t",
                                 _ ("This draft comes from a backup, and may have been paid since. "
                                    "Check that, then edit it to release it."))
             ? g_steal_pointer (&store)
             : NULL;
}

static gboolean
move_aside (const char *path, const char *aside, GError **error)
{
  static const char *const endings[] = { "", "-wal", "-shm" };

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++) {
    g_autofree char *from = g_strconcat (path, endings[i], NULL),
                    *to = g_strconcat (aside, endings[i], NULL);

    if (g_rename (from, to) != 0 && errno != ENOENT)
      return fail_file (from, g_strerror (errno), error);
  }
  return TRUE;
}

/* A whole database is overwritten through SQLite, so that other processes may keep it open. */
static gboolean
replace (const char *path, TolarStore *source, const char *aside, GError **error)
{
  g_autoptr (TolarStore) store = tolar_store_open (path, NULL);

  if (store && is_whole (store)) {
    if (!tolar_store_back_up (store, aside, error))
      return FALSE;
  } else {
    g_clear_pointer (&store, tolar_store_close);
    store = move_aside (path, aside, error) ? tolar_store_open (path, error) : NULL;
  }

  int result = store ? copy (source->db, store->db) : SQLITE_OK;
  return store && (result == SQLITE_OK || tolar_sql_fail (store, result, error));
}

gboolean
tolar_store_restore (const char *path, const char *backup, const char *aside, GError **error)
{
  g_autofree char *draft = g_strconcat (path, ".XXXXXX", NULL);
  g_autoptr (TolarStore) source = open_copy (backup, draft, error);
  gboolean ok = source && replace (path, source, aside, error);

  g_clear_pointer (&source, tolar_store_close);
  g_remove (draft);
  return ok;
}
