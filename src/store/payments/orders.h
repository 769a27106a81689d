#pragma once

/* Whatever writes here must be called inside a unit. */

#include "core/payments/order-log.h"
#include "store/store.h"

/* An array that owns every TolarOrder, newest first: templates, deleted drafts and orders with no
 * account too. */
GPtrArray *tolar_store_list_orders (TolarStore *store, GError **error);

/* Those of them that are being sent. */
GPtrArray *tolar_store_list_sending (TolarStore *store, GError **error);

/* Any order; TOLAR_ERROR_INVALID if there is none. */
TolarOrder *tolar_store_get_order (TolarStore *store, gint64 id, GError **error);

/* The same, by its reference. */
TolarOrder *tolar_store_find_order (TolarStore *store, const char *reference, GError **error);

/* An array that owns the order's TolarEvents, oldest first. */
GPtrArray *tolar_store_list_events (TolarStore *store, const TolarOrder *order, GError **error);

/* Stores a new draft or template, and sets its id. */
gboolean tolar_store_add_order (TolarStore *store, TolarOrder *order, GError **error);

/* Adds @event, at the present time, to the log of @order, and applies it. @order must have been
 * read in this unit. */
gboolean tolar_store_log (TolarStore *store, TolarOrder *order, TolarEvent event, GError **error);

gboolean tolar_store_set_payer (TolarStore *store, TolarOrder *order, gint64 account_id,
                                GError **error);
gboolean tolar_store_set_aside (TolarStore *store, gint64 id, gboolean is_set_aside,
                                GError **error);

/* Lets the order outlive its account, and return with it. */
gboolean tolar_store_detach_order (TolarStore *store, const TolarOrder *order, GError **error);

/* Forgets the drafts that were deleted up to @time, unless they may have left. */
gboolean tolar_store_purge_drafts (TolarStore *store, gint64 time, GError **error);

/* How many files of orders were made today for the bank. */
gboolean tolar_store_get_batch_count (TolarStore *store, guint bank_code, guint *out_count,
                                      GError **error);
gboolean tolar_store_save_batch_count (TolarStore *store, guint bank_code, guint count,
                                       GError **error);
