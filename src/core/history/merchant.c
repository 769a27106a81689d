#include "core/history/merchant.h"

#include <string.h>

#include "core/history/lexicon.h"
#include "core/values/text.h"

#define MAX_ACRONYM_LENGTH 3

/* As keys, between spaces. Each ends a name, unless it starts it. */
static const char tails[] = " praha prague brno ostrava plzen liberec olomouc pardubice zlin wien "
                            "berlin bratislava amsterdam stockholm dublin london luxembourg cz cze "
                            "cs vam dekuje dekujeme dankt eshop sro as spol ";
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

static gboolean
is_phrase (const char *text, gsize length, TolarPhraseKind kinds)
{
  g_autofree char *part = g_strndup (text, length), *words = tolar_lexicon_split (part);
  const char *end;

  return tolar_lexicon_match (words, kinds, &end) && *end == '\0';
}

static const char *
skip_lead (const char *text)
{
  const char *colon = strchr (text, ':');

  if (colon && (g_str_has_prefix (text, "Nákup") || g_str_has_prefix (text, "Platba")))
    text = colon + 1;

  gsize length = strcspn (text, "*,");
  if (text[length] != '\0' && text[length + 1] != '\0' &&
      is_phrase (text, length, TOLAR_PHRASE_GATEWAY | TOLAR_PHRASE_OPENING))
    return text + length + 1;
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

/* Some statements put the number of the user's card where the other party belongs. */
static gboolean
names_card (const TolarTransaction *transaction)
{
  const char *name = transaction->counterparty_name;

  return name && (strstr (name, "XXXX") || strstr (name, "****")) && strpbrk (name, G_CSET_DIGITS);
}

char *
tolar_find_merchant (const TolarTransaction *transaction)
{
  const char *text = transaction->counterparty_name;

  if (text == NULL || (transaction->message && names_card (transaction)))
    text = transaction->message;
  if (transaction->kind != TOLAR_KIND_CARD || text == NULL)
    return NULL;

  text = skip_lead (text);
  g_autofree char *head = g_strndup (text, strcspn (text, ",;*"));
  g_auto (GStrv) words = g_strsplit (head, " ", -1);
  GString *name = g_string_new (NULL);
  gboolean is_shouted = !has_lower_case (head);

  for (GStrv word = words; *word; word++) {
    if (**word == '\0')
      continue;
    if (name->len > 0 && (strpbrk (*word, G_CSET_DIGITS) || is_listed (tails, *word)))
      break;
    append_word (name, *word, is_shouted);
  }
  return g_string_free (name, name->len == 0);
}

gboolean
tolar_is_by_card (const TolarTransaction *transaction)
{
  return transaction->kind == TOLAR_KIND_CARD || names_card (transaction);
}

gboolean
tolar_is_from_terminal (const TolarTransaction *transaction)
{
  return tolar_is_by_card (transaction) ||
         (transaction->kind == TOLAR_KIND_OTHER && transaction->counterparty_account == NULL);
}

static const char *
skip_phrases (const char *word, TolarPhraseKind kinds)
{
  const char *end;

  while (tolar_lexicon_match (word, kinds, &end))
    word = tolar_lexicon_next_word (end);
  return word;
}

gboolean
tolar_is_through_gateway (const TolarTransaction *transaction)
{
  if (transaction->counterparty_name == NULL)
    return FALSE;

  g_autofree char *words = tolar_lexicon_split (transaction->counterparty_name);
  const TolarPhrase *gateway = tolar_lexicon_match (words, TOLAR_PHRASE_GATEWAY, NULL);
  if (gateway == NULL || strlen (gateway->letters) <= MAX_ACRONYM_LENGTH || strchr (words, '*'))
    return FALSE;
  return !tolar_is_from_terminal (transaction) ||
         *skip_phrases (words, TOLAR_PHRASE_GATEWAY | TOLAR_PHRASE_AFTER_NAME) == '\0';
}

static gboolean
has_digit (const char *word)
{
  return strcspn (word, G_CSET_DIGITS) < strcspn (word, " ,*");
}

static void
append_plain_word (GString *text, const char *gap, const char *word)
{
  if (text->len > 0)
    g_string_append (text, gap);
  g_string_append_len (text, word, (gssize) strcspn (word, " ,*"));
}

char *
tolar_dup_steady_words (const char *message)
{
  if (message == NULL)
    return NULL;

  g_autofree char *words = tolar_lexicon_split (message);
  GString *steady = g_string_new (NULL);
  gboolean is_in_run = FALSE;

  for (const char *word = words; *word; word = tolar_lexicon_next_word (word)) {
    if (!is_in_run)
      word = skip_phrases (word, TOLAR_PHRASE_BEFORE_NAME | TOLAR_PHRASE_REFUND);

    gboolean is_steady =
        *word && !has_digit (word) && !tolar_lexicon_match (word, TOLAR_PHRASE_MONTH, NULL);
    if (is_steady)
      append_plain_word (steady, is_in_run ? " " : TOLAR_WORDS_APART, word);
    is_in_run = is_steady;
  }
  return g_string_free (steady, steady->len == 0);
}

static char *
dup_name_words (const char *text)
{
  g_autofree char *words = tolar_lexicon_split (skip_lead (text));
  GString *name = g_string_new (NULL);

  for (const char *word = skip_phrases (words, TOLAR_PHRASE_BEFORE_NAME | TOLAR_PHRASE_REFUND);
       *word; word = tolar_lexicon_next_word (word)) {
    if (name->len > 0 && (word[-1] == ',' || has_digit (word) ||
                          tolar_lexicon_match (word, TOLAR_PHRASE_AFTER_NAME, NULL)))
      break;
    if (strspn (word, G_CSET_DIGITS) < strcspn (word, " ,*"))
      append_plain_word (name, " ", word);
  }
  return g_string_free (name, name->len == 0);
}

char *
tolar_dup_payee_words (const TolarTransaction *transaction)
{
  g_return_val_if_fail (transaction != NULL, NULL);

  if (tolar_is_through_gateway (transaction))
    return tolar_dup_steady_words (transaction->message);
  if (transaction->counterparty_name != NULL && !names_card (transaction))
    return dup_name_words (transaction->counterparty_name);
  if (tolar_is_by_card (transaction) && transaction->message != NULL)
    return dup_name_words (transaction->message);
  if (transaction->counterparty_account == NULL)
    return tolar_dup_steady_words (transaction->message);
  return NULL;
}

const char *
tolar_get_payee_account (const TolarTransaction *transaction)
{
  if (transaction->counterparty_account == NULL || tolar_is_by_card (transaction) ||
      tolar_is_through_gateway (transaction))
    return NULL;
  return transaction->counterparty_account;
}
