#include "core/history/lexicon.h"

#include <stdlib.h>
#include <string.h>

#include "core-resources.h"
#include "core/history/category.h"
#include "core/values/text.h"

#define N_CODES 10000
/* Shorter ones would be found across words, as "dm" in "D. M. Novák". */
#define MIN_LETTERS_TO_SPACE_FREELY 6

/* In the order of the bits of TolarPhraseKind. */
static const char *const list_names[] = { "names",    "leading",  "alone",  "trades",
                                          "purposes", "hints",    "income", "refunds",
                                          "gateways", "openings", "forms",  "fillers",
                                          "months",   "common",   "places", "people" };

typedef struct {
  const TolarPhrase *first, *end;
} Range;

typedef struct {
  GArray *phrases; /* sorted by their letters */
  GStringChunk *texts;
  Range by_initials[128][128]; /* by their first two letters */
  guint8 code_categories[N_CODES];
} Lexicon;

typedef struct {
  Lexicon *lexicon;
  gint64 category_id;
  TolarPhraseKind kind; /* 0 in a list of codes */
} Parser;

static GBytes *
read_file (void)
{
  return g_resource_lookup_data (tolar_core_get_resource (),
                                 "/io/github/tolar_app/Tolar/core/lexicon.txt", 0, NULL);
}

static void
add_codes (const Parser *parser, const char *range)
{
  char *end;
  gint64 first = g_ascii_strtoll (range, &end, 10), last = first;

  if (*end == '-')
    last = g_ascii_strtoll (end + 1, &end, 10);
  g_return_if_fail (*end == '\0' && first > 0 && last < N_CODES);
  for (gint64 code = first; code <= last; code++)
    parser->lexicon->code_categories[code] = (guint8) parser->category_id;
}

static void
add_phrase (const Parser *parser, const char *words)
{
  g_return_if_fail (words[strspn (words, G_CSET_a_2_z G_CSET_DIGITS " ")] == '\0' &&
                    strlen (words) > 1);

  char *letters = g_string_chunk_insert (parser->lexicon->texts, words), *end = letters;
  for (const char *p = words; *p; p++)
    if (*p != ' ')
      *end++ = *p;
  *end = '\0';

  TolarPhrase phrase = { g_string_chunk_insert (parser->lexicon->texts, words), letters,
                         parser->kind, parser->category_id };
  g_array_append_val (parser->lexicon->phrases, phrase);
}

static void
start_section (Parser *parser, const char *name)
{
  parser->category_id = tolar_category_find_built_in (name);
  g_return_if_fail (parser->category_id != TOLAR_CATEGORY_NONE || g_str_equal (name, "None") ||
                    g_str_equal (name, "Vocabulary"));
}

static void
start_list (Parser *parser, const char *name)
{
  parser->kind = 0;
  for (guint i = 0; i < G_N_ELEMENTS (list_names); i++)
    if (g_str_equal (name, list_names[i]))
      parser->kind = 1U << i;
  g_return_if_fail (parser->kind != 0 || g_str_equal (name, "codes"));
}

static void
parse_line (Parser *parser, char *line)
{
  if (*line == '#')
    return;
  if (*line == '[') {
    line[strcspn (line, "]")] = '\0';
    start_section (parser, line + 1);
    return;
  }
  if (strchr (line, ':'))
    start_list (parser, strsep (&line, ":"));
  while (line != NULL) {
    const char *item = g_strstrip (strsep (&line, ","));

    if (*item != '\0' && parser->kind == 0)
      add_codes (parser, item);
    else if (*item != '\0')
      add_phrase (parser, item);
  }
}

static int
compare_letters (gconstpointer a, gconstpointer b)
{
  return strcmp (((const TolarPhrase *) a)->letters, ((const TolarPhrase *) b)->letters);
}

static gpointer
load (gpointer data)
{
  static Lexicon lexicon;
  g_autoptr (GBytes) file = read_file ();
  g_autofree char *text = g_strdup (g_bytes_get_data (file, NULL));
  Parser parser = { &lexicon };

  lexicon.phrases = g_array_new (FALSE, FALSE, sizeof (TolarPhrase));
  lexicon.texts = g_string_chunk_new (g_bytes_get_size (file));
  for (char *rest = text; rest != NULL;)
    parse_line (&parser, strsep (&rest, "\n"));

  g_array_sort (lexicon.phrases, compare_letters);
  for (guint i = 0; i < lexicon.phrases->len; i++) {
    const TolarPhrase *phrase = &g_array_index (lexicon.phrases, TolarPhrase, i);
    Range *range = &lexicon.by_initials[(guchar) phrase->letters[0]][(guchar) phrase->letters[1]];

    if (range->first == NULL)
      range->first = phrase;
    range->end = phrase + 1;
  }
  return &lexicon;
}

static const Lexicon *
get_lexicon (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load, NULL);
}

static gboolean
is_gap (char c)
{
  return c == ' ' || c == '*' || c == ',';
}

char *
tolar_lexicon_split (const char *text)
{
  g_return_val_if_fail (text != NULL, NULL);

  char *words = tolar_text_fold (text), *end = words;
  for (const char *p = words; *p; p++) {
    char c = *p;

    if (g_ascii_isalnum (c) || (guchar) c >= 0x80) {
      *end++ = c;
      continue;
    }
    if (end == words)
      continue;
    if (!is_gap (end[-1]))
      *end++ = ' ';
    if (c == ',' || c == ';')
      end[-1] = ',';
    else if (c == '*')
      end[-1] = '*';
  }
  end -= end > words && is_gap (end[-1]);
  *end = '\0';
  return words;
}

const char *
tolar_lexicon_next_word (const char *place)
{
  while (*place && !is_gap (*place))
    place++;
  return place + (*place != '\0');
}

/* The first of those whose letter at @index is not below @letter. */
static const TolarPhrase *
find_bound (Range range, gsize index, int letter)
{
  while (range.first < range.end) {
    const TolarPhrase *middle = range.first + (range.end - range.first) / 2;

    if ((guchar) middle->letters[index] < letter)
      range.first = middle + 1;
    else
      range.end = middle;
  }
  return range.first;
}

/* A walk along a text, with the phrases that start with its letters so far. */
typedef struct {
  Range range;
  const char *next;
  gsize n_letters;
  gboolean has_gap;
} Walk;

/* NUL at a comma and at the end. */
static guchar
take_letter (Walk *walk)
{
  if (*walk->next == ' ' || *walk->next == '*') {
    walk->has_gap = TRUE;
    walk->next++;
  }
  if (*walk->next == ',' || *walk->next == '\0')
    return '\0';
  walk->n_letters++;
  return (guchar) *walk->next++;
}

static Walk
start_walk (const char *words)
{
  Walk walk = { .next = words };
  guchar first = take_letter (&walk), second = take_letter (&walk);

  if (first < 0x80 && second < 0x80)
    walk.range = get_lexicon ()->by_initials[first][second];
  return walk;
}

static gboolean
step (Walk *walk)
{
  guchar letter = take_letter (walk);

  if (letter == '\0')
    return FALSE;
  walk->range.first = find_bound (walk->range, walk->n_letters - 1, letter);
  walk->range.end = find_bound (walk->range, walk->n_letters - 1, letter + 1);
  return TRUE;
}

/* A branch's number may be glued on, as in "LIDL0231", and to a long name a whole code. */
static gboolean
is_at_word_end (const Walk *walk)
{
  const char *end = walk->next;

  if (walk->n_letters >= MIN_LETTERS_TO_SPACE_FREELY && g_ascii_isdigit (*end) &&
      !g_ascii_isdigit (end[-1]))
    return TRUE;
  if (walk->n_letters > 2 && !g_ascii_isdigit (end[-1]))
    while (g_ascii_isdigit (*end))
      end++;
  return *end == '\0' || is_gap (*end);
}

static const TolarPhrase *
find_whole (const Walk *walk, const char *words, TolarPhraseKind kinds)
{
  for (const TolarPhrase *phrase = walk->range.first;
       phrase < walk->range.end && phrase->letters[walk->n_letters] == '\0'; phrase++) {
    if ((phrase->kind & kinds) &&
        (!walk->has_gap || walk->n_letters >= MIN_LETTERS_TO_SPACE_FREELY ||
         g_str_has_prefix (words, phrase->words)))
      return phrase;
  }
  return NULL;
}

const TolarPhrase *
tolar_lexicon_match (const char *words, TolarPhraseKind kinds, const char **out_end)
{
  const TolarPhrase *longest = NULL;
  Walk walk = start_walk (words);

  while (walk.range.first != walk.range.end) {
    const TolarPhrase *whole = is_at_word_end (&walk) ? find_whole (&walk, words, kinds) : NULL;

    if (whole != NULL) {
      longest = whole;
      if (out_end != NULL)
        *out_end = walk.next;
    }
    if (!step (&walk))
      break;
  }
  return longest;
}

const TolarPhrase *
tolar_lexicon_complete (const char *words, TolarPhraseKind kinds)
{
  const TolarPhrase *shortest = NULL;
  Walk walk = start_walk (words);

  while (walk.range.first != walk.range.end && step (&walk))
    continue;
  for (const TolarPhrase *phrase = walk.range.first; phrase != walk.range.end; phrase++) {
    if (!(phrase->kind & kinds))
      continue;
    if (shortest == NULL)
      shortest = phrase;
    else if (phrase->category_id != shortest->category_id)
      return NULL;
  }
  return shortest;
}

gint64
tolar_lexicon_get_code_category (int code)
{
  if (code <= 0 || code >= N_CODES)
    return TOLAR_CATEGORY_NONE;
  return get_lexicon ()->code_categories[code];
}

guint32
tolar_lexicon_hash (void)
{
  g_autoptr (GBytes) file = read_file ();

  return g_bytes_hash (file);
}
