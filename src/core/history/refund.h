#pragma once

/* Finds the payment that a refund or a reversal takes back. */

#include "core/history/transaction.h"

/* How long after a payment its money may come back. */
#define TOLAR_DAYS_TO_REFUND 120

typedef struct {
  gint64 refund_id;
  gint64 original_id;
  /* The original's; set only when read from the store. */
  gint64 category_id;
  gboolean is_refund;
} TolarRefund;

typedef struct TolarRefundFinder TolarRefundFinder;

TolarRefundFinder *tolar_refund_finder_new (void);
void tolar_refund_finder_free (TolarRefundFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarRefundFinder, tolar_refund_finder_free)

/* First offer it the credits and reversals, and then all that may be their originals, each oldest
 * first. It keeps no transaction. */
void tolar_refund_finder_offer_refund (TolarRefundFinder *finder,
                                       const TolarTransaction *transaction);
void tolar_refund_finder_offer_original (TolarRefundFinder *finder,
                                         const TolarTransaction *transaction);

/* Whether any of those offered may be a refund. */
gboolean tolar_refund_finder_is_seeking (TolarRefundFinder *finder);

/* The TolarRefunds that have an original. The caller frees the array. */
GArray *tolar_refund_finder_list (TolarRefundFinder *finder);
