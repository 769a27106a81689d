#pragma once

/* What a search asks for. A transaction is found if each word either occurs in its search text, or
 * belongs to a meaning that fits it. So a meaning only ever adds to what the letters find. */

#include "core/history/category.h"
#include "core/values/date.h"
#include "core/values/symbols.h"

#define TOLAR_SEARCH_MAX_WORDS 64

typedef enum {
  TOLAR_MEANING_TEXT, /* another spelling: its key is all that it asks */
  TOLAR_MEANING_SYMBOL,
  TOLAR_MEANING_AMOUNT,
  TOLAR_MEANING_ORIGINAL_AMOUNT,
  TOLAR_MEANING_DAYS,
  TOLAR_MEANING_CATEGORY,
} TolarMeaningKind;

typedef struct {
  TolarMeaningKind kind;
  guint64 words; /* a bit for each word that it stands for */
  char *key;     /* occurs in the search text of all that it fits; may be NULL */
  union {
    struct {
      TolarSymbolKind kind;
      char digits[TOLAR_SYMBOL_MAX_DIGITS + 1];
    } symbol;
    struct {
      gint64 min, max;  /* without the sign; in minor units, or without a currency in thousandths */
      char currency[4]; /* may be empty */
      int sign;         /* 0 for either */
    } amount;
    TolarDateRange days;
    GArray *category_ids; /* of gint64 */
  };
} TolarMeaning;

typedef struct {
  GStrv words;      /* folded */
  GArray *meanings; /* of TolarMeaning */
} TolarSearchTerms;

/* @text may be NULL. @history spans the stored transactions, for dates without a year. */
TolarSearchTerms *tolar_search_terms_parse (const char *text, GPtrArray *categories,
                                            TolarDateRange history);
void tolar_search_terms_free (TolarSearchTerms *terms);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarSearchTerms, tolar_search_terms_free)
