#include "core/history/merchant.h"

#include <string.h>

#include "core/values/text.h"

#define MAX_ACRONYM_LENGTH 3

/* As keys, between spaces. Each ends a name, unless it starts it. */
static const char tails[] = " praha prague brno ostrava plzen liberec olomouc pardubice zlin wien "
                            "berlin bratislava amsterdam stockholm dublin london luxembourg cz cze "
                            "cs dekuje dekujeme dankt eshop sro as spol ";
/* Short words that are no acronyms. */
static const char plain_words[] = " na u v ve am see max dr oil bar pub the and air ";

static gboolean
is_listed (const char *list, const char *word)
{
  g_autofree char *key = tolar_text_to_key (word);
  gsize length = strlen (key);

  for (const char *found = list; length > 0 && (found = strstr (found + 1, key));)
    if (found[-1] == ' ' && found[length] == ' ')
      return TRUE;
  return FALSE;
}

static const char *
skip_lead (const char *text)
{
  const char *star = strchr (text, '*');
  const char *colon = strchr (text, ':');

  if (colon && (g_str_has_prefix (text, "Nákup") || g_str_has_prefix (text, "Platba")))
    return colon + 1;
  if (star && star[1] &&
      g_regex_match_simple ("^(gopay|paypal|sumup|comgate|payu|zettle_?|sq|nyx) *\\*", text,
                            G_REGEX_CASELESS, 0))
    return star + 1;
  return text;
}

static gboolean
has_lower_case (const char *text)
{
  for (; *text; text = g_utf8_next_char (text))
    if (g_unichar_islower (g_utf8_get_char (text)))
      return TRUE;
  return FALSE;
}

static void
append_word (GString *name, const char *word, gboolean is_shouted)
{
  const char *rest = g_utf8_next_char (word);
  gboolean is_kept = !is_shouted || (g_utf8_strlen (word, -1) <= MAX_ACRONYM_LENGTH &&
                                     !is_listed (plain_words, word));
  g_autofree char *lowered = is_kept ? NULL : g_utf8_strdown (rest, -1);

  if (name->len > 0)
    g_string_append_c (name, ' ');
  g_string_append (g_string_append_len (name, word, rest - word), lowered ? lowered : rest);
}

char *
tolar_find_merchant (const TolarTransaction *transaction)
{
  const char *text = tolar_text_or (transaction->counterparty_name, transaction->message);

  if (transaction->kind != TOLAR_KIND_CARD || text == NULL)
    return NULL;

  text = skip_lead (text);
  g_autofree char *head = g_strndup (text, strcspn (text, ",;*"));
  g_auto (GStrv) words = g_strsplit (head, " ", -1);
  GString *name = g_string_new (NULL);

  for (GStrv word = words; *word; word++) {
    if (**word == '\0')
      continue;
    if (name->len > 0 && (strpbrk (*word, G_CSET_DIGITS) || is_listed (tails, *word)))
      break;
    append_word (name, *word, !has_lower_case (head));
  }
  return g_string_free (name, name->len == 0);
}
