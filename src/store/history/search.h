#pragma once

#include "core/history/filter.h"
#include "store/store.h"

/* The ids and sums of the first @limit transactions that pass @filter; 0 means all. No row is
 * kept, so this takes eight bytes for each match. */
TolarSelection *tolar_store_select (TolarStore *store, const TolarFilter *filter, guint limit,
                                    GCancellable *cancellable, GError **error);
