#pragma once

/* What the lexicon makes of a transaction, before any rule or correction. */

#include "core/history/lexicon.h"
#include "core/history/transaction.h"

typedef enum {
  TOLAR_CLUE_NONE,
  TOLAR_CLUE_KIND,
  TOLAR_CLUE_PHRASE,
  TOLAR_CLUE_CODE,
  TOLAR_CLUE_STATE_ACCOUNT,
} TolarClue;

typedef struct {
  gint64 category_id;
  TolarClue clue;
  const TolarPhrase *phrase; /* of TOLAR_CLUE_PHRASE */
  /* For money that comes in; it may be neither. */
  gboolean is_refund, is_income;
  gboolean is_from_brand;
} TolarKnown;

/* @muted is an array of TolarStarterRules that the user has deleted, or NULL. */
TolarKnown tolar_look_up (const TolarTransaction *transaction, GArray *muted);
