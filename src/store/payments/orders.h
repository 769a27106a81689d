#pragma once

#include "core/payments/order.h"
#include "store/store.h"

/* Arrays that own their TolarOrders, newest first. */
GPtrArray *tolar_store_list_orders (TolarStore *store, GError **error);
GPtrArray *tolar_store_list_templates (TolarStore *store, GError **error);

/* An order or a template; TOLAR_ERROR_INVALID if there is none. */
TolarOrder *tolar_store_get_order (TolarStore *store, gint64 id, GError **error);

/* Stores a new draft and sets its id, or rewrites a stored one. Only a draft can be rewritten or
 * deleted, whatever state @order claims: any other fails with TOLAR_ERROR_INVALID. */
gboolean tolar_store_save_draft (TolarStore *store, TolarOrder *order, GError **error);
gboolean tolar_store_delete_draft (TolarStore *store, gint64 id, GError **error);

/* Writes how far the order has come: state, attempts and the bank's answer. */
gboolean tolar_store_save_order_progress (TolarStore *store, const TolarOrder *order,
                                          GError **error);

/* Turns every order that is being sent into an unknown one. */
gboolean tolar_store_abandon_sending (TolarStore *store, const char *problem, GError **error);

/* Links a paid order to the first fitting transaction that no other order has, if there is one. */
gboolean tolar_store_link_order (TolarStore *store, const TolarOrder *order, GError **error);
