#pragma once

/* Private to services/. Call those that write inside a unit, except the last. */

#include "core/history/classifier.h"
#include "core/progress.h"
#include "store/store.h"

TolarClassifier *tolar_load_classifier (TolarStore *store, GError **error);

/* Applies today's rules, lessons and knowledge to every transaction. */
gboolean tolar_classify_all (TolarStore *store, GError **error);

/* Call it after saving transactions. It settles what one means for others: which refund takes back
 * which payment, and what a chosen category teaches. */
gboolean tolar_classify_changes (TolarStore *store, GError **error);

/* Saves @transaction with the user's choice, or without one for a negative @category_id, and
 * classifies only what that may touch. */
gboolean tolar_classify_choice (TolarStore *store, TolarTransaction *transaction,
                                gint64 category_id, GError **error);

/* Whether all were last classified with other knowledge or choices. */
gboolean tolar_are_categories_outdated (TolarStore *store);

/* Classifies all, in a unit of its own. */
gboolean tolar_renew_categories (TolarStore *store, TolarProgress progress, GError **error);
