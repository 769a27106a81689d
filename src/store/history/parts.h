#pragma once

/* What the user split off transactions. */

#include "core/history/transaction.h"
#include "store/store.h"

/* Arrays of TolarParts by their transactions' ids (gint64 *): of @id, or of all if that is 0. */
GHashTable *tolar_store_read_parts (TolarStore *store, gint64 id, GError **error);

/* Replaces them. Call it inside a unit. */
gboolean tolar_store_save_parts (TolarStore *store, gint64 id, GArray *parts, GError **error);
