#pragma once

/* Private to services/. */

#include "banks/session.h"
#include "store/store.h"

/* Asks the bank what became of its open orders. Adds a text to @news for each that it turned down.
 */
gboolean tolar_refresh_orders (TolarStore *store, TolarSession *session, GPtrArray *news,
                               GError **error);

/* Closes the orders that the history shows paid. Adds a text to @news for each order of the
 * connection that the user should look for at the bank. */
gboolean tolar_follow_orders (TolarStore *store, gint64 connection_id, GPtrArray *news,
                              GError **error);
