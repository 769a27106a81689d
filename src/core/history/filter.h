#pragma once

#include "core/history/transaction.h"

/* Amount limits apply to every currency, so they count in the finest minor unit that any has. */
#define TOLAR_FILTER_DECIMALS 3

typedef enum {
  TOLAR_DIRECTION_ANY,
  TOLAR_DIRECTION_IN,
  TOLAR_DIRECTION_OUT,
} TolarDirection;

typedef enum {
  TOLAR_SORT_DATE,   /* newest first */
  TOLAR_SORT_AMOUNT, /* from the largest payment to the largest income, whatever the currency */
  TOLAR_SORT_NAME,   /* by title, in the user's alphabet */
} TolarSort;

/* Which transactions to show, and in what order. All zeros lets every one through. */
typedef struct {
  gint64 account_id;
  TolarDate from;
  TolarDate to;
  char *search; /* owned; see search-terms.h */
  TolarDirection direction;
  gboolean nets_refunds; /* a refund has the direction of what it takes back */
  gboolean has_min, has_max;
  gint64 min, max; /* without the sign, in thousandths */
  gboolean has_status;
  TolarStatus status;
  gboolean has_kind;
  TolarKind kind;
  gboolean has_category;
  gint64 category_id; /* of the transaction, or of one of its parts */
  gboolean skips_transfers;
  char *payee; /* owned; see tolar_transaction_get_payee() */
  TolarSort sort;
  gboolean is_reversed;
} TolarFilter;

TolarFilter tolar_filter_copy (const TolarFilter *filter);
void tolar_filter_clear (TolarFilter *filter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarFilter, tolar_filter_clear)

/* Whether it lets through every booked transaction of the accounts and days that it asks for. */
gboolean tolar_filter_keeps_days_whole (const TolarFilter *filter);

/* Reads a typed limit for min or max. */
gboolean tolar_filter_parse_amount (const char *text, gint64 *out_thousandths, GError **error);

/* The sums of one currency. */
typedef struct {
  TolarMoney income;
  TolarMoney spending; /* negative */
} TolarTotal;

/* What a filter lets through, without the rows themselves. */
typedef struct {
  GArray *ids;    /* gint64, in the filter's order */
  GArray *totals; /* TolarTotal by currency; with a category, only of its parts */
  TolarFilter filter;
} TolarSelection;

TolarSelection *tolar_selection_new (void);
gboolean tolar_selection_add (TolarSelection *selection, gint64 id, TolarMoney amount,
                              GError **error);
void tolar_selection_free (TolarSelection *selection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarSelection, tolar_selection_free)
