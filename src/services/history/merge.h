#pragma once

/* Private to services/. */

#include "core/history/classifier.h"
#include "store/store.h"

/* Rewrites a stored transaction from the forms in which it is told, so that their order of arrival
 * does not matter. What the user added stays. A withdrawn hold comes back if @is_listed. Call it
 * inside a unit. */
gboolean tolar_merge_versions (TolarStore *store, TolarClassifier *classifier, gint64 id,
                               gboolean is_listed, GError **error);
