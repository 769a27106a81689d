#include "core/history/knowledge.h"

#include <string.h>

#include "core/history/category.h"
#include "core/history/merchant.h"
#include "core/values/text.h"

/* The state's accounts, the tax offices' among them, are at the central bank. */
#define CENTRAL_BANK "/0710"
/* Terminals cut a text at 22 to 25 characters, and GPC at 20. Punctuation is not counted here. */
#define SHORTEST_CUT_TEXT 19
#define SHORTEST_CUT_PHRASE 6
#define LONGEST_INITIALS 3
/* Above these, in crowns and in other currencies, what a shop sends may as well be wages. */
#define LARGEST_UNEXPLAINED_REFUND_CZK 2000000
#define LARGEST_UNEXPLAINED_REFUND 80000

typedef enum {
  ROLE_TERMINAL, /* a shop's name, as a card terminal writes it */
  ROLE_HOLDER,   /* the name of an account, and so often a person's */
  ROLE_MESSAGE,
} Role;

typedef struct {
  const char *words;
  Role role;
  GArray *muted;
  gboolean is_at_head, is_in_address, is_after_person;
} Scan;

/* What the texts hold: the first of each. */
typedef struct {
  const TolarPhrase *phrase, *hint, *earning;
  gboolean says_refund, says_income;
} Hits;

/* Whether the text may have been cut in what starts at @word, and that has @least_length. */
static gboolean
is_cut_within (const Scan *scan, const char *word, gsize least_length)
{
  gsize length = strcspn (word, ",");

  return scan->role != ROLE_MESSAGE && length >= least_length &&
         word + length - scan->words >= SHORTEST_CUT_TEXT;
}

static gboolean
is_person_at_end (const char *word)
{
  const char *end;

  return tolar_lexicon_match (word, TOLAR_PHRASE_PERSON, &end) && (*end == '\0' || *end == ',');
}

/* Whether nothing that follows at @end makes the word before it a part of another name. */
static gboolean
stands_alone (const Scan *scan, const char *end)
{
  const char *next = end + (*end != '\0' && !g_ascii_isdigit (*end));

  if (strcspn (next, G_CSET_DIGITS) < strcspn (next, " ,*"))
    return TRUE;
  if (scan->role != ROLE_TERMINAL)
    return tolar_lexicon_match (next, TOLAR_PHRASE_FILLER | TOLAR_PHRASE_PLACE, NULL) != NULL;
  return *end != ' ' || tolar_lexicon_match (next, TOLAR_PHRASE_AFTER_NAME, NULL) ||
         (is_cut_within (scan, next, 0) && tolar_lexicon_complete (next, TOLAR_PHRASE_AFTER_NAME));
}

static gboolean
is_muted (GArray *muted, const TolarPhrase *phrase)
{
  for (guint i = 0; muted && i < muted->len; i++) {
    const TolarStarterRule *rule = &g_array_index (muted, TolarStarterRule, i);

    if (rule->category_id == phrase->category_id &&
        strncmp (phrase->words, rule->words, rule->length) == 0 &&
        (phrase->words[rule->length] == '\0' || phrase->words[rule->length] == ' '))
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_meant (const Scan *scan, const TolarPhrase *phrase, const char *end)
{
  if (is_muted (scan->muted, phrase))
    return FALSE;
  /* A street may be named after a trade. */
  if (scan->is_in_address && *end == ' ' && g_ascii_isdigit (end[1]))
    return FALSE;
  if (!(phrase->kind & TOLAR_PHRASE_BRAND))
    return !scan->is_after_person || scan->role != ROLE_HOLDER;
  if (scan->is_after_person || scan->is_in_address)
    return FALSE;
  if (scan->role != ROLE_MESSAGE && *end != '\0' && is_person_at_end (end + 1) &&
      !strchr (phrase->words, ' '))
    return FALSE;
  if (phrase->kind == TOLAR_PHRASE_ALONE)
    return stands_alone (scan, end);
  if (phrase->kind == TOLAR_PHRASE_LEADING && scan->role != ROLE_TERMINAL &&
      strlen (phrase->letters) <= LONGEST_INITIALS)
    return *end == '\0' || stands_alone (scan, end) ||
           tolar_lexicon_match (end + 1, TOLAR_PHRASE_FORM, NULL);
  return TRUE;
}

static const TolarPhrase *
find_phrase (const Scan *scan, const char *word, const char **out_end)
{
  TolarPhraseKind kinds = TOLAR_PHRASE_NAME | TOLAR_PHRASE_TRADE | TOLAR_PHRASE_PURPOSE |
                          TOLAR_PHRASE_HINT | TOLAR_PHRASE_PERSON;
  TolarPhraseKind cut_kinds = TOLAR_PHRASE_TRADE | TOLAR_PHRASE_PLACE;

  if (scan->is_at_head) {
    kinds |= TOLAR_PHRASE_BRAND | TOLAR_PHRASE_BEFORE_NAME | TOLAR_PHRASE_REFUND;
    cut_kinds |= TOLAR_PHRASE_NAME;
  }
  if (is_cut_within (scan, word, SHORTEST_CUT_PHRASE)) {
    const TolarPhrase *completed = tolar_lexicon_complete (word, cut_kinds);

    if (completed != NULL) {
      *out_end = word + strcspn (word, ",");
      return completed;
    }
  }
  return tolar_lexicon_match (word, kinds, out_end);
}

static void
note_hit (Hits *hits, const TolarPhrase *phrase)
{
  gboolean is_purpose = phrase->kind == TOLAR_PHRASE_PURPOSE;

  if (is_purpose && phrase->category_id == TOLAR_CATEGORY_NONE)
    return;
  if (is_purpose && hits->earning == NULL &&
      tolar_category_get_first_nature (phrase->category_id) == TOLAR_NATURE_MIXED)
    hits->earning = phrase;
  if (phrase->kind == TOLAR_PHRASE_HINT && hits->hint == NULL)
    hits->hint = phrase;
  if (phrase->kind != TOLAR_PHRASE_HINT && hits->phrase == NULL)
    hits->phrase = phrase;
}

static void
scan_words (Scan *scan, gboolean is_to_end, Hits *hits)
{
  for (const char *word = scan->words; *word && (is_to_end || hits->phrase == NULL);) {
    const char *end = word;
    const TolarPhrase *phrase = find_phrase (scan, word, &end);
    TolarPhraseKind kind = phrase ? phrase->kind : 0;

    if ((kind & TOLAR_PHRASE_WITH_CATEGORY) && is_meant (scan, phrase, end))
      note_hit (hits, phrase);
    if (!(kind & (TOLAR_PHRASE_BEFORE_NAME | TOLAR_PHRASE_REFUND)) && !g_ascii_isdigit (*word))
      scan->is_at_head = FALSE;

    word = tolar_lexicon_next_word (end);
    scan->is_after_person = kind == TOLAR_PHRASE_PERSON && word[-1] == ' ';
    scan->is_at_head |= word[-1] == '*';
    scan->is_in_address |= word[-1] == ',' && scan->role == ROLE_TERMINAL && !scan->is_at_head;
  }
}

static void
scan_for_cause (const char *words, Hits *hits)
{
  for (const char *word = words; *word; word = tolar_lexicon_next_word (word)) {
    const TolarPhrase *phrase =
        tolar_lexicon_match (word, TOLAR_PHRASE_REFUND | TOLAR_PHRASE_INCOME, NULL);

    hits->says_refund |= phrase && phrase->kind == TOLAR_PHRASE_REFUND;
    hits->says_income |= phrase && phrase->kind == TOLAR_PHRASE_INCOME;
  }
}

/* The party says more than the message, and that more than the bank's words. */
static Hits
scan_texts (const TolarTransaction *transaction, GArray *muted)
{
  gboolean is_incoming = transaction->amount.minor > 0;
  gboolean is_terminal = tolar_is_from_terminal (transaction);
  gboolean has_shop_in_message =
      tolar_is_by_card (transaction) || (is_terminal && !transaction->counterparty_name);
  const struct {
    const char *text;
    Role role;
  } texts[] = {
    { transaction->counterparty_name, is_terminal ? ROLE_TERMINAL : ROLE_HOLDER },
    { transaction->message, has_shop_in_message ? ROLE_TERMINAL : ROLE_MESSAGE },
    { transaction->description, has_shop_in_message ? ROLE_TERMINAL : ROLE_MESSAGE },
  };
  Hits hits = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (texts) && (is_incoming || hits.phrase == NULL); i++) {
    if (texts[i].text == NULL)
      continue;

    g_autofree char *words = tolar_lexicon_split (texts[i].text);
    Scan scan = { words, texts[i].role, muted, .is_at_head = TRUE };
    if (scan.role == ROLE_MESSAGE && i == 1 && hits.phrase == NULL &&
        tolar_is_through_gateway (transaction))
      scan.role = ROLE_TERMINAL;
    scan_words (&scan, is_incoming, &hits);
    if (is_incoming)
      scan_for_cause (words, &hits);
  }
  return hits;
}

static TolarKnown
find_by_phrase (const TolarPhrase *phrase)
{
  if (phrase == NULL || phrase->category_id == TOLAR_CATEGORY_NONE)
    return (TolarKnown){ 0 };
  return (TolarKnown){ phrase->category_id, TOLAR_CLUE_PHRASE, phrase,
                       .is_from_brand = (phrase->kind & TOLAR_PHRASE_BRAND) != 0 };
}

/* A code is surer than a word, but a chain may file its shops under any. */
static TolarKnown
find_spending (const TolarTransaction *transaction, const Hits *hits)
{
  gint64 by_code = tolar_lexicon_get_code_category (transaction->mcc);
  TolarKnown by_phrase = find_by_phrase (hits->phrase);

  if (by_code != TOLAR_CATEGORY_NONE && !by_phrase.is_from_brand)
    return (TolarKnown){ by_code, TOLAR_CLUE_CODE };
  if (hits->phrase != NULL)
    return by_phrase;
  if (hits->hint != NULL)
    return find_by_phrase (hits->hint);
  if (transaction->counterparty_account &&
      g_str_has_suffix (transaction->counterparty_account, CENTRAL_BANK))
    return (TolarKnown){ TOLAR_CATEGORY_TAXES, TOLAR_CLUE_STATE_ACCOUNT };
  return (TolarKnown){ 0 };
}

/* Grocers pay wages, insurers pay claims, and platforms pay hosts, drivers and authors. */
static gboolean
is_silent_refund (const TolarTransaction *transaction, const TolarKnown *spending)
{
  gboolean is_in_crowns = g_str_equal (transaction->amount.currency, "CZK");

  if (tolar_is_by_card (transaction))
    return spending->is_from_brand || spending->clue == TOLAR_CLUE_CODE ||
           (spending->phrase && spending->phrase->kind == TOLAR_PHRASE_TRADE);
  if (!spending->is_from_brand ||
      transaction->amount.minor >
          (is_in_crowns ? LARGEST_UNEXPLAINED_REFUND_CZK : LARGEST_UNEXPLAINED_REFUND))
    return FALSE;

  switch (spending->category_id) {
  case TOLAR_CATEGORY_SHOPPING:
  case TOLAR_CATEGORY_ENERGY:
  case TOLAR_CATEGORY_PHONE:
  case TOLAR_CATEGORY_LEISURE:
    return TRUE;
  case TOLAR_CATEGORY_TAXES:
  case TOLAR_CATEGORY_INSURANCE:
    return FALSE;
  default:
    return tolar_is_from_terminal (transaction);
  }
}

static TolarKnown
find_income (const TolarPhrase *phrase)
{
  TolarKnown finding = find_by_phrase (phrase);

  finding.is_income = TRUE;
  return finding;
}

static TolarKnown
find_for_incoming (const TolarTransaction *transaction, const Hits *hits)
{
  TolarKnown spending = find_spending (transaction, hits);
  gboolean is_wages = hits->earning && hits->earning->category_id == TOLAR_CATEGORY_WAGES;

  if (hits->earning && (is_wages || !hits->says_refund))
    return find_income (hits->earning);
  if (hits->says_income)
    return find_income (NULL);
  if (hits->says_refund || is_silent_refund (transaction, &spending)) {
    spending.is_refund = TRUE;
    return spending;
  }
  if (hits->hint != NULL)
    return find_income (hits->hint);
  return (TolarKnown){ .is_from_brand = spending.is_from_brand };
}

TolarKnown
tolar_look_up (const TolarTransaction *transaction, GArray *muted)
{
  static const gint64 by_kind[TOLAR_N_KINDS] = { [TOLAR_KIND_FEE] = TOLAR_CATEGORY_FEES,
                                                 [TOLAR_KIND_INTEREST] = TOLAR_CATEGORY_INTEREST,
                                                 [TOLAR_KIND_CASH] = TOLAR_CATEGORY_CASH };

  g_return_val_if_fail (transaction != NULL, (TolarKnown){ 0 });

  if (by_kind[transaction->kind] != TOLAR_CATEGORY_NONE)
    return (TolarKnown){ by_kind[transaction->kind], TOLAR_CLUE_KIND };

  Hits hits = scan_texts (transaction, muted);
  if (transaction->amount.minor > 0 && !transaction->is_reversal)
    return find_for_incoming (transaction, &hits);
  return find_spending (transaction, &hits);
}
