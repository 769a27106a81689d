#pragma once

/* What classifying reads and writes. */

#include "core/history/refund.h"
#include "store/store.h"

/* The stamp that the automatic categories were made under. The caller frees it. */
char *tolar_store_dup_classified_stamp (TolarStore *store, GError **error);
gboolean tolar_store_set_classified_stamp (TolarStore *store, const char *stamp, GError **error);
/* A text that changes with the user's choices of categories. The caller frees it. */
char *tolar_store_digest_choices (TolarStore *store, GError **error);

/* @transaction lasts for the call. It has what classifying reads, and no note or original amount.
 */
typedef void (*TolarTransactionFunc) (const TolarTransaction *transaction, gpointer data);

/* None of these gives a withdrawn transaction. The last two go oldest first. */
gboolean tolar_store_walk_chosen (TolarStore *store, TolarTransactionFunc func, gpointer data,
                                  GError **error);
gboolean tolar_store_walk_credits_and_reversals (TolarStore *store, TolarDateRange range,
                                                 TolarTransactionFunc func, gpointer data,
                                                 GError **error);
gboolean tolar_store_walk_days (TolarStore *store, TolarDateRange range, TolarTransactionFunc func,
                                gpointer data, GError **error);

/* Rewrites only the merchant, the category and whether it is a refund. */
gboolean tolar_store_save_verdict (TolarStore *store, const TolarTransaction *transaction,
                                   GError **error);

/* The days of the transactions saved since the last call. FALSE if there are none. */
gboolean tolar_store_take_changed_days (TolarStore *store, TolarDateRange *out_range);

/* The TolarRefunds whose own day is in @range, by id. The caller frees the array. */
GArray *tolar_store_list_refunds (TolarStore *store, TolarDateRange range, GError **error);
gboolean tolar_store_replace_refunds (TolarStore *store, TolarDateRange range, GArray *refunds,
                                      GError **error);
