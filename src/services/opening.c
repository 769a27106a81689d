#include "services/opening.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "services/history/classify.h"
#include "services/workspace-private.h"
#include "store/open.h"
#include "store/schema/schema.h"

/* A smaller database is upgraded within a second. */
#define LARGE_BYTES (16 << 20)
#define SHARE_OF_SCHEMA 0.5

static gboolean
is_outdated (TolarStore *store)
{
  return !tolar_store_is_current (store) || tolar_are_categories_outdated (store);
}

static gboolean
is_large (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 && status.st_size > LARGE_BYTES;
}

static gboolean
upgrade (TolarWorkspace *workspace, TolarProgress progress, GError **error)
{
  /* It may take longer than another process would wait for the database. A full disk may have no
   * room for the lock, but the history must still open, with the categories that it has. */
  g_autoptr (TolarLock) lock G_GNUC_UNUSED = tolar_lock_take (workspace, "upgrade", NULL, NULL);

  progress.start = 0;
  progress.share = tolar_store_is_current (workspace->store) ? 0 : SHARE_OF_SCHEMA;
  tolar_progress_tell (progress, 0);
  if (!tolar_store_migrate (workspace->store, progress, error))
    return FALSE;
  progress.start = progress.share;
  progress.share = 1 - progress.start;
  if (tolar_are_categories_outdated (workspace->store))
    tolar_renew_categories (workspace->store, progress, NULL);
  return TRUE;
}

static TolarWorkspace *
open_folder (const char *dir, gboolean can_wait, TolarProgress progress, GError **error)
{
  g_autofree char *database = tolar_prepare_database_path (dir, error);

  if (database == NULL)
    return NULL;

  g_autoptr (TolarWorkspace) workspace = g_new0 (TolarWorkspace, 1);
  workspace->dir = g_path_get_dirname (database);
  workspace->store = tolar_store_open_as_it_is (database, error);
  if (workspace->store == NULL)
    return NULL;
  if (!is_outdated (workspace->store))
    return g_steal_pointer (&workspace);
  if (!can_wait && is_large (database)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK,
                         _ ("Upgrading the stored data…"));
    return NULL;
  }
  return upgrade (workspace, progress, error) ? g_steal_pointer (&workspace) : NULL;
}

TolarWorkspace *
tolar_workspace_open (const char *dir, GError **error)
{
  return open_folder (dir, TRUE, TOLAR_NO_PROGRESS, error);
}

TolarWorkspace *
tolar_workspace_open_at_once (const char *dir, GError **error)
{
  return open_folder (dir, FALSE, TOLAR_NO_PROGRESS, error);
}

TolarWorkspace *
tolar_workspace_open_slowly (const char *dir, TolarProgress progress, GError **error)
{
  return open_folder (dir, TRUE, progress, error);
}
