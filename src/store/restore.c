#include "store/restore.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "store/backup-private.h"
#include "store/carry-over.h"
#include "store/open.h"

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
      tolar_sql_copy_to_file (source, draft, error) ? tolar_store_open (draft, error) : NULL;
  if (store && !is_whole (store))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("%s is not a whole backup of Tolar."),
                            backup);
  return g_steal_pointer (&store);
}

static gboolean
move_aside (const char *path, const char *aside, GError **error)
{
  static const char *const endings[] = { "", "-wal", "-shm" };

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++) {
    g_autofree char *from = g_strconcat (path, endings[i], NULL),
                    *to = g_strconcat (aside, endings[i], NULL);

    if (g_rename (from, to) != 0 && errno != ENOENT)
      return tolar_sql_fail_file (from, g_strerror (errno), error);
  }
  return TRUE;
}

/* A whole database is overwritten through SQLite, so that other processes may keep it open. */
static gboolean
replace (const char *path, TolarStore *source, const char *aside, GError **error)
{
  g_autoptr (TolarStore) store = tolar_store_open (path, NULL);

  if (store && is_whole (store)) {
    if (!tolar_store_carry_over (source, store, error) ||
        !tolar_store_back_up (store, aside, error))
      return FALSE;
  } else {
    /* The damage may lie elsewhere than in the orders. */
    if (!(store && tolar_store_carry_over (source, store, NULL)) &&
        !tolar_store_mark_restored (source, error))
      return FALSE;
    g_clear_pointer (&store, tolar_store_close);
    store = move_aside (path, aside, error) ? tolar_store_open (path, error) : NULL;
  }

  int result = store ? tolar_sql_copy (source->db, store->db) : SQLITE_OK;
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
