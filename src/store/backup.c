#include "store/backup.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/stat.h>

#include "store/backup-private.h"

int
tolar_sql_copy (sqlite3 *from, sqlite3 *to)
{
  sqlite3_backup *backup = sqlite3_backup_init (to, "main", from, "main");
  int result = backup ? sqlite3_backup_step (backup, -1) : sqlite3_errcode (to);

  sqlite3_backup_finish (backup);
  return result == SQLITE_DONE ? SQLITE_OK : result;
}

gboolean
tolar_sql_fail_file (const char *path, const char *cause, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_STORAGE, _ ("%s cannot be used: %s"), path, cause);
}

gboolean
tolar_sql_copy_to_file (sqlite3 *from, char *pattern, GError **error)
{
  int fd = g_mkstemp (pattern);
  g_autoptr (sqlite3) to = NULL;

  if (fd < 0)
    return tolar_sql_fail_file (pattern, g_strerror (errno), error);
  g_close (fd, NULL);

  int result = sqlite3_open (pattern, &to);
  result = result == SQLITE_OK ? tolar_sql_copy (from, to) : result;
  result = result == SQLITE_OK ? sqlite3_exec (to, "PRAGMA journal_mode = DELETE", NULL, NULL, NULL)
                               : result;
  if (result != SQLITE_OK)
    g_remove (pattern);
  return result == SQLITE_OK || tolar_sql_fail_file (pattern, sqlite3_errstr (result), error);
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
  g_autofree char *draft = g_strconcat (path, TOLAR_DRAFT_SUFFIX "XXXXXX", NULL);

  if (is_same_file (path, store->path))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("That is the database itself. Choose another file."));
  if (!tolar_sql_copy_to_file (store->db, draft, error))
    return FALSE;
  if (g_rename (draft, path) == 0)
    return TRUE;
  tolar_sql_fail_file (path, g_strerror (errno), error);
  g_remove (draft);
  return FALSE;
}
