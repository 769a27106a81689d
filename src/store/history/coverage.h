#pragma once

/* The days that a bank has listed in full. */

#include "core/values/date.h"
#include "store/store.h"

/* Records that every transaction in @range is stored. Call it inside the unit that stores them. */
gboolean tolar_store_add_coverage (TolarStore *store, gint64 account_id, TolarDateRange range,
                                   GError **error);

/* The TolarDateRanges within @range that are not known to be complete, oldest first. */
GArray *tolar_store_list_gaps (TolarStore *store, gint64 account_id, TolarDateRange range,
                               GError **error);
