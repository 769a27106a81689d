#pragma once

/* Private to services/. */

#include "core/history/classifier.h"
#include "store/store.h"

TolarClassifier *tolar_load_classifier (TolarStore *store, GError **error);

/* Applies today's rules to every transaction. Call it inside a unit. */
gboolean tolar_classify_all (TolarStore *store, GError **error);
