#pragma once

#include "core/history/category.h"
#include "core/history/rule.h"
#include "services/workspace.h"

/* Arrays that own their TolarCategories, sorted for the user's language, and their TolarRules. */
GPtrArray *tolar_list_categories (TolarWorkspace *workspace, GError **error);
GPtrArray *tolar_list_rules (TolarWorkspace *workspace, GError **error);

/* The id of the category with this name, which is made if there is none. 0 on failure. */
gint64 tolar_ensure_category (TolarWorkspace *workspace, const char *name, GError **error);

/* As typed. NULL leaves a thing as it is. */
typedef struct {
  const char *name;
  const char *budget; /* empty for none */
  const char *currency;
  const char *nature; /* see tolar_nature_parse() */
} TolarCategoryForm;

/* Changes the category, or makes one if @id is 0. Returns its id, or 0 with nothing changed. */
gint64 tolar_save_category (TolarWorkspace *workspace, gint64 id, const TolarCategoryForm *form,
                            GError **error);
gboolean tolar_delete_category (TolarWorkspace *workspace, gint64 id, GError **error);

/* The user's choice, which nothing overwrites and Tolar learns from. A negative @category_id hands
 * it back to the rules. */
gboolean tolar_choose_category (TolarWorkspace *workspace, gint64 transaction_id,
                                gint64 category_id, GError **error);

/* Fails if the rule would match nearly all of the recent history. */
gboolean tolar_check_rule (TolarWorkspace *workspace, const TolarRule *rule, GError **error);

/* These apply to past transactions too, except those whose category the user chose. */
gboolean tolar_add_rule (TolarWorkspace *workspace, const TolarRule *rule, gint64 category_id,
                         GError **error);
/* One that catches the transaction and its like. */
gboolean tolar_add_rule_like (TolarWorkspace *workspace, gint64 transaction_id, gint64 category_id,
                              GError **error);
gboolean tolar_delete_rule (TolarWorkspace *workspace, gint64 id, GError **error);
