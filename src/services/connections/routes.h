#pragma once

/* Private to services/. */

#include "store/store.h"

/* Of the connections that reach each account, picks the one for its orders: the newest that can
 * pay, or else the newest. */
gboolean tolar_route_accounts (TolarStore *store, GError **error);
