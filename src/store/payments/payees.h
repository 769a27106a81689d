#pragma once

#include "core/payments/order.h"
#include "store/store.h"

/* Payments that left, or may have: sent orders, and outgoing transfers since @since that no order
 * stands for. Each is a TolarOrder, whose id is 0 if it comes from the history. Newest first. */
GPtrArray *tolar_store_list_past_payments (TolarStore *store, TolarDate since, GError **error);
