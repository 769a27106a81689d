#pragma once

#include "core/history/category.h"
#include "core/history/rule.h"
#include "store/store.h"

/* Arrays that own their TolarCategories and TolarRules. */
GPtrArray *tolar_store_list_categories (TolarStore *store, GError **error);
GPtrArray *tolar_store_list_rules (TolarStore *store, GError **error);

/* Adds one whose id is 0, and sets the id. Otherwise rewrites the stored one. */
gboolean tolar_store_save_category (TolarStore *store, TolarCategory *category, GError **error);
/* With its rules. Its transactions are left with none, and its parts rejoin theirs. Call it inside
 * a unit. */
gboolean tolar_store_delete_category (TolarStore *store, gint64 id, GError **error);

/* Replaces a rule that has the same words and tests. */
gboolean tolar_store_add_rule (TolarStore *store, const TolarRule *rule, GError **error);
gboolean tolar_store_delete_rule (TolarStore *store, gint64 id, GError **error);

gboolean tolar_store_add_starter_categories (TolarStore *store, GError **error);
