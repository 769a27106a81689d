#pragma once

/* Private to services/. */

#include "core/figures/side.h"
#include "store/store.h"

/* Gives the automatic ones of the TolarCategories the nature that the whole history shows. */
gboolean tolar_decide_natures (TolarStore *store, GPtrArray *categories, GError **error);
