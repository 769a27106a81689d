#pragma once

#include "core/history/category.h"
#include "core/history/transaction.h"
#include "services/workspace.h"

/* Arrays that own their TolarCategories, sorted for the user's language, and their TolarRules. */
GPtrArray *tolar_list_categories (TolarWorkspace *workspace, GError **error);
GPtrArray *tolar_list_rules (TolarWorkspace *workspace, GError **error);

/* By its name or its translation, whatever the case and diacritics. An element of @categories. */
TolarCategory *tolar_categories_find (GPtrArray *categories, const char *name, GError **error);
/* The id of the category with this name, which is made if there is none. 0 on failure. */
gint64 tolar_ensure_category (TolarWorkspace *workspace, const char *name, GError **error);

/* Renames it and sets its budget, as typed: an empty @budget removes it. NULL leaves either. */
gboolean tolar_change_category (TolarWorkspace *workspace, gint64 id, const char *name,
                                const char *budget, const char *currency, GError **error);
gboolean tolar_set_category_nature (TolarWorkspace *workspace, gint64 id, TolarNature nature, GError **error);
gboolean tolar_delete_category (TolarWorkspace *workspace, gint64 id, GError **error);

/* The user's choice, which nothing overwrites. A negative @category_id hands it back to the rules.
 */
gboolean tolar_choose_category (TolarWorkspace *workspace, gint64 transaction_id,
                                gint64 category_id, GError **error);

/* Both apply to past transactions too, except those whose category the user chose. */
gboolean tolar_add_rule (TolarWorkspace *workspace, const char *text, gint64 category_id,
                         GError **error);
gboolean tolar_delete_rule (TolarWorkspace *workspace, gint64 id, GError **error);
