#pragma once

/* Which transaction paid an order, and which did not. Call what writes inside a unit. */

#include "core/history/transaction.h"
#include "core/payments/order.h"
#include "store/store.h"

/* A @transaction_id of 0 removes the link. */
gboolean tolar_store_set_link (TolarStore *store, TolarOrder *order, gint64 transaction_id,
                               GError **error);

/* The name that the order gave its transaction, or NULL. The caller frees it. */
char *tolar_store_dup_lent_name (TolarStore *store, const TolarOrder *order);
gboolean tolar_store_note_lent_name (TolarStore *store, const TolarOrder *order, GError **error);

/* The ids of orders whose transaction has no name or was withdrawn, as a set of gint64s. */
GHashTable *tolar_store_list_untidy_links (TolarStore *store, GError **error);

/* Notes that @transaction does not pay @order. */
gboolean tolar_store_exclude (TolarStore *store, const TolarOrder *order,
                              const TolarTransaction *transaction, GError **error);

/* For an order that is leaving: nothing that is stored already can be its payment. */
gboolean tolar_store_exclude_known (TolarStore *store, const TolarOrder *order, GError **error);

/* FALSE if @transaction has an order, or is excluded for this one. If an excluded one was deleted
 * and this is its like, it takes that place. */
gboolean tolar_store_can_link (TolarStore *store, const TolarOrder *order,
                               const TolarTransaction *transaction, gboolean *out_can,
                               GError **error);

/* TRUE while it may be the double of another transaction. */
gboolean tolar_store_is_in_doubt (TolarStore *store, const TolarTransaction *transaction);

/* All that the sources said of it, or NULL. The caller frees it. */
char *tolar_store_dup_raw (TolarStore *store, const TolarTransaction *transaction);
