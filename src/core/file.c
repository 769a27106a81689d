#include "core/file.h"

#include <glib/gi18n.h>

#define READ_SIZE ((gsize) 64 * 1024)

GBytes *
tolar_read_file (const char *path, guint max_megabytes, GError **error)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, &cause);
  g_autoptr (GByteArray) contents = g_byte_array_new ();
  gssize count = stream ? 1 : -1;

  while (count > 0) {
    guint length = contents->len;

    if (length > max_megabytes * 1024 * 1024)
      return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("%s is larger than %u MB."), path,
                              max_megabytes);
    g_byte_array_set_size (contents, length + READ_SIZE);
    count = g_input_stream_read (G_INPUT_STREAM (stream), contents->data + length, READ_SIZE, NULL,
                                 &cause);
    g_byte_array_set_size (contents, length + (guint) MAX (count, 0));
  }
  return count == 0 ? g_byte_array_free_to_bytes (g_steal_pointer (&contents))
                    : tolar_fail_null (error, TOLAR_ERROR_INVALID, "%s", cause->message);
}
