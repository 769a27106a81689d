#include "formats/payments/isdocx.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"
#include "formats/decode.h"
#include "formats/xml.h"

#define MAX_UNPACKED_SIZE ((gsize) 32 * 1024 * 1024)
#define MAX_ENTRIES 1000

gboolean
tolar_isdocx_sniff (GBytes *contents)
{
  return g_bytes_get_size (contents) > 4 &&
         memcmp (g_bytes_get_data (contents, NULL), "PK\3\4", 4) == 0;
}

static GBytes *
read_entry (struct archive *zip, GError **error)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();
  guint8 block[16384];
  la_ssize_t count;

  while ((count = archive_read_data (zip, block, sizeof block)) > 0 &&
         data->len <= MAX_UNPACKED_SIZE)
    g_byte_array_append (data, block, (guint) count);
  if (count != 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The archive is damaged, or its invoice is too large."));
  return g_byte_array_free_to_bytes (g_steal_pointer (&data));
}

static gboolean
is_wanted (const char *path, const char *name)
{
  if (name != NULL)
    return g_str_equal (path, name);
  /* macOS packs a twin of each file, with its attributes. */
  return g_str_has_suffix (path, ".isdoc") && !g_str_has_prefix (path, "__MACOSX/");
}

/* The entry called @name, or with a NULL name the only invoice. NULL with no error if it is
 * absent. */
static GBytes *
extract (GBytes *contents, const char *name, GError **error)
{
  struct archive *zip = archive_read_new ();
  struct archive_entry *entry;
  GBytes *found = NULL;
  gboolean has_second = FALSE;

  /* The seeking reader skips an entry without unpacking it. */
  archive_read_support_format_zip_seekable (zip);
  gboolean is_open = archive_read_open_memory (zip, g_bytes_get_data (contents, NULL),
                                               g_bytes_get_size (contents)) == ARCHIVE_OK;
  for (int i = 0; is_open && i < MAX_ENTRIES; i++) {
    int result = archive_read_next_header (zip, &entry);

    if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
      break;

    const char *path = tolar_text_or (archive_entry_pathname_utf8 (entry),
                                      tolar_text_or (archive_entry_pathname (entry), ""));
    if (!is_wanted (path, name))
      continue;
    has_second = found != NULL;
    if (has_second || (found = read_entry (zip, error)) == NULL)
      break;
  }
  archive_read_free (zip);
  if (!has_second)
    return found;
  g_bytes_unref (found);
  return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                          _ ("The archive holds several invoices. Unpack it, and choose them."));
}

GBytes *
tolar_isdocx_unpack (GBytes *contents, GError **error)
{
  g_autoptr (GBytes) manifest = extract (contents, "manifest.xml", NULL);
  g_autofree char *text = manifest ? tolar_decode_text (manifest, NULL) : NULL;
  g_autoptr (xmlDoc) document = text ? tolar_xml_parse (text, NULL) : NULL;
  g_autofree char *name = tolar_xml_dup_attribute (
      tolar_xml_find (xmlDocGetRootElement (document), "maindocument"), "filename");
  g_autoptr (GError) cause = NULL;
  GBytes *invoice = extract (contents, name, &cause);

  if (invoice != NULL)
    return invoice;
  return tolar_fail_null (error, TOLAR_ERROR_INVALID, "%s",
                          cause ? cause->message : _ ("The archive holds no ISDOC invoice."));
}
