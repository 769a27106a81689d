#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "config.h"
#include "core/file.h"
#include "net/http.h"
#include "services/workspace-private.h"

#define LOCK_POLL_MS 20
#define MAX_USER_FILE_MEGABYTES 256

struct TolarLock {
  int fd;
};

void
tolar_services_init (void)
{
  tolar_http_init ();
  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, tolar_text_or (g_getenv ("TOLAR_LOCALE_DIR"), LOCALEDIR));
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

static gboolean
fail_path (const char *path, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_STORAGE, _ ("%s cannot be used: %s"), path,
                     g_strerror (errno));
}

char *
tolar_workspace_ensure_folder (TolarWorkspace *workspace, const char *name, GError **error)
{
  g_autofree char *path = g_build_filename (workspace->dir, name, NULL);

  return g_mkdir_with_parents (path, 0700) == 0 || fail_path (path, error) ? g_steal_pointer (&path)
                                                                           : NULL;
}

char *
tolar_prepare_database_path (const char *dir, GError **error)
{
  g_autofree char *folder = dir ? g_canonicalize_filename (dir, NULL)
                                : g_build_filename (g_get_user_data_dir (), "tolar", NULL);

  return g_mkdir_with_parents (folder, 0700) == 0 || fail_path (folder, error)
             ? g_build_filename (folder, "tolar.db", NULL)
             : NULL;
}

void
tolar_workspace_free (TolarWorkspace *workspace)
{
  g_clear_pointer (&workspace->store, tolar_store_close);
  g_free (workspace->dir);
  g_free (workspace);
}

gint64
tolar_workspace_get_revision (TolarWorkspace *workspace)
{
  return tolar_store_get_revision (workspace->store);
}

TolarSnapshot *
tolar_snapshot_take (TolarWorkspace *workspace)
{
  return tolar_store_begin_reading (workspace->store);
}

void
tolar_snapshot_free (TolarSnapshot *snapshot)
{
  tolar_unit_free (snapshot);
}

static TolarLock *
open_lock (TolarWorkspace *workspace, const char *name, GError **error)
{
  g_autofree char *folder = tolar_workspace_ensure_folder (workspace, "locks", error);

  if (folder == NULL)
    return NULL;

  g_autofree char *path = g_build_filename (folder, name, NULL);
  TolarLock lock = { open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600) };
  return lock.fd >= 0 || fail_path (path, error) ? g_memdup2 (&lock, sizeof lock) : NULL;
}

TolarLock *
tolar_lock_take (TolarWorkspace *workspace, const char *name, GCancellable *cancellable,
                 GError **error)
{
  g_autoptr (TolarLock) lock = open_lock (workspace, name, error);

  while (lock != NULL && flock (lock->fd, LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK && errno != EINTR) {
      fail_path (workspace->dir, error);
      return NULL;
    }
    if (g_cancellable_set_error_if_cancelled (cancellable, error))
      return NULL;
    g_usleep (LOCK_POLL_MS * G_TIME_SPAN_MILLISECOND);
  }
  return g_steal_pointer (&lock);
}

TolarLock *
tolar_lock_try (TolarWorkspace *workspace, const char *name)
{
  g_autoptr (TolarLock) lock = open_lock (workspace, name, NULL);

  return lock && flock (lock->fd, LOCK_EX | LOCK_NB) == 0 ? g_steal_pointer (&lock) : NULL;
}

void
tolar_lock_free (TolarLock *lock)
{
  close (lock->fd);
  g_free (lock);
}

GBytes *
tolar_read_user_file (const char *path, GError **error)
{
  return tolar_read_file (path, MAX_USER_FILE_MEGABYTES, error);
}

gboolean
tolar_write_user_file (const char *path, GBytes *contents, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return g_file_replace_contents (file, g_bytes_get_data (contents, NULL),
                                  g_bytes_get_size (contents), NULL, FALSE, G_FILE_CREATE_PRIVATE,
                                  NULL, NULL, error);
}

void
tolar_abandon_stream (GOutputStream *stream)
{
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();

  g_cancellable_cancel (cancelled);
  g_output_stream_close (stream, cancelled, NULL);
}

char *
tolar_read_secret_file (const char *path, GError **error)
{
  g_autoptr (GBytes) contents = tolar_read_small_file (path, error);

  if (contents == NULL)
    return NULL;

  gsize size;
  const char *text = g_bytes_get_data (contents, &size);
  if (size == 0)
    return g_strdup ("");
  if (!g_utf8_validate (text, (gssize) size, NULL))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("%s is not text in UTF-8."), path);

  gsize start = size >= 3 && memcmp (text, "\ufeff", 3) == 0 ? 3 : 0;
  size -= size > start && text[size - 1] == '\n';
  size -= size > start && text[size - 1] == '\r';
  return g_strndup (text + start, size - start);
}

void
tolar_remove_tree (const char *path)
{
  g_autoptr (GDir) dir =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);
  const char *name;

  while (dir && (name = g_dir_read_name (dir))) {
    g_autofree char *child = g_build_filename (path, name, NULL);
    tolar_remove_tree (child);
  }
  g_remove (path);
}
