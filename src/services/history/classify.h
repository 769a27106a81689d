#pragma once

/* Private to services/. Call the last two inside a unit. */

#include "core/history/classifier.h"
#include "store/store.h"

TolarClassifier *tolar_load_classifier (TolarStore *store, GError **error);

/* Applies today's rules to every transaction. */
gboolean tolar_classify_all (TolarStore *store, GError **error);

/* Finds the transfers between the user's accounts around @range, and links their halves. */
gboolean tolar_pair_transfers (TolarStore *store, TolarDateRange range, GError **error);
