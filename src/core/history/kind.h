#pragma once

#include <glib.h>

/* The broad kind of a transaction. The values are stored: never renumber them. */
typedef enum {
  TOLAR_KIND_OTHER = 0,
  TOLAR_KIND_TRANSFER = 1,
  TOLAR_KIND_CARD = 2,
  TOLAR_KIND_CASH = 3,
  TOLAR_KIND_STANDING_ORDER = 4,
  TOLAR_KIND_DIRECT_DEBIT = 5,
  TOLAR_KIND_FEE = 6,
  TOLAR_KIND_INTEREST = 7,
  TOLAR_N_KINDS
} TolarKind;

/* The name in JSON and on the command line, and the translated one for people. */
const char *tolar_kind_get_id (TolarKind kind);
const char *tolar_kind_get_label (TolarKind kind);

/* From what a statement calls the transaction, in Czech or English. @words may be NULL. */
TolarKind tolar_kind_guess (const char *words, gboolean has_party_account);

/* A @code is one of the Czech Banking Association's (ČBA), whole or cut short, or NULL. */
TolarKind tolar_cba_code_get_kind (const char *code);

/* Translated and finer than the kind's label; NULL for an unknown code. */
const char *tolar_cba_code_get_label (const char *code);

/* Whether a bank's code, or its name for the type, means that an earlier transaction is taken back.
 * Either may be NULL. */
gboolean tolar_says_reversal (const char *code, const char *type);

/* TRUE for SEPA and other foreign payments. */
gboolean tolar_cba_code_is_cross_border (const char *code);
