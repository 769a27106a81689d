#include "core/history/search-terms.h"

#include <string.h>

#include "core/history/filter.h"
#include "core/history/search-dates.h"
#include "core/history/search-pattern.h"
#include "core/values/account-number.h"
#include "core/values/bank-codes.h"
#include "core/values/text.h"

/* Of a word of a category's name, this many letters are enough. */
#define MIN_CATEGORY_LETTERS 4

/* In the search text, each field stands between line ends. Keys use that to ask for a whole one. */

typedef struct {
  TolarSearchTerms *terms;
  TolarDateRange history;
} Parser;

/* Adds the meanings of the words that start @text, and returns their length, or 0. */
typedef gsize (*Reader) (Parser *parser, const char *text);

static void
add_meaning (Parser *parser, TolarMeaning meaning)
{
  g_array_append_val (parser->terms->meanings, meaning);
}

static void
add_spelling (Parser *parser, char *key)
{
  add_meaning (parser, (TolarMeaning){ TOLAR_MEANING_TEXT, .key = key });
}

/* A Czech number is stored in its domestic form. A Slovak one has the same parts, and may also be
 * stored as an IBAN, which ends with them. */
static void
add_account (Parser *parser, const TolarAccountNumber *account)
{
  g_autofree char *domestic = tolar_account_number_to_string (account);
  g_autofree char *iban = tolar_account_number_to_iban (account);

  add_spelling (parser, g_strdup_printf ("\n%s\n", domestic));
  if (tolar_bank_code_get_name (account->bank_code) == NULL)
    add_spelling (parser, g_strdup_printf ("%s\n", iban + strlen ("CZ00")));
}

static gsize
read_iban (Parser *parser, const char *text)
{
  static TolarSearchPattern pattern = { "(?:iban:? ?)?(?:cz|sk)(?<digits>(?:[ -]?\\d){22})" };
  g_autoptr (GMatchInfo) match = tolar_search_pattern_match (&pattern, text);
  TolarAccountNumber account;

  if (match == NULL)
    return 0;

  g_autofree char *digits = tolar_search_match_dup (match, "digits");
  g_autofree char *czech = g_strconcat ("CZ", g_strdelimit (digits, "-", ' '), NULL);
  if (!tolar_account_number_read (czech, &account))
    return 0;
  add_account (parser, &account);
  return tolar_search_match_get_length (match);
}

static gsize
read_account (Parser *parser, const char *text)
{
  static TolarSearchPattern pattern = {
    "(?<number>(?:\\d{1,6}(?: ?- ?| ))?\\d{2,16}) ?/ ?(?<bank>\\d{4}|\\d00|710)"
  };
  g_autoptr (GMatchInfo) match = tolar_search_pattern_match (&pattern, text);
  TolarAccountNumber account;

  if (match == NULL)
    return 0;

  g_autofree char *number = tolar_search_match_dup (match, "number");
  g_autofree char *bank =
      g_strdup_printf ("%04d", (int) tolar_search_match_get_number (match, "bank"));
  if (!tolar_account_number_from_parts (number, bank, &account))
    return 0;
  /* Or it is some other number before an account's. */
  if (strchr (number, ' ') && !strchr (number, '-') &&
      !tolar_account_number_has_valid_checksum (&account))
    return 0;
  add_account (parser, &account);
  return tolar_search_match_get_length (match);
}

/* An account without its bank, or a symbol, where the stored spelling would differ. */
static gsize
read_number (Parser *parser, const char *text)
{
  static TolarSearchPattern pattern = { "(?<number>\\d{1,6}-\\d{2,10}|0\\d{3,15})" };
  g_autoptr (GMatchInfo) match = tolar_search_pattern_match (&pattern, text);
  g_autofree char *number = match ? tolar_search_match_dup (match, "number") : NULL;
  TolarAccountNumber account;

  if (!tolar_account_number_from_parts (number, "0000", &account) || account.number == 0)
    return 0;

  g_autofree char *domestic = tolar_account_number_to_string (&account);
  g_autofree char *iban = tolar_account_number_to_iban (&account);
  domestic[strcspn (domestic, "/")] = '\0';
  add_spelling (parser, g_strdup_printf ("\n%s/", domestic));
  add_spelling (parser, g_strdup_printf ("\n%s\n", domestic));
  if (account.prefix != 0)
    add_spelling (parser, g_strdup_printf ("%s\n", iban + strlen ("CZ000000")));
  return tolar_search_match_get_length (match);
}

static gsize
read_symbol (Parser *parser, const char *text)
{
  static TolarSearchPattern pattern = {
    "/?(?:(?<vs>v\\.? ?s|var(?:iabilni|iable)?)|(?<ks>k\\.?s|konst(?:antni)?|constant)|"
    "s\\.?s|spec(?:ificky|ific)?)\\.?(?: ?sym(?:bol|\\.)?)? ?[:=/]? ?(?<digits>\\d{1,10})"
  };
  g_autoptr (GMatchInfo) match = tolar_search_pattern_match (&pattern, text);
  g_autofree char *digits = match ? tolar_search_match_dup (match, "digits") : NULL;
  TolarSymbols symbols = tolar_symbols (digits, digits, NULL);
  TolarMeaning meaning = { TOLAR_MEANING_SYMBOL, .symbol.kind = TOLAR_SYMBOL_SS };

  if (tolar_symbols_are_empty (&symbols))
    return 0;
  if (tolar_search_match_has (match, "vs"))
    meaning.symbol.kind = TOLAR_SYMBOL_VS;
  if (tolar_search_match_has (match, "ks"))
    meaning.symbol.kind = TOLAR_SYMBOL_KS;
  g_strlcpy (meaning.symbol.digits,
             meaning.symbol.kind == TOLAR_SYMBOL_KS ? symbols.ks : symbols.vs,
             sizeof meaning.symbol.digits);
  meaning.key = g_strdup_printf ("\n%s\n", meaning.symbol.digits);
  add_meaning (parser, meaning);
  return tolar_search_match_get_length (match);
}

static gsize
read_date (Parser *parser, const char *text)
{
  g_autoptr (GArray) ranges = g_array_new (FALSE, FALSE, sizeof (TolarDateRange));
  gsize length = tolar_search_read_date (text, parser->history, ranges);

  for (guint i = 0; i < ranges->len; i++)
    add_meaning (parser, (TolarMeaning){ TOLAR_MEANING_DAYS,
                                         .days = g_array_index (ranges, TolarDateRange, i) });
  return length;
}

#define SIGN "(?:(?<sign>[-+]) ?)?"
#define NUMBER                                                                                     \
  "(?<whole>[1-9]\\d{0,2}(?<gap>[ .,'])\\d{3}(?:\\k<gap>\\d{3}){0,3}|[1-9]\\d{0,14}|0)"            \
  "(?:[.,](?<fraction>\\d\\d?)|(?<round>[.,]--?))?"
/* A lone "k" is a "Kč" being typed. */
#define CURRENCY                                                                                      \
  "(?<currency>kc|k$|korun[ay]?|€|eur[ao]?|\\$|£|zł|czk|usd|gbp|chf|pln|huf|sek|nok|dkk|ron|bgn|" \
  "uah|try|jpy|cny|cad|aud)"

static void
read_currency (const GMatchInfo *match, char currency[4])
{
  static const char *const signs[][2] = {
    { "k", "CZK" }, { "€", "EUR" }, { "$", "USD" }, { "£", "GBP" }, { "z", "PLN" }
  };
  g_autofree char *name = tolar_search_match_dup (match, "currency");
  g_autofree char *code = g_ascii_strup (name, -1);

  g_strlcpy (currency, code, 4);
  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_str_has_prefix (name, signs[i][0]))
      g_strlcpy (currency, signs[i][1], 4);
}

static int
read_sign (const GMatchInfo *match)
{
  g_autofree char *sign = tolar_search_match_dup (match, "sign");

  if (sign == NULL)
    return 0;
  return *sign == '-' ? -1 : 1;
}

/* "1234.5", or "1234". */
static char *
dup_plain_number (const GMatchInfo *match)
{
  g_autofree char *fraction = tolar_search_match_dup (match, "fraction");
  g_autofree char *whole =
      g_strdup_printf ("%" G_GINT64_FORMAT, tolar_search_match_get_number (match, "whole"));

  return g_strjoin (".", whole, tolar_search_match_has (match, "round") ? "00" : fraction, NULL);
}

/* With a currency it is exact, and may be what was paid abroad. */
static gsize
read_money (Parser *parser, const char *text)
{
  static TolarSearchPattern patterns[] = { { SIGN NUMBER " ?" CURRENCY },
                                           { SIGN CURRENCY " ?" NUMBER },
                                           { CURRENCY " ?" SIGN NUMBER } };
  g_autoptr (GMatchInfo) match = NULL;
  TolarMeaning meaning = { TOLAR_MEANING_ORIGINAL_AMOUNT };
  TolarMoney money;

  for (gsize i = 0; match == NULL && i < G_N_ELEMENTS (patterns); i++)
    match = tolar_search_pattern_match (&patterns[i], text);
  if (match == NULL)
    return 0;

  g_autofree char *number = dup_plain_number (match);
  read_currency (match, meaning.amount.currency);
  if (!tolar_money_parse (number, meaning.amount.currency, &money, NULL))
    return 0;
  meaning.amount.min = meaning.amount.max = money.minor;
  meaning.amount.sign = read_sign (match);
  add_meaning (parser, meaning);

  g_autofree char *stored = tolar_money_to_string (money);
  meaning.kind = TOLAR_MEANING_AMOUNT;
  meaning.key = g_strconcat (stored, "\n", NULL);
  add_meaning (parser, meaning);
  return tolar_search_match_get_length (match);
}

/* Without one, the rest of its decimals may be yet to come. */
static gsize
read_amount (Parser *parser, const char *text)
{
  static TolarSearchPattern pattern = { SIGN NUMBER };
  g_autoptr (GMatchInfo) match = tolar_search_pattern_match (&pattern, text);
  g_autofree char *number = match ? dup_plain_number (match) : NULL;
  TolarMeaning meaning = { TOLAR_MEANING_AMOUNT };

  if (number == NULL || !tolar_filter_parse_amount (number, &meaning.amount.min, NULL))
    return 0;

  const char *point = strchr (number, '.');
  gint64 spread = 1;
  for (gsize i = point ? strlen (point + 1) : 0; i < TOLAR_FILTER_DECIMALS; i++)
    spread *= 10;
  meaning.amount.max = meaning.amount.min + spread - 1;
  meaning.amount.sign = read_sign (match);

  gsize length = tolar_search_match_get_length (match);
  gboolean ends_at_point = point == NULL && !g_ascii_isdigit (text[length - 1]);
  meaning.key =
      g_strconcat (meaning.amount.sign < 0 ? "-" : "", number, ends_at_point ? "." : "", NULL);
  add_meaning (parser, meaning);
  return length;
}

/* The bits of the words in @length bytes from @start. */
static guint64
mark_words (const char *text, const char *start, gsize length)
{
  guint64 bit = 1, bits = 0;

  for (const char *p = text; p < start + length; p++) {
    if (*p == ' ')
      bit <<= 1;
    else if (p >= start)
      bits |= bit;
  }
  return bits;
}

/* Blots out the words that it takes. */
static void
read_all (Parser *parser, Reader read, char *text)
{
  GArray *meanings = parser->terms->meanings;

  for (char *word = text; *word; word += strcspn (word, " "), word += *word == ' ') {
    guint first = meanings->len;
    gsize length = read (parser, word);

    for (guint i = first; i < meanings->len; i++)
      g_array_index (meanings, TolarMeaning, i).words = mark_words (text, word, length);
    for (gsize i = 0; i < length; i++)
      if (word[i] != ' ')
        word[i] = '#';
  }
}

/* The same words as the folded text has, but with the commas that folding turns into points, and
 * with one kind of dash. */
static char *
dup_spelling (const char *text)
{
  static const char *const dashes[] = { "−", "‐", "‒", "–", "—" };
  g_autofree char *guarded = g_strdelimit (g_strdup (text), ",", ';');
  g_autofree char *folded = tolar_text_fold (guarded);
  g_autofree char *clean = tolar_text_clean (g_strdelimit (folded, ";", ','));
  GString *spelling = g_string_new (clean);

  for (gsize i = 0; i < G_N_ELEMENTS (dashes); i++)
    g_string_replace (spelling, dashes[i], "-", 0);
  return g_string_free (spelling, FALSE);
}

/* Whether the letters alone find all that it fits. */
static gboolean
adds_nothing (const TolarMeaning *meaning, GStrv words)
{
  for (guint i = 0; words[i]; i++)
    if (meaning->words >> i & 1 && !strstr (tolar_text_or (meaning->key, ""), words[i]))
      return FALSE;
  return TRUE;
}

static void
read_values (Parser *parser, const char *text)
{
  /* The plainer a form says what it is, the sooner it takes its words. */
  static const Reader readers[] = { read_iban,    read_symbol, read_money, read_date,
                                    read_account, read_number, read_amount };
  g_autofree char *spelling = dup_spelling (text);
  GArray *meanings = parser->terms->meanings;
  gboolean has_digits = strpbrk (spelling, G_CSET_DIGITS) != NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    if (has_digits || readers[i] == read_date)
      read_all (parser, readers[i], spelling);
  for (guint i = meanings->len; i-- > 0;)
    if (adds_nothing (&g_array_index (meanings, TolarMeaning, i), parser->terms->words))
      g_array_remove_index (meanings, i);
}

/* Whether @word is one of @name's, or the start of one. @name is folded. */
static gboolean
is_in_name (const char *word, const char *name)
{
  gsize length = strlen (word);

  if (length < MIN_CATEGORY_LETTERS || !g_ascii_isalpha (*word))
    return FALSE;
  for (const char *found = strstr (name, word); found; found = strstr (found + 1, word))
    if (found == name || !g_ascii_isalnum (found[-1]))
      return TRUE;
  return FALSE;
}

/* The bits of the words that name the category. @text is folded, with a space at either end. */
static guint64
find_name (GStrv words, const char *text, const char *name)
{
  g_autofree char *folded = tolar_text_fold (name);
  g_autofree char *whole = g_strconcat (" ", folded, " ", NULL);
  const char *found = strstr (text, whole);
  guint64 bits = found ? mark_words (text + 1, found + 1, strlen (folded)) : 0;

  for (guint i = 0; words[i]; i++)
    if (is_in_name (words[i], folded))
      bits |= G_GUINT64_CONSTANT (1) << i;
  return bits;
}

/* Those that the same words name share one meaning. */
static void
add_category (Parser *parser, guint64 words, gint64 id)
{
  GArray *meanings = parser->terms->meanings, *ids = NULL;

  for (guint i = 0; i < meanings->len; i++) {
    const TolarMeaning *meaning = &g_array_index (meanings, TolarMeaning, i);

    if (meaning->kind == TOLAR_MEANING_CATEGORY && meaning->words == words)
      ids = meaning->category_ids;
  }
  if (ids == NULL) {
    ids = g_array_new (FALSE, FALSE, sizeof (gint64));
    add_meaning (parser, (TolarMeaning){ TOLAR_MEANING_CATEGORY, words, .category_ids = ids });
  }
  g_array_append_val (ids, id);
}

static void
read_categories (Parser *parser, const char *clean, GPtrArray *categories)
{
  g_autofree char *text = g_strconcat (" ", clean, " ", NULL);

  for (guint i = 0; i < categories->len; i++) {
    const TolarCategory *category = categories->pdata[i];
    const char *names[] = { category->name, tolar_category_get_other_name (category->name) };
    guint64 words = 0;

    for (gsize j = 0; j < G_N_ELEMENTS (names); j++)
      words |= find_name (parser->terms->words, text, names[j]);
    if (words != 0)
      add_category (parser, words, category->id);
  }
}

static void
clear_meaning (gpointer data)
{
  TolarMeaning *meaning = data;

  g_free (meaning->key);
  if (meaning->kind == TOLAR_MEANING_CATEGORY)
    g_array_unref (meaning->category_ids);
}

TolarSearchTerms *
tolar_search_terms_parse (const char *text, GPtrArray *categories, TolarDateRange history)
{
  g_return_val_if_fail (categories != NULL, NULL);

  g_autofree char *folded = tolar_text_fold (tolar_text_or (text, ""));
  g_autofree char *clean = tolar_text_clean (folded);
  TolarSearchTerms *terms = g_new0 (TolarSearchTerms, 1);
  Parser parser = { terms, history };

  terms->words = g_strsplit (tolar_text_or (clean, ""), " ", TOLAR_SEARCH_MAX_WORDS);
  terms->meanings = g_array_new (FALSE, FALSE, sizeof (TolarMeaning));
  g_array_set_clear_func (terms->meanings, clear_meaning);
  /* Of too many words, the last holds all the rest. */
  if (clean != NULL && g_strv_length (terms->words) < TOLAR_SEARCH_MAX_WORDS) {
    read_values (&parser, text);
    read_categories (&parser, clean, categories);
  }
  return terms;
}

void
tolar_search_terms_free (TolarSearchTerms *terms)
{
  if (terms == NULL)
    return;
  g_strfreev (terms->words);
  g_array_unref (terms->meanings);
  g_free (terms);
}
