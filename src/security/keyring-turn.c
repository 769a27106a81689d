#include "security/keyring-turn.h"

#include <fcntl.h>
#include <libsecret/secret.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

struct TolarKeyringTurn {
  GMutex mutex;
  char *path;  /* of the backend's file; NULL for the Secret Service */
  int folder;  /* locked; the file itself is replaced at each change */
  char *stamp; /* of the file as this process knows it */
};

static char *
dup_file_path (void)
{
  const char *backend = g_getenv ("SECRET_BACKEND");

  if (backend ? !g_str_equal (backend, "file")
              : !g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS))
    return NULL;
  return g_getenv ("SECRET_FILE_TEST_PATH")
             ? g_strdup (g_getenv ("SECRET_FILE_TEST_PATH"))
             : g_build_filename (g_get_user_data_dir (), "keyrings", "default.keyring", NULL);
}

static char *
dup_stamp (const char *path)
{
  struct stat info = { 0 };

  stat (path, &info);
  return g_strdup_printf ("%llu %lld.%ld", (unsigned long long) info.st_ino,
                          (long long) info.st_mtim.tv_sec, info.st_mtim.tv_nsec);
}

TolarKeyringTurn *
tolar_keyring_turn_take (void)
{
  static TolarKeyringTurn turn;

  g_mutex_lock (&turn.mutex);
  turn.path = dup_file_path ();
  if (turn.path == NULL)
    return &turn;

  g_autofree char *folder = g_path_get_dirname (turn.path);
  g_mkdir_with_parents (folder, 0700);
  turn.folder = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (turn.folder >= 0)
    flock (turn.folder, LOCK_EX);

  g_autofree char *stamp = dup_stamp (turn.path);
  if (turn.stamp && !g_str_equal (stamp, turn.stamp))
    secret_service_disconnect ();
  return &turn;
}

void
tolar_keyring_turn_end (TolarKeyringTurn *turn)
{
  if (turn->path != NULL) {
    g_free (turn->stamp);
    turn->stamp = dup_stamp (turn->path);
    if (turn->folder >= 0)
      close (turn->folder);
  }
  g_clear_pointer (&turn->path, g_free);
  g_mutex_unlock (&turn->mutex);
}
