/* How am I doing? The report comes first; what must read every transaction follows. */

#include "core/values/calendar.h"
#include "services/figures/report.h"
#include "services/figures/top-payees.h"
#include "ui/app/job.h"
#include "ui/history/filters.h"
#include "ui/overview/chart.h"
#include "ui/overview/outlook.h"
#include "ui/overview/overview.h"
#include "ui/window/window.h"

#define N_RANKED 8
/* More bars would merge in a narrow window. */
#define MAX_MONTHS 37

static struct {
  GtkWidget *period, *warnings, *figures, *ranks, *categories, *payees, *outlook;
  GCancellable *cancellable;
  TolarDateRange range;
  TolarReport *report;
  GPtrArray *top_payees;
} page;

static void
show_transactions (TolarFilter filter)
{
  filter.from = filter.from ? filter.from : page.range.from;
  filter.to = filter.to ? filter.to : page.range.to;
  ui_show_history (&filter);
}

static void
open_day (GtkWidget *source, gint64 date)
{
  show_transactions ((TolarFilter){ .to = (TolarDate) date });
}

static void
show_months (TolarDate start, int count)
{
  show_transactions ((TolarFilter){ .from = MAX (start, page.range.from),
                                    .to = tolar_date_add_months (start, count) - 1,
                                    .skips_transfers = TRUE });
}

static void
open_month (GtkWidget *source, gint64 start)
{
  show_months ((TolarDate) start, 1);
}

static void
open_year (GtkWidget *source, gint64 start)
{
  show_months ((TolarDate) start, 12);
}

/* All that a category's spending is made of. */
static TolarFilter
filter_spending (gint64 id)
{
  const TolarCategory *category = tolar_categories_get (page.report->categories, id);
  gboolean is_all_spending = category && category->nature == TOLAR_NATURE_SPENDING;

  return (TolarFilter){ .has_category = TRUE,
                        .category_id = id,
                        .nets_refunds = TRUE,
                        .direction = is_all_spending ? TOLAR_DIRECTION_ANY : TOLAR_DIRECTION_OUT };
}

static void
open_category (GtkWidget *source, gint64 id)
{
  show_transactions (filter_spending (id));
}

static void
open_budget (GtkWidget *source, gint64 id)
{
  TolarDateRange month = ui_period_get_range (UI_PERIOD_MONTH);
  TolarFilter filter = filter_spending (id);

  filter.from = month.from;
  filter.to = month.to;
  show_transactions (filter);
}

static void
open_payee (GtkWidget *source, gint64 index)
{
  show_transactions (
      (TolarFilter){ .payee = ((TolarPayeeTotal *) page.top_payees->pdata[index])->payee,
                     .direction = TOLAR_DIRECTION_OUT,
                     .nets_refunds = TRUE,
                     .skips_transfers = TRUE });
}

/* A line of a ranking, over a bar of its share. */
static GtkWidget *
add_bar (GtkWidget *card, const char *title, const char *value, gint64 part, gint64 whole,
         UiAction on_open, gint64 id)
{
  GtkWidget *column = ui_column (NULL, 4), *line = ui_line (column, 12);
  GtkWidget *button = ui_style (g_object_new (GTK_TYPE_BUTTON, "child", column, NULL), "flat rank");

  ui_add (line, g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE,
                              "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_label_set_xalign (GTK_LABEL (ui_short_label (line, value, "numeric")), 1);
  ui_add (column, g_object_new (GTK_TYPE_PROGRESS_BAR, "fraction",
                                whole > 0 ? CLAMP ((double) part / (double) whole, 0, 1) : 0.0,
                                "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  return ui_add (card, ui_on (ui_name (button, ui_join (title, value)), on_open, id));
}

static GtkWidget *
add_card (GtkWidget *box, const char *title)
{
  GtkWidget *card = ui_style (ui_column (box, 0), "card tile");

  gtk_widget_set_vexpand (card, box != page.figures);
  gtk_widget_set_margin_bottom (ui_short_label (card, title, "heading"), 6);
  return card;
}

static void
add_tile (GtkWidget *box, const char *title, TolarMoney amount)
{
  GtkWidget *tile = ui_style (ui_column (box, 2), "card tile");

  ui_short_label (tile, title, "caption faint");
  ui_label (tile, tolar_text_or (ui_money (amount), "–"), "title-2 numeric");
}

static void
add_groups (const TolarReport *report)
{
  GtkWidget *card =
      report->groups->len > 1 ? add_card (page.figures, _ ("Balance by Group")) : NULL;

  for (guint i = 0; card && i < report->groups->len; i++) {
    const TolarGroupTotal *group = &g_array_index (report->groups, TolarGroupTotal, i);
    GtkWidget *line = ui_line (card, 12);

    gtk_widget_set_margin_top (line, 4);
    gtk_widget_set_hexpand (ui_label (line, tolar_text_or (group->name, _ ("In no group")), NULL),
                            TRUE);
    ui_short_label (line, ui_money (group->balance), "numeric");
  }
}

static void
add_months (const TolarReport *report)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (UiChartPoint));
  gboolean is_yearly = report->months->len > MAX_MONTHS;
  UiChartPoint *last = NULL;

  for (guint i = 0; i < report->months->len; i++) {
    const TolarFigures *month = &g_array_index (report->months, TolarFigures, i);
    int year, number, day;

    tolar_date_to_ymd ((TolarDate) month->key, &year, &number, &day);

    TolarDate start = tolar_date_from_ymd (year, is_yearly ? 1 : number, 1);
    if (last && last->date == start) {
      /* No overflow: the report has added up all the months. */
      last->value.minor += month->income.minor;
      last->second.minor += month->spending.minor;
      continue;
    }
    g_array_append_vals (points, &(UiChartPoint){ start, month->income, month->spending }, 1);
    last = &g_array_index (points, UiChartPoint, points->len - 1);
  }
  ui_chart (page.figures, _ ("Income and Spending"), points, 170,
            is_yearly ? open_year : open_month);
}

static void
add_budgets (const TolarReport *report)
{
  GtkWidget *card = report->budgets->len ? add_card (page.figures, _ ("Budgets This Month")) : NULL;

  for (guint i = 0; i < report->budgets->len; i++) {
    const TolarBudget *budget = &g_array_index (report->budgets, TolarBudget, i);
    gboolean is_over = budget->spent.minor > budget->limit.minor;

    ui_set_class (
        add_bar (card,
                 ui_format ("%s%s", is_over ? "⚠ " : "",
                            tolar_categories_get_label (report->categories, budget->category_id)),
                 ui_format (_ ("%s of %s"), ui_money (budget->spent), ui_money (budget->limit)),
                 budget->spent.minor, budget->limit.minor, open_budget, budget->category_id),
        "over", is_over);
  }
}

static void
show_categories (const TolarReport *report)
{
  const TolarFigures *all = (TolarFigures *) report->by_category->data;
  GtkWidget *card = add_card (page.categories, _ ("Spending by Category"));

  /* Refunds can take a category under zero. */
  for (guint i = 0, shown = 0; i < report->by_category->len; i++) {
    if (all[i].spending.minor == 0)
      continue;
    if (shown++ == N_RANKED) {
      GtkWidget *rest = ui_column (NULL, 0);

      ui_add (card, ui_name (g_object_new (GTK_TYPE_EXPANDER, "label", _ ("Show More"), "child",
                                           rest, "margin-top", 6, NULL),
                             _ ("Show More")));
      card = rest;
    }
    add_bar (card, tolar_categories_get_label (report->categories, all[i].key),
             ui_money (all[i].spending), all[i].spending.minor, all[0].spending.minor,
             open_category, all[i].key);
  }
}

static void
work_outlook (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_make_outlook (workspace, NULL, &job->error);
}

static void
on_outlook (GtkWidget *owner, UiJob *job)
{
  ui_show_outlook (page.outlook, page.warnings, g_steal_pointer (&job->result));
}

static void
work_payees (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_list_top_payees (
      workspace, NULL, (TolarDateRange){ (TolarDate) job->id, (TolarDate) job->other_id },
      job->text, N_RANKED, &job->error);
}

static void
on_failed (GtkWidget *owner, UiJob *job)
{
  ui_banner (page.figures, UI_ERROR, job->error->message);
}

static void
on_payees (GtkWidget *owner, UiJob *job)
{
  g_clear_pointer (&page.top_payees, g_ptr_array_unref);
  page.top_payees = g_steal_pointer (&job->result);
  ui_clear (page.payees);
  gtk_widget_set_visible (page.payees, page.top_payees->len > 0);

  TolarPayeeTotal **all = (TolarPayeeTotal **) page.top_payees->pdata;
  GtkWidget *card = add_card (page.payees, _ ("Largest Payees"));
  for (guint i = 0; i < page.top_payees->len; i++)
    add_bar (card, all[i]->payee, ui_money (all[i]->spending), all[i]->spending.minor,
             all[0]->spending.minor, open_payee, i);
  ui_run (owner, (UiJob){ work_outlook, on_outlook, on_failed,
                          .free_result = (GDestroyNotify) tolar_outlook_free,
                          .cancellable = page.cancellable });
}

static void
work_report (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_make_report (
      workspace, NULL, (TolarDateRange){ (TolarDate) job->id, (TolarDate) job->other_id },
      job->text, &job->error);
}

static void
on_report (GtkWidget *owner, UiJob *job)
{
  g_clear_pointer (&page.report, tolar_report_free);

  const TolarReport *report = page.report = g_steal_pointer (&job->result);
  GtkWidget *tiles;
  ui_clear (page.figures);
  ui_clear (page.categories);
  tiles = ui_adaptive_box (page.figures, 12);
  gtk_box_set_homogeneous (GTK_BOX (tiles), TRUE);
  add_tile (tiles, _ ("Total balance"), report->balance);
  add_tile (tiles, _ ("Income"), report->income);
  add_tile (tiles, _ ("Spending"), report->spending);
  for (guint i = 0; i < report->omissions->len; i++)
    ui_banner (page.figures, UI_NOTICE, report->omissions->pdata[i]);
  add_groups (report);
  if (report->by_category->len == 0)
    ui_status (page.figures, "tolar-chart-symbolic", _ ("Nothing in This Period"),
               _ ("Choose a longer one, sync, or import a statement."));
  if (report->balances->len > 1 && report->by_category->len > 0)
    ui_chart (page.figures, _ ("Total balance"), ui_chart_points (report->balances), 170, open_day);
  if (report->by_category->len > 0)
    add_months (report);
  add_budgets (report);
  gtk_widget_set_visible (page.ranks, report->spending.minor != 0);
  show_categories (report);
  ui_run (owner, (UiJob){ work_payees, on_payees, on_failed, .id = report->range.from,
                          .other_id = report->range.to, .text = g_strdup (job->text),
                          .free_result = (GDestroyNotify) g_ptr_array_unref,
                          .cancellable = page.cancellable });
}

static void
load (GtkWidget *owner)
{
  page.range = ui_period_get_range (ui_choice_get (page.period));
  ui_run (owner, (UiJob){ work_report, on_report, on_failed, .id = page.range.from,
                          .other_id = page.range.to,
                          .text = g_settings_get_string (ui_model ()->settings, "currency"),
                          .free_result = (GDestroyNotify) tolar_report_free,
                          .cancellable = ui_renew_cancellable (&page.cancellable) });
}

static void
on_period_chosen (GtkWidget *choice)
{
  g_settings_set_uint (ui_model ()->settings, "overview-period", (guint) ui_choice_get (choice));
  load (choice);
}

GtkWidget *
ui_overview_page_new (void)
{
  GtkWidget *box, *scroller = ui_sheet (960, &box);

  gtk_box_set_spacing (GTK_BOX (box), 12);
  page.period = ui_drop_down (box, _ ("Period"));
  gtk_widget_set_halign (page.period, GTK_ALIGN_START);
  ui_add_periods (page.period);
  ui_choice_select (page.period, g_settings_get_uint (ui_model ()->settings, "overview-period"));
  g_signal_connect (page.period, "notify::selected", G_CALLBACK (on_period_chosen), NULL);
  page.warnings = ui_column (box, 6);
  gtk_widget_hide (page.warnings);
  page.figures = ui_column (box, 12);
  page.ranks = ui_adaptive_box (box, 12);
  g_object_set (page.ranks, "homogeneous", TRUE, "vexpand", FALSE, NULL);
  page.categories = ui_column (page.ranks, 0);
  page.payees = ui_column (page.ranks, 0);
  page.outlook = ui_column (box, 12);
  gtk_widget_set_margin_top (page.outlook, 12);
  ui_follow_model (box, load);
  return scroller;
}
