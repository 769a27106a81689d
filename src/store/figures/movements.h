#pragma once

#include "core/figures/movement.h"
#include "store/store.h"

/* The account's newest @limit transactions from @since on, as TolarMovements, oldest first. Their
 * strings go into @texts. Of `other_id` it knows only what a paired half tells. */
GArray *tolar_store_list_movements (TolarStore *store, gint64 account_id, TolarDate since,
                                    int limit, GStringChunk *texts, GError **error);
