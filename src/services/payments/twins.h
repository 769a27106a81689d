#pragma once

/* Private to services/: everything that an order could be a duplicate of. */

#include "core/payments/order.h"
#include "store/store.h"

typedef struct TolarTwins TolarTwins;

/* For questions about the TolarOrders in @orders. */
TolarTwins *tolar_twins_load (TolarStore *store, GPtrArray *orders, GError **error);
void tolar_twins_free (TolarTwins *twins);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarTwins, tolar_twins_free)

/* Tells of the gravest twin of @order, or is NULL. The caller frees it. */
char *tolar_twins_dup_warning (TolarTwins *twins, const TolarOrder *order);
