#pragma once

/* The phrases of lexicon.txt, which explains their kinds. Any thread may use them. */

#include <glib.h>

typedef enum {
  TOLAR_PHRASE_NAME = 1 << 0,
  TOLAR_PHRASE_LEADING = 1 << 1,
  TOLAR_PHRASE_ALONE = 1 << 2,
  TOLAR_PHRASE_TRADE = 1 << 3,
  TOLAR_PHRASE_PURPOSE = 1 << 4,
  TOLAR_PHRASE_HINT = 1 << 5,
  TOLAR_PHRASE_INCOME = 1 << 6,
  TOLAR_PHRASE_REFUND = 1 << 7,
  TOLAR_PHRASE_GATEWAY = 1 << 8,
  TOLAR_PHRASE_OPENING = 1 << 9,
  TOLAR_PHRASE_FORM = 1 << 10,
  TOLAR_PHRASE_FILLER = 1 << 11,
  TOLAR_PHRASE_MONTH = 1 << 12,
  TOLAR_PHRASE_COMMON = 1 << 13,
  TOLAR_PHRASE_PLACE = 1 << 14,
  TOLAR_PHRASE_PERSON = 1 << 15,

  TOLAR_PHRASE_BRAND = TOLAR_PHRASE_NAME | TOLAR_PHRASE_LEADING | TOLAR_PHRASE_ALONE,
  TOLAR_PHRASE_WITH_CATEGORY =
      TOLAR_PHRASE_BRAND | TOLAR_PHRASE_TRADE | TOLAR_PHRASE_PURPOSE | TOLAR_PHRASE_HINT,
  TOLAR_PHRASE_BEFORE_NAME = TOLAR_PHRASE_GATEWAY | TOLAR_PHRASE_OPENING | TOLAR_PHRASE_FORM,
  TOLAR_PHRASE_AFTER_NAME = TOLAR_PHRASE_FORM | TOLAR_PHRASE_FILLER | TOLAR_PHRASE_PLACE,
} TolarPhraseKind;

typedef struct {
  const char *words;
  const char *letters; /* the words without spaces */
  TolarPhraseKind kind;
  gint64 category_id;
} TolarPhrase;

/* The form in which a text is looked up: folded words with one character between them, which is
 * "," where a part of an address ends, "*" after a gateway, and else a space. The caller frees it.
 */
char *tolar_lexicon_split (const char *text);

/* The start of the word after the one that @place is in or ends, or else the end of the text. */
const char *tolar_lexicon_next_word (const char *place);

/* The longest phrase of one of the @kinds that @words start with, or NULL. *@out_end, which may be
 * NULL, is set to the character after it. */
const TolarPhrase *tolar_lexicon_match (const char *words, TolarPhraseKind kinds,
                                        const char **out_end);

/* For @words that were cut short: a phrase that starts with all of them up to a comma, if all such
 * phrases have one category. */
const TolarPhrase *tolar_lexicon_complete (const char *words, TolarPhraseKind kinds);

/* The category of a merchant category code, or none. */
gint64 tolar_lexicon_get_code_category (int code);

/* Changes with the file. */
guint32 tolar_lexicon_hash (void);
