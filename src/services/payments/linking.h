#pragma once

/* Private to services/: which transaction paid which order. Call these inside a unit. */

#include "core/payments/order-log.h"
#include "store/store.h"

#define TOLAR_NO_NEWS G_MAXINT64

/* Closes the orders that the history shows paid, and opens those whose transaction is gone. While
 * a bank says that an order waits, only a transaction with an id from @first_new_id on, which is
 * newer than that word, can close it. */
gboolean tolar_link_orders (TolarStore *store, gint64 first_new_id, GError **error);

/* Logs TOLAR_EVENT_UNLINKED, or TOLAR_EVENT_REOPENED, after which the two are never linked again.
 */
gboolean tolar_unlink_order (TolarStore *store, TolarOrder *order, TolarEventKind cause,
                             GError **error);
