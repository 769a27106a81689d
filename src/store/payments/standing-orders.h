#pragma once

#include "core/payments/standing-order.h"
#include "store/store.h"

/* An array that owns its TolarStandingOrders. */
GPtrArray *tolar_store_list_standing_orders (TolarStore *store, GError **error);

/* Makes @orders the connection's only ones. */
gboolean tolar_store_replace_standing_orders (TolarStore *store, gint64 connection_id,
                                              GPtrArray *orders, GError **error);
