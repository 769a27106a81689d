#pragma once

/* Private to services/. */

#include "core/values/date.h"
#include "store/store.h"

/* Links the halves of transfers around @range anew, but for those that the user linked. Call it
 * inside a unit. */
gboolean tolar_pair_transfers (TolarStore *store, TolarDateRange range, GError **error);

/* Classifies a transaction whose other half has gone, and looks for another. */
gboolean tolar_reconsider_half (TolarStore *store, gint64 id, GError **error);
