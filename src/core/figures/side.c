#include "core/figures/side.h"

#include "core/history/category.h"

TolarSide
tolar_find_side (GPtrArray *categories, gint64 category_id, gboolean is_income)
{
  const TolarCategory *category = tolar_categories_get (categories, category_id);

  switch (category ? category->nature : TOLAR_NATURE_MIXED) {
  case TOLAR_NATURE_NEITHER:
    return TOLAR_SIDE_NEITHER;
  case TOLAR_NATURE_SPENDING:
    return TOLAR_SIDE_SPENDING;
  case TOLAR_NATURE_INCOME:
    return TOLAR_SIDE_INCOME;
  default:
    return is_income ? TOLAR_SIDE_INCOME : TOLAR_SIDE_SPENDING;
  }
}
