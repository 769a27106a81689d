#pragma once

#include "core/history/transaction.h"
#include "store/store.h"

/* An array of TolarDoubts, newest first. */
GArray *tolar_store_list_doubts (TolarStore *store, GError **error);
gboolean tolar_store_add_doubt (TolarStore *store, TolarDoubt doubt, GError **error);
gboolean tolar_store_delete_doubt (TolarStore *store, TolarDoubt doubt, GError **error);

/* Deletes the newer one, and gives its split, its partner and its order to the older. Call it
 * inside a unit.
 */
gboolean tolar_store_absorb (TolarStore *store, TolarDoubt doubt, GError **error);
