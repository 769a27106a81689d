#include "services/history/categories.h"

#include <glib/gi18n.h>

#include "core/values/text.h"
#include "services/history/classify.h"
#include "services/workspace-private.h"
#include "store/history/categories.h"
#include "store/history/transactions.h"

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

TolarCategory *
tolar_categories_find (GPtrArray *categories, const char *name, GError **error)
{
  g_autofree char *wanted = g_strstrip (tolar_text_fold (name));

  for (guint i = 0; i < categories->len; i++) {
    TolarCategory *category = categories->pdata[i];
    g_autofree char *own = tolar_text_fold (category->name),
                    *translated = tolar_text_fold (tolar_category_translate (category->name));

    if (g_str_equal (wanted, own) || g_str_equal (wanted, translated))
      return category;
  }
  return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no category “%s”."), name);
}

static gboolean
rename_category (GPtrArray *categories, TolarCategory *category, const char *name, GError **error)
{
  g_autofree char *clean = tolar_text_clean (name);
  const TolarCategory *namesake = clean ? tolar_categories_find (categories, clean, NULL) : NULL;

  if (clean == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The category needs a name."));
  if (namesake && namesake != category)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is already a category “%s”."), clean);
  /* One of ours keeps following the language. */
  if (namesake == NULL || !g_str_equal (clean, tolar_category_translate (category->name)))
    tolar_text_set (&category->name, clean);
  return TRUE;
}

gint64
tolar_ensure_category (TolarWorkspace *workspace, const char *name, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (workspace, error);
  TolarCategory *category = categories ? tolar_categories_find (categories, name, NULL) : NULL;

  if (categories == NULL || category != NULL)
    return category ? category->id : 0;

  TolarCategory fresh = { 0 };
  gboolean ok = rename_category (categories, &fresh, name, error) &&
                tolar_store_save_category (workspace->store, &fresh, error);
  g_free (fresh.name);
  return ok ? fresh.id : 0;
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

gboolean
tolar_change_category (TolarWorkspace *workspace, gint64 id, const char *name, const char *budget,
                       const char *currency, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (workspace, error);
  TolarCategory *category = categories ? tolar_categories_get (categories, id) : NULL;

  if (category == NULL)
    return categories &&
           tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The category no longer exists."));
  return (!name || rename_category (categories, category, name, error)) &&
         (!budget || set_budget (category, budget, currency, error)) &&
         tolar_store_save_category (workspace->store, category, error);
}

gboolean
tolar_set_category_nature (TolarWorkspace *workspace, gint64 id, TolarNature nature, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (workspace, error);
  TolarCategory *category = categories ? tolar_categories_get (categories, id) : NULL;

  if (category == NULL)
    return categories &&
           tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The category no longer exists."));
  if (id == TOLAR_CATEGORY_TRANSFER && nature != TOLAR_NATURE_NEITHER)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Own transfers are always neither income nor spending."));
  category->nature = nature;
  return tolar_store_save_category (workspace->store, category, error);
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
  g_autoptr (TolarClassifier) classifier =
      unit ? tolar_load_classifier (workspace->store, error) : NULL;
  g_autoptr (TolarTransaction) transaction =
      classifier ? tolar_store_get_transaction (workspace->store, transaction_id, error) : NULL;

  if (transaction == NULL)
    return FALSE;
  transaction->category_id = category_id;
  transaction->is_category_chosen = category_id >= 0;
  tolar_classify (classifier, transaction);
  return tolar_store_save_transaction (workspace->store, transaction, error) &&
         tolar_unit_commit (unit, error);
}

gboolean
tolar_add_rule (TolarWorkspace *workspace, const char *text, gint64 category_id, GError **error)
{
  g_autofree char *words = tolar_text_to_words (text);

  if (words == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("A rule needs at least one word."));

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  return unit &&
         tolar_store_add_rule (workspace->store, &(TolarRule){ 0, words, category_id, TRUE },
                               error) &&
         apply_rules (workspace, unit, error);
}

gboolean
tolar_delete_rule (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);

  return unit && tolar_store_delete_rule (workspace->store, id, error) &&
         apply_rules (workspace, unit, error);
}
