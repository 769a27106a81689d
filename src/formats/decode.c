#include "formats/decode.h"

#include <glib/gi18n.h>
#include <string.h>

#define SNIFF_SIZE 200
#define DOS_END_OF_FILE '\x1a'

static const char *
find_wide_encoding (const char *data, gsize size)
{
  gsize zeros[2] = { 0 };

  if (size >= 2 && memcmp (data, "\xff\xfe", 2) == 0)
    return "UTF-16LE";
  if (size >= 2 && memcmp (data, "\xfe\xff", 2) == 0)
    return "UTF-16BE";
  size = MIN (size, SNIFF_SIZE);
  for (gsize i = 0; i < size; i++)
    zeros[i % 2] += data[i] == '\0';
  return zeros[1] > size / 4 ? "UTF-16LE" : zeros[0] > size / 4 ? "UTF-16BE" : NULL;
}

/* "RŮŽE" and "plášť" in Windows-1250 are valid UTF-8 too, of signs that no Czech text has. */
static gboolean
is_utf8_by_chance (const char *data, gsize size)
{
  static const char czech_letters[] =
      "\xc8\xc9\xcc\xcd\xd2\xd3\xd8\xd9\xda\xdd\xe1\xe9\xec\xed\x8a\x8d\x8e\x9a\x9d\x9e";
  gboolean has_any = FALSE;

  for (gsize i = 0; i < size; i++) {
    /* The ring of a decomposed "ů" has the bytes of "ĚŠ". */
    if (data[i] & 0x80 && (!strchr (czech_letters, data[i]) ||
                           (data[i] == '\xcc' && i > 0 && g_ascii_tolower (data[i - 1]) == 'u')))
      return FALSE;
    has_any |= (data[i] & 0x80) != 0;
  }
  return has_any;
}

/* A cut or a pasted piece leaves a few bad bytes among many accented letters of UTF-8. */
static gboolean
is_damaged_utf8 (const char *data, gsize size)
{
  gssize surplus = 0; /* of letters over bad bytes */

  for (const char *p = data, *end = data + size; p < end; p++) {
    if (!(*p & 0x80))
      continue;
    if ((gint32) g_utf8_get_char_validated (p, end - p) < 0) {
      surplus--;
      continue;
    }
    surplus += g_utf8_get_char (p) < 0x180 && g_unichar_isalpha (g_utf8_get_char (p));
    p = g_utf8_next_char (p) - 1;
  }
  return surplus > 1 && !memchr (data, '\0', size);
}

static char *
dup_legacy_encoding (const char *data, gsize size)
{
  g_autofree char *start = g_utf8_make_valid (data, (gssize) MIN (size, SNIFF_SIZE));
  g_autoptr (GRegex) declaration =
      g_regex_new ("^\\s*<\\?xml[^>]*encoding=[\"'](?!utf)([\\w-]+)", G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (declaration, start, 0, &match) ? g_match_info_fetch (match, 1)
                                                       : g_strdup ("WINDOWS-1250");
}

static void
unify_lines (char *text)
{
  const char *in = g_str_has_prefix (text, "\ufeff") ? text + 3 : text;

  while (*in != '\0' && !(*in == DOS_END_OF_FILE && in[1] == '\0')) {
    gsize plain = 1 + strcspn (in + 1, "\r\x1a");

    if (*in == '\r') {
      *text++ = '\n';
      /* Writing CRLF in text mode on Windows doubles the CR. */
      in += g_str_has_prefix (in, "\r\r\n") ? 3 : in[1] == '\n' ? 2 : 1;
      continue;
    }
    memmove (text, in, plain);
    text += plain;
    in += plain;
  }
  *text = '\0';
}

char *
tolar_decode_text (GBytes *contents, GError **error)
{
  gsize size, length = 0;
  const char *data = g_bytes_get_data (contents, &size);

  if (size == 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The file is empty."));

  g_autofree char *encoding = g_strdup (find_wide_encoding (data, size));
  gboolean has_mark = size >= 3 && memcmp (data, "\ufeff", 3) == 0;
  gboolean is_utf8 = g_utf8_validate_len (data, size, NULL);
  if (encoding == NULL && !is_utf8 && is_damaged_utf8 (data, size)) {
    char *mended = g_utf8_make_valid (data, (gssize) size);

    unify_lines (mended);
    return mended;
  }
  if (encoding == NULL && !has_mark && (!is_utf8 || is_utf8_by_chance (data, size)))
    encoding = dup_legacy_encoding (data, size);

  g_autofree char *text =
      encoding ? g_convert (data, (gssize) size, "UTF-8", encoding, NULL, &length, NULL)
               : g_strndup (data, size);
  if (text == NULL || !g_utf8_validate_len (text, encoding ? length : size, NULL))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The file is not text in UTF-8, UTF-16 or Windows-1250."));
  unify_lines (text);
  return g_steal_pointer (&text);
}

void
tolar_set_line_error (GError **error, int line, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (TOLAR_ERROR, TOLAR_ERROR_INVALID, format, args));
  va_end (args);
  tolar_blame_line (error, line);
}

gboolean
tolar_blame_line (GError **error, int line)
{
  g_prefix_error (error, _ ("line %d: "), line);
  return FALSE;
}

char *
tolar_next_line (char **cursor)
{
  return *cursor && **cursor ? strsep (cursor, "\n") : NULL;
}
