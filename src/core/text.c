#include "core/text.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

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

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *clean = g_string_sized_new (strlen (valid));
  gboolean owes_space = FALSE;

  for (const char *p = valid; *p; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);
    if (c == ' ' || is_control (c)) {
      owes_space = clean->len > 0;
      continue;
    }
    if (owes_space)
      g_string_append_c (clean, ' ');
    owes_space = FALSE;
    g_string_append_unichar (clean, c);
  }
  return g_string_free (clean, clean->len == 0);
}

char *
tolar_text_remove_spaces (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *compact = g_string_new (NULL);

  for (const char *p = valid; *p; p = g_utf8_next_char (p))
    if (!g_unichar_isspace (g_utf8_get_char (p)))
      g_string_append_unichar (compact, g_utf8_get_char (p));
  return g_string_free (compact, FALSE);
}

char *
tolar_text_fold (const char *text)
{
  g_autofree char *decomposed = NULL;
  if (!g_str_is_ascii (text)) {
    g_autofree char *valid = g_utf8_make_valid (text, -1);
    text = decomposed = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKD);
  }

  GString *folded = g_string_sized_new (strlen (text));
  for (const char *p = text; *p; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);
    if (c == ',' && p > text && g_ascii_isdigit (p[-1]))
      g_string_append_c (folded, '.');
    else if (c < 0x80)
      g_string_append_c (folded, g_ascii_tolower (*p));
    else if (!g_unichar_ismark (c))
      g_string_append_unichar (folded, g_unichar_tolower (c));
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
