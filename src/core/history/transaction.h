#pragma once

#include "core/history/kind.h"
#include "core/values/date.h"
#include "core/values/money.h"
#include "core/values/symbols.h"

/* The values are stored: never renumber them. */
typedef enum {
  TOLAR_STATUS_BOOKED = 0,
  TOLAR_STATUS_PENDING = 1,
  /* A pending item that the bank no longer lists. It is never shown, and is kept so that its
   * id and note return if the booking comes a few days later. */
  TOLAR_STATUS_WITHDRAWN = 2,
} TolarStatus;

/* A share of a transaction, with its sign. */
typedef struct {
  gint64 category_id;
  const char *category; /* its name, borrowed; NULL for none */
  gint64 minor;
} TolarPart;

/* Owns its members; NULL is absent. */
typedef struct {
  gint64 id; /* ours, and never reused; 0 until stored */
  gint64 account_id;
  TolarDate date; /* of the booking; for a pending item, the best day that the bank gives */
  TolarDate value_date;
  TolarMoney amount; /* negative when money leaves */
  TolarStatus status;
  TolarKind kind;
  char *code; /* ČBA transaction code */
  char *counterparty_name;
  char *counterparty_account; /* see tolar_account_number_normalize() */
  char *counterparty_bic;
  TolarSymbols symbols;
  char *message;              /* the payer's words */
  char *description;          /* the bank's words */
  TolarMoney original_amount; /* set when the payment was made in another currency */
  char *exchange_rate;        /* the bank's digits */
  char *reference;            /* the source's own id, which may be missing, change or repeat */
  char *raw;                  /* the source's record; not read back with the rest */
  gint64 fingerprint;         /* of what the source said; set only while matching */
  gboolean is_reversal;       /* the source says that it takes an earlier one back */
  int mcc;                    /* the merchant category code; 0 if the source gives none */
  char *note;
  char *merchant; /* see tolar_find_merchant() */
  gint64 category_id;
  char *category;              /* its name, from the store or from a file */
  gboolean is_category_chosen; /* by the user, so no rule changes it */
  gint64 partner_id;           /* the other half of a transfer between the user's accounts */
  gboolean is_partner_chosen;
  gboolean is_no_transfer; /* the user says so */
  gboolean is_refund;      /* it takes back spending, or if it is a debit, income */
  /* Set only by tolar_read_transaction(): */
  GArray *parts;      /* TolarParts that sum to its amount; NULL unless it is split */
  TolarMoney balance; /* the account's booked balance after it, where known */
} TolarTransaction;

/* Two stored transactions that may be one. */
typedef struct {
  gint64 older_id;
  gint64 newer_id;
} TolarDoubt;

void tolar_transaction_free (TolarTransaction *transaction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarTransaction, tolar_transaction_free)

/* An array that owns its transactions. */
GPtrArray *tolar_transaction_array_new (void);

/* Gives @transaction what the user added to @other, beside what it has. */
void tolar_transaction_inherit (TolarTransaction *transaction, const TolarTransaction *other);

/* Makes what sources tell of @transaction follow the first of @versions, with the details that it
 * lacks from the others. */
void tolar_transaction_merge (TolarTransaction *transaction, GPtrArray *versions);

/* Sets its parts: @split_off, and first the rest, in its own category. */
void tolar_transaction_set_parts (TolarTransaction *transaction, GArray *split_off);
/* One that is not split is its own only part. */
guint tolar_transaction_count_parts (const TolarTransaction *transaction);
TolarPart tolar_transaction_get_part (const TolarTransaction *transaction, guint index);

/* The merchant, or else the other party's name or account; may be NULL. */
const char *tolar_transaction_get_payee (const TolarTransaction *transaction);

/* The best short name for it; never NULL. */
const char *tolar_transaction_get_title (const TolarTransaction *transaction);
const char *tolar_transaction_get_kind_label (const TolarTransaction *transaction);

/* Everything that a search looks at, folded. The caller frees it. */
char *tolar_transaction_dup_search_text (const TolarTransaction *transaction);

/* A hash of what a source says of it, but for the reference; never 0. It is stored. */
gint64 tolar_transaction_hash (const TolarTransaction *transaction);

const char *tolar_status_get_id (TolarStatus status);
