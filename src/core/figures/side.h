#pragma once

#include <glib.h>

/* Where money counts in a report. */
typedef enum {
  TOLAR_SIDE_NEITHER,
  TOLAR_SIDE_INCOME,
  TOLAR_SIDE_SPENDING,
} TolarSide;

/* @categories are TolarCategories, none of them automatic. @is_income tells the direction, or for
 * a refund that of what it takes back. */
TolarSide tolar_find_side (GPtrArray *categories, gint64 category_id, gboolean is_income);
