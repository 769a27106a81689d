#include "services/figures/natures.h"

#include "core/history/category.h"
#include "store/figures/totals.h"

static gboolean
has_id (GArray *ids, gint64 id)
{
  for (guint i = 0; i < ids->len; i++)
    if (g_array_index (ids, gint64, i) == id)
      return TRUE;
  return FALSE;
}

gboolean
tolar_decide_natures (TolarStore *store, GPtrArray *categories, GError **error)
{
  g_autoptr (GArray) spent = NULL;

  for (guint i = 0; i < categories->len; i++) {
    TolarCategory *category = categories->pdata[i];

    if (category->nature != TOLAR_NATURE_AUTOMATIC)
      continue;
    if (spent == NULL)
      spent = tolar_store_list_spent_categories (store, error);
    if (spent == NULL)
      return FALSE;
    category->nature = has_id (spent, category->id) ? TOLAR_NATURE_SPENDING : TOLAR_NATURE_MIXED;
  }
  return TRUE;
}
