#include "ui/overview/chart.h"

#include <math.h>

#include "services/figures/report.h"

#define MARGIN 6
#define MAX_BAR_WIDTH 22

typedef struct {
  GArray *points;
  GtkWidget *area, *readout;
  char *title;
  UiAction on_open;
  int chosen;
  gboolean is_active;
  double left, step; /* of the last drawing */
} Chart;

/* Only drawing is done in floats, never an amount that is shown. */
typedef struct {
  double low, high, tick, top, bottom;
} Scale;

static void
free_chart (gpointer chart)
{
  g_array_unref (((Chart *) chart)->points);
  g_free (((Chart *) chart)->title);
  g_free (chart);
}

static const UiChartPoint *
get_point (const Chart *chart, guint index)
{
  return &g_array_index (chart->points, UiChartPoint, index);
}

static gboolean
has_bars (const Chart *chart)
{
  return tolar_money_is_set (get_point (chart, 0)->second);
}

static gboolean
has_years (const Chart *chart)
{
  return chart->points->len > 1 && get_point (chart, 1)->date - get_point (chart, 0)->date > 31;
}

static double
to_units (TolarMoney money)
{
  return (double) money.minor / pow (10, tolar_currency_get_decimals (money.currency));
}

static double
to_y (const Scale *scale, double value)
{
  return scale->bottom -
         (value - scale->low) / (scale->high - scale->low) * (scale->bottom - scale->top);
}

static double
to_x (const Chart *chart, guint index)
{
  return chart->left + (index + 0.5) * chart->step;
}

static Scale
find_scale (const Chart *chart, double top, double bottom)
{
  double low = has_bars (chart) ? 0 : INFINITY, high = has_bars (chart) ? 0 : -INFINITY;

  for (guint i = 0; i < chart->points->len; i++) {
    double value = to_units (get_point (chart, i)->value);
    double second = has_bars (chart) ? to_units (get_point (chart, i)->second) : value;

    low = MIN (low, MIN (value, second));
    high = MAX (high, MAX (value, second));
  }

  double rough = MAX (high - low, MAX (3, fabs (high) / 50)) / 3,
         power = pow (10, floor (log10 (rough)));
  double tick = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
  low = floor (low / tick) * tick;
  return (Scale){ low, MAX (ceil (high / tick) * tick, low + tick), tick, top, bottom };
}

static void
set_colour (const Chart *chart, cairo_t *cairo, const char *name, double alpha)
{
  GdkRGBA colour;

  gtk_style_context_lookup_color (gtk_widget_get_style_context (chart->area), name, &colour);
  cairo_set_source_rgba (cairo, colour.red, colour.green, colour.blue, colour.alpha * alpha);
}

static int
measure_text (PangoLayout *layout, const char *text)
{
  int width;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}

static const char *
format_tick (double value)
{
  g_autofree char *text = tolar_money_display (tolar_money ((gint64) value, "JPY"));

  /* A currency without decimals, cut off with the space before it. */
  return ui_temp (g_utf8_substring (text, 0, g_utf8_strlen (text, -1) - 4));
}

static void
draw_grid (Chart *chart, cairo_t *cairo, PangoLayout *layout, const Scale *scale, int width,
           int text_height)
{
  chart->left = MAX (measure_text (layout, format_tick (scale->low)),
                     measure_text (layout, format_tick (scale->high))) +
                MARGIN;
  chart->step = (width - chart->left) / chart->points->len;
  for (int i = 0; i <= lround ((scale->high - scale->low) / scale->tick); i++) {
    double value = scale->low + i * scale->tick, y = round (to_y (scale, value));

    set_colour (chart, cairo, "window_fg_color", value == 0 ? 0.4 : 0.1);
    cairo_rectangle (cairo, chart->left, y, width - chart->left, 1);
    cairo_fill (cairo);
    set_colour (chart, cairo, "window_fg_color", 0.75);
    cairo_move_to (cairo, chart->left - MARGIN - measure_text (layout, format_tick (value)),
                   y - text_height / 2.0);
    pango_cairo_show_layout (cairo, layout);
  }
}

static void
draw_dates (const Chart *chart, cairo_t *cairo, PangoLayout *layout, double y, int width)
{
  int days = get_point (chart, chart->points->len - 1)->date - get_point (chart, 0)->date;
  /* Translators: a day of a chart's axis, as for g_date_time_format(). */
  const char *format = days > 1100 || has_years (chart) ? "%Y"
                       : days > 370                     ? "%-m/%Y"
                       : days > 100 || has_bars (chart) ? "%Ob"
                                                        : _ ("%-d %b"),
             *last = NULL;
  double free_from = 0;

  for (guint i = 0; i < chart->points->len; i++) {
    const char *text = ui_date_as (get_point (chart, i)->date, format);
    gboolean is_new = g_strcmp0 (text, last) != 0;
    int text_width = is_new ? measure_text (layout, text) : 0;
    double x = to_x (chart, i) - text_width / 2.0;

    last = text;
    if (!is_new || x < free_from || x + text_width > width)
      continue;
    cairo_move_to (cairo, x, y);
    pango_cairo_show_layout (cairo, layout);
    free_from = x + text_width + 2 * MARGIN;
  }
}

/* Income is hollow and spending solid, so that colour is not the only sign. */
static void
draw_bars (const Chart *chart, cairo_t *cairo, const Scale *scale)
{
  double width = MIN (chart->step * 0.38, MAX_BAR_WIDTH), base = to_y (scale, 0);

  cairo_set_line_width (cairo, MIN (1.5, width / 3));
  for (guint i = 0; i < chart->points->len; i++) {
    double income = to_y (scale, to_units (get_point (chart, i)->value)),
           spending = to_y (scale, to_units (get_point (chart, i)->second));

    cairo_rectangle (cairo, to_x (chart, i) - width * 1.05, income, width * 0.92, base - income);
    set_colour (chart, cairo, "success_color", 0.2);
    cairo_fill_preserve (cairo);
    set_colour (chart, cairo, "success_color", 1);
    cairo_stroke (cairo);
    cairo_rectangle (cairo, to_x (chart, i) + width * 0.05, spending, width, base - spending);
    set_colour (chart, cairo, "accent_color", 1);
    cairo_fill (cairo);
  }
}

static void
draw_line (const Chart *chart, cairo_t *cairo, const Scale *scale)
{
  double floor_y = to_y (scale, CLAMP (0, scale->low, scale->high));

  for (int is_fill = 0; is_fill < 2; is_fill++) {
    cairo_new_path (cairo);
    for (guint i = 0; i < chart->points->len; i++)
      cairo_line_to (cairo, to_x (chart, i), to_y (scale, to_units (get_point (chart, i)->value)));
    set_colour (chart, cairo, "accent_color", is_fill ? 0.12 : 1);
    if (is_fill) {
      cairo_line_to (cairo, to_x (chart, chart->points->len - 1), floor_y);
      cairo_line_to (cairo, to_x (chart, 0), floor_y);
    }
    cairo_set_line_width (cairo, 2);
    cairo_set_line_join (cairo, CAIRO_LINE_JOIN_ROUND);
    (is_fill ? cairo_fill : cairo_stroke) (cairo);
  }
  set_colour (chart, cairo, "accent_color", 1);
  cairo_arc (cairo, to_x (chart, chart->chosen),
             to_y (scale, to_units (get_point (chart, chart->chosen)->value)), 4, 0, 2 * G_PI);
  cairo_fill (cairo);
}

static void
draw (GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (area), "0");
  Chart *chart = data;
  int text_height;

  pango_layout_get_pixel_size (layout, NULL, &text_height);

  Scale scale = find_scale (chart, text_height / 2.0, height - text_height - 1.5 * MARGIN);
  draw_grid (chart, cairo, layout, &scale, width - MARGIN, text_height);
  draw_dates (chart, cairo, layout, height - text_height, width);
  if (chart->is_active) {
    double band = has_bars (chart) ? chart->step : 1;

    set_colour (chart, cairo, "window_fg_color", has_bars (chart) ? 0.08 : 0.4);
    cairo_rectangle (cairo, to_x (chart, chart->chosen) - band / 2, scale.top, band,
                     scale.bottom - scale.top);
    cairo_fill (cairo);
  }
  (has_bars (chart) ? draw_bars : draw_line) (chart, cairo, &scale);
}

static void
choose (Chart *chart, int index, gboolean is_active)
{
  chart->chosen = CLAMP (index, 0, (int) chart->points->len - 1);
  chart->is_active = is_active;

  const UiChartPoint *point = get_point (chart, chart->chosen);
  const char *text =
      has_bars (chart)
          ? ui_join (ui_date_as (point->date, has_years (chart) ? "%Y" : "%OB %Y"),
                     ui_format ("□\u00a0%s\u00a0%s", _ ("Income"), ui_money (point->value)),
                     ui_format ("■\u00a0%s\u00a0%s", _ ("Spending"), ui_money (point->second)))
          : ui_join (ui_date (point->date), ui_money (point->value));
  gtk_label_set_text (GTK_LABEL (chart->readout), text);
  ui_name (chart->area, ui_join (chart->title, text));
  gtk_widget_queue_draw (chart->area);
}

static void
open_chosen (Chart *chart)
{
  if (chart->on_open != NULL)
    chart->on_open (chart->area, get_point (chart, chart->chosen)->date);
}

static void
on_motion (Chart *chart, double x, double y)
{
  if (chart->step > 0)
    choose (chart, (int) ((x - chart->left) / chart->step), TRUE);
}

static void
on_leave (Chart *chart)
{
  choose (chart, G_MAXINT, FALSE);
}

static void
on_click (Chart *chart, int n_presses, double x, double y)
{
  on_motion (chart, x, y);
  open_chosen (chart);
}

static gboolean
on_key (Chart *chart, guint key)
{
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    choose (chart, chart->chosen + (key == GDK_KEY_Left ? -1 : 1), TRUE);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    choose (chart, key == GDK_KEY_Home ? 0 : G_MAXINT, TRUE);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space)
    open_chosen (chart);
  else
    return FALSE;
  return TRUE;
}

static gpointer
watch (Chart *chart, gpointer controller, const char *signal, GCallback callback)
{
  g_signal_connect_swapped (controller, signal, callback, chart);
  gtk_widget_add_controller (chart->area, controller);
  return controller;
}

static void
on_pointer_left (Chart *chart)
{
  if (gtk_widget_get_mapped (chart->area))
    on_leave (chart);
}

GtkWidget *
ui_chart (GtkWidget *box, const char *title, GArray *points, int height, UiAction on_open)
{
  GtkWidget *card = ui_style (ui_column (box, 4), "card tile");
  Chart *chart =
      g_memdup2 (&(Chart){ points, .title = g_strdup (title), .on_open = on_open }, sizeof (Chart));

  ui_short_label (card, title, "heading");
  chart->readout = ui_short_label (card, "", "caption numeric");
  chart->area = ui_add (
      card, ui_style (g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", height, "focusable",
                                    TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL),
                      "chart caption"));
  gtk_accessible_update_property (GTK_ACCESSIBLE (chart->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  _ ("A chart. The left and right arrows move through its values."),
                                  -1);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (chart->area), draw, chart, free_chart);
  g_signal_connect_swapped (
      watch (chart, gtk_event_controller_motion_new (), "motion", G_CALLBACK (on_motion)), "leave",
      G_CALLBACK (on_pointer_left), chart);
  watch (chart, gtk_gesture_click_new (), "released", G_CALLBACK (on_click));
  watch (chart, gtk_event_controller_key_new (), "key-pressed", G_CALLBACK (on_key));
  on_leave (chart);
  return card;
}

GArray *
ui_chart_points (GArray *balances)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (UiChartPoint));

  for (guint i = 0; i < balances->len; i++)
    g_array_append_vals (points,
                         &(UiChartPoint){ g_array_index (balances, TolarPoint, i).date,
                                          g_array_index (balances, TolarPoint, i).amount },
                         1);
  return points;
}
