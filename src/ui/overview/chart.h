#pragma once

#include "ui/kit/widgets.h"

/* A line, or pairs of bars, in the theme's colours. The pointer and the arrow keys choose a point,
 * whose values are shown above it and told to a screen reader; a click or Enter opens it. */

typedef struct {
  TolarDate date;
  TolarMoney value;
  /* With it the points are months or years, and the two values are income and spending. */
  TolarMoney second;
} UiChartPoint;

/* Takes the array of UiChartPoints, which is not empty. @on_open gets a point's date; it may be
 * NULL. */
GtkWidget *ui_chart (GtkWidget *box, const char *title, GArray *points, int height,
                     UiAction on_open);

/* The UiChartPoints of an array of TolarPoints. */
GArray *ui_chart_points (GArray *balances);
