#include "banks/pace.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/file.h>
#include <unistd.h>

#define POLL_MS 100

/* A locked file that holds the time of the last request, in microseconds. */
static int
open_stamp (TolarSession *session)
{
  g_autofree char *folder = g_build_filename (session->data_dir, "locks", NULL);
  g_autofree char *path = g_strconcat (folder, "/pace-", session->connection->uuid, NULL);
  int fd = g_mkdir_with_parents (folder, 0700) == 0
               ? open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600)
               : -1;

  if (fd >= 0)
    flock (fd, LOCK_EX);
  return fd;
}

static gboolean
write_stamp (int fd, gint64 time)
{
  return pwrite (fd, &time, sizeof time, 0) == sizeof time;
}

gboolean
tolar_pace_wait (TolarSession *session, int seconds, GError **error)
{
  while (!g_cancellable_set_error_if_cancelled (session->cancellable, error)) {
    int fd = open_stamp (session);
    gint64 last = 0, now = g_get_real_time ();

    /* A time in the future is left by a clock that was set back. */
    gboolean must_wait = fd >= 0 && read (fd, &last, sizeof last) == sizeof last && now >= last &&
                         now < last + seconds * G_TIME_SPAN_SECOND;
    gboolean ok = must_wait || (fd >= 0 && write_stamp (fd, now)) ||
                  tolar_fail (error, TOLAR_ERROR_STORAGE, _ ("%s cannot be used: %s"),
                              session->data_dir, g_strerror (errno));

    if (fd >= 0)
      close (fd);
    if (!must_wait)
      return ok;
    if (session->on_wait != NULL)
      session->on_wait (session->on_page_data, seconds - (int) ((now - last) / G_TIME_SPAN_SECOND));
    g_usleep (POLL_MS * G_TIME_SPAN_MILLISECOND);
  }
  return FALSE;
}

void
tolar_pace_note (TolarSession *session, gboolean was_sent)
{
  int fd = open_stamp (session);

  if (fd >= 0) {
    write_stamp (fd, was_sent ? g_get_real_time () : 0);
    close (fd);
  }
}
