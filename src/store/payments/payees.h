#pragma once

#include "core/payments/order.h"
#include "store/store.h"

/* The outgoing transfers since @since that no order stands for, newest first. Each is a TolarOrder
 * with no id. */
GPtrArray *tolar_store_list_past_payments (TolarStore *store, TolarDate since, GError **error);
