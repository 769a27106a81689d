#pragma once

#include <gtk/gtk.h>

#include "core/history/filter.h"

/* Edits all of *@filter but its account and search, and calls @on_changed with @owner after each
 * change. @filter must outlive the dialog. */
void ui_edit_filter (GtkWidget *owner, TolarFilter *filter, void (*on_changed) (GtkWidget *owner));
/* What it is narrowed by, in words; "" for nothing. See ui_temp(). */
const char *ui_describe_filter (const TolarFilter *filter);

/* The usual periods, for a choice of ui_choice() or ui_drop_down(). */
typedef enum {
  UI_PERIOD_ALL,
  UI_PERIOD_MONTH,
  UI_PERIOD_LAST_MONTH,
  UI_PERIOD_QUARTER,
  UI_PERIOD_TWELVE_MONTHS,
  UI_PERIOD_YEAR,
  UI_PERIOD_LAST_YEAR,
  UI_N_PERIODS
} UiPeriod;

void ui_add_periods (GtkWidget *choice);
TolarDateRange ui_period_get_range (UiPeriod period);
