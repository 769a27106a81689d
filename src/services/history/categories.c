#include "services/history/categories.h"

#include <glib/gi18n.h>

#include "core/history/rule-index.h"
#include "core/values/text.h"
#include "services/history/classify.h"
#include "services/workspace-private.h"
#include "store/history/categories.h"
#include "store/history/search.h"
#include "store/history/transactions.h"

#define N_TO_TRY_A_RULE_ON 2000

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (tolar_category_translate ((*(TolarCategory **) a)->name),
                         tolar_category_translate ((*(TolarCategory **) b)->name));
}

GPtrArray *
tolar_list_categories (TolarWorkspace *workspace, GError **error)
{
  GPtrArray *categories = tolar_store_list_categories (workspace->store, error);

  if (categories != NULL)
    g_ptr_array_sort (categories, compare_labels);
  return categories;
}

GPtrArray *
tolar_list_rules (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_list_rules (workspace->store, error);
}

static gboolean
rename_category (GPtrArray *categories, TolarCategory *category, const char *name, GError **error)
{
  g_autofree char *clean = tolar_text_clean (name);

  if (clean == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The category needs a name."));
  /* One of ours keeps following the language. */
  if (category->name && g_str_equal (clean, tolar_category_translate (category->name)))
    return TRUE;

  g_autoptr (GPtrArray) others = g_ptr_array_new ();
  g_ptr_array_extend (others, categories, NULL, NULL);
  g_ptr_array_remove (others, category);

  const TolarCategory *namesake = tolar_categories_find (others, clean, NULL);
  if (namesake != NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is already a category “%s”."),
                       tolar_category_translate (namesake->name));
  tolar_text_set (&category->name, clean);
  return TRUE;
}

static gboolean
set_budget (TolarCategory *category, const char *budget, const char *currency, GError **error)
{
  category->budget = (TolarMoney){ 0 };
  return *budget == '\0' ||
         (tolar_money_parse_typed (budget, currency, &category->budget, error) &&
          (category->budget.minor > 0 ||
           tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount must be more than zero."))));
}

static gboolean
set_nature (TolarCategory *category, const char *nature, GError **error)
{
  if (!tolar_nature_parse (nature, &category->nature, error))
    return FALSE;
  if (category->id == TOLAR_CATEGORY_TRANSFER && category->nature != TOLAR_NATURE_NEITHER)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Own transfers are always neither income nor spending."));
  return TRUE;
}

static TolarCategory *
require_category (GPtrArray *categories, gint64 id, GError **error)
{
  TolarCategory *category = tolar_categories_get (categories, id);

  if (category == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The category no longer exists."));
  return category;
}

gint64
tolar_save_category (TolarWorkspace *workspace, gint64 id, const TolarCategoryForm *form,
                     GError **error)
{
  g_return_val_if_fail (form != NULL && (id != 0 || form->name != NULL), 0);

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (GPtrArray) categories =
      unit ? tolar_store_list_categories (workspace->store, error) : NULL;
  if (categories == NULL)
    return 0;
  if (id == 0)
    g_ptr_array_add (categories, g_new0 (TolarCategory, 1));

  TolarCategory *category = require_category (categories, id, error);
  if (category == NULL)
    return 0;

  TolarNature old_nature = category->nature;
  if ((form->name && !rename_category (categories, category, form->name, error)) ||
      (form->budget && !set_budget (category, form->budget, form->currency, error)) ||
      (form->nature && !set_nature (category, form->nature, error)) ||
      !tolar_store_save_category (workspace->store, category, error))
    return 0;
  /* The nature says what is a refund. */
  if (id != 0 && category->nature != old_nature && !tolar_classify_all (workspace->store, error))
    return 0;
  return tolar_unit_commit (unit, error) ? category->id : 0;
}

gint64
tolar_ensure_category (TolarWorkspace *workspace, const char *name, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_store_list_categories (workspace->store, error);

  if (categories == NULL)
    return 0;

  const TolarCategory *category = tolar_categories_find (categories, name, NULL);
  if (category != NULL)
    return category->id;

  TolarCategory fresh = { 0 };
  gboolean ok = rename_category (categories, &fresh, name, error) &&
                tolar_store_save_category (workspace->store, &fresh, error);
  g_free (fresh.name);
  return ok ? fresh.id : 0;
}

static gboolean
apply_rules (TolarWorkspace *workspace, TolarUnit *unit, GError **error)
{
  return tolar_classify_all (workspace->store, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_delete_category (TolarWorkspace *workspace, gint64 id, GError **error)
{
  if (id == TOLAR_CATEGORY_TRANSFER)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The category of own transfers cannot be deleted."));

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  return unit && tolar_store_delete_category (workspace->store, id, error) &&
         apply_rules (workspace, unit, error);
}

gboolean
tolar_choose_category (TolarWorkspace *workspace, gint64 transaction_id, gint64 category_id,
                       GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (GPtrArray) categories =
      unit ? tolar_store_list_categories (workspace->store, error) : NULL;

  if (categories == NULL || (category_id > 0 && !require_category (categories, category_id, error)))
    return FALSE;

  g_autoptr (TolarTransaction) transaction =
      tolar_store_get_transaction (workspace->store, transaction_id, error);
  return transaction && tolar_classify_choice (workspace->store, transaction, category_id, error) &&
         tolar_unit_commit (unit, error);
}

gboolean
tolar_check_rule (TolarWorkspace *workspace, const TolarRule *rule, GError **error)
{
  g_autoptr (TolarSelection) recent =
      tolar_store_select (workspace->store, &(TolarFilter){ 0 }, N_TO_TRY_A_RULE_ON, NULL, error);
  g_autoptr (GPtrArray) items = tolar_transaction_array_new ();

  for (guint i = 0; recent && i < recent->ids->len; i++) {
    TolarTransaction *item =
        tolar_store_get_list_row (workspace->store, g_array_index (recent->ids, gint64, i), error);

    if (item == NULL)
      return FALSE;
    g_ptr_array_add (items, item);
  }
  return recent && tolar_rule_check_reach (rule, items, error);
}

gboolean
tolar_add_rule (TolarWorkspace *workspace, const TolarRule *rule, gint64 category_id,
                GError **error)
{
  g_return_val_if_fail (rule != NULL, FALSE);

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  TolarRule whole = *rule;

  whole.category_id = category_id;
  return unit && tolar_check_rule (workspace, rule, error) &&
         tolar_store_add_rule (workspace->store, &whole, error) &&
         apply_rules (workspace, unit, error);
}

gboolean
tolar_add_rule_like (TolarWorkspace *workspace, gint64 transaction_id, gint64 category_id,
                     GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_store_list_categories (workspace->store, error);
  const TolarCategory *category =
      categories ? require_category (categories, category_id, error) : NULL;
  g_autoptr (TolarTransaction) transaction =
      category ? tolar_store_get_list_row (workspace->store, transaction_id, error) : NULL;
  g_autoptr (TolarRule) rule = transaction ? tolar_rule_new_like (transaction, error) : NULL;

  if (rule == NULL)
    return FALSE;
  /* What one pays to one's employer is no wage. */
  if (transaction->amount.minor > 0 && category_id == TOLAR_CATEGORY_WAGES)
    rule->direction = TOLAR_DIRECTION_IN;
  return tolar_add_rule (workspace, rule, category_id, error);
}

gboolean
tolar_delete_rule (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);

  return unit && tolar_store_delete_rule (workspace->store, id, error) &&
         apply_rules (workspace, unit, error);
}
