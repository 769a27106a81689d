#pragma once

#include "services/history/accounts.h"
#include "store/store.h"

/* Deletes it but for its open orders. Call it inside a unit, and classify everything after it. */
gboolean tolar_remove_account (TolarStore *store, gint64 id, GError **error);

/* An element of @accounts, which may be NULL after a failure. */
TolarAccount *tolar_require_account (GPtrArray *accounts, gint64 id, GError **error);
