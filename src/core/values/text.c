#include "core/values/text.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define N_LATIN 0x180

static gboolean
is_control (gunichar c)
{
  gboolean overrides_direction = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  return g_unichar_iscntrl (c) || overrides_direction || c == 0x2028 || c == 0x2029;
}

gboolean
tolar_text_is_digits (const char *text)
{
  return !tolar_text_is_empty (text) && text[strspn (text, "0123456789")] == '\0';
}

gboolean
tolar_text_is_plain (const char *text)
{
  if (!g_utf8_validate (text, -1, NULL))
    return FALSE;
  for (const char *p = text; *p; p = g_utf8_next_char (p))
    if (is_control (g_utf8_get_char (p)))
      return FALSE;
  return TRUE;
}

char *
tolar_text_clean (const char *text)
{
  if (text == NULL)
    return NULL;

  char *clean = g_utf8_make_valid (text, -1), *end = clean;
  for (const char *p = clean, *next; *p; p = next) {
    next = g_utf8_next_char (p);
    if (*p > ' ' && *p <= '~') {
      *end++ = *p;
    } else if (*p != ' ' && !is_control (g_utf8_get_char (p))) {
      while (p < next)
        *end++ = *p++;
    } else if (end > clean && end[-1] != ' ') {
      *end++ = ' ';
    }
  }
  end -= end > clean && end[-1] == ' ';
  *end = '\0';
  if (end == clean)
    g_clear_pointer (&clean, g_free);
  return clean;
}

char *
tolar_text_cut (const char *text, glong limit)
{
  if (text == NULL)
    return NULL;
  return g_strchomp (g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), limit)));
}

char *
tolar_text_remove_spaces (const char *text)
{
  char *compact = g_utf8_make_valid (text, -1), *end = compact;

  for (const char *p = compact, *next; *p; p = next) {
    next = g_utf8_next_char (p);
    if ((*p > ' ' && *p <= '~') || !g_unichar_isspace (g_utf8_get_char (p)))
      while (p < next)
        *end++ = *p++;
  }
  *end = '\0';
  return compact;
}

static void
append_folded (GString *folded, gunichar c)
{
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
  gsize n_parts = g_unichar_fully_decompose (c, TRUE, parts, G_N_ELEMENTS (parts));

  for (gsize i = 0; i < n_parts; i++)
    if (!g_unichar_ismark (parts[i]))
      g_string_append_unichar (folded, g_unichar_tolower (parts[i]));
}

/* The ASCII letter that each two-byte Latin letter folds to, or 0. Czech text is full of them. */
static gpointer
make_latin_table (gpointer data)
{
  static char table[N_LATIN];
  g_autoptr (GString) folded = g_string_new (NULL);

  for (gunichar c = 0x80; c < N_LATIN; c++) {
    append_folded (g_string_truncate (folded, 0), c);
    if (folded->len == 1)
      table[c] = *folded->str;
  }
  return table;
}

char *
tolar_text_fold (const char *text)
{
  static GOnce once = G_ONCE_INIT;
  const char *latin = g_once (&once, make_latin_table, NULL);
  GString *folded = g_string_sized_new (strlen (text));

  for (const char *p = text; *p;) {
    gunichar c = (guchar) *p < 0x80 ? (gunichar) *p : g_utf8_get_char_validated (p, -1);
    gboolean is_valid = c < (gunichar) -2;

    if (c == ',' && p > text && g_ascii_isdigit (p[-1]))
      g_string_append_c (folded, '.');
    else if (c < 0x80)
      g_string_append_c (folded, c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
    else if (c < N_LATIN && latin[c])
      g_string_append_c (folded, latin[c]);
    else
      append_folded (folded, is_valid ? c : 0xfffd);
    p = c >= 0x80 && is_valid ? g_utf8_next_char (p) : p + 1;
  }
  return g_string_free (folded, FALSE);
}

char *
tolar_text_to_key (const char *text)
{
  char *key = tolar_text_fold (text), *end = key;

  for (const char *p = key; *p; p++)
    if (g_ascii_isalnum (*p))
      *end++ = *p;
  *end = '\0';
  return key;
}

char *
tolar_text_to_ascii (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *composed = g_utf8_normalize (valid, -1, G_NORMALIZE_NFC);
  GString *plain = g_string_new (NULL);

  for (const char *p = composed; *p; p = g_utf8_next_char (p)) {
    g_autofree char *letter = g_strndup (p, g_utf8_next_char (p) - p);
    g_autofree char *ascii = g_str_to_ascii (letter, "C");

    g_string_append (plain, *ascii == '?' ? letter : ascii);
  }
  return g_string_free (plain, FALSE);
}

gsize
tolar_text_count_swift (const char *text)
{
  return strspn (text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "/-?:().,'+ ");
}

void
tolar_text_set (char **field, const char *text)
{
  char *copy = g_strdup (text);
  g_free (*field);
  *field = copy;
}

char *
tolar_text_random (gsize length)
{
  /* No I, L, O or U: a reference may be read out to the bank's support. */
  static const char alphabet[] = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
  char *text = g_malloc0 (length + 1);

  if (getentropy (text, length) != 0)
    g_error ("No secure random numbers: %s", g_strerror (errno));
  for (gsize i = 0; i < length; i++)
    text[i] = alphabet[(guchar) text[i] % 32];
  return text;
}

void
tolar_secret_free (TolarSecret *secret)
{
  if (secret != NULL)
    explicit_bzero (secret, strlen (secret));
  g_free (secret);
}

char *
tolar_text_to_words (const char *text)
{
  if (text == NULL)
    return NULL;

  char *words = tolar_text_fold (text), *end = words;
  for (const char *p = words; *p; p++) {
    if (g_ascii_isalnum (*p) || (guchar) *p >= 0x80)
      *end++ = *p;
    else if (end > words && end[-1] != ' ')
      *end++ = ' ';
  }
  *end = '\0';
  if (*g_strchomp (words) == '\0')
    g_clear_pointer (&words, g_free);
  return words;
}
