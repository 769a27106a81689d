#include "ui/overview/outlook.h"

#include "ui/app/model.h"
#include "ui/overview/chart.h"
#include "ui/window/window.h"

#define FIRST_ROWS 6

static TolarOutlook *outlook;
static GtkWidget *chart_box;
static gint64 chosen_account_id;

static void
show_past (GtkWidget *source, gint64 index)
{
  const TolarExpected *expected = outlook->expected->pdata[index];

  ui_show_history (&(TolarFilter){ .account_id = expected->account_id, .payee = expected->payee });
}

static void
add_expected (GtkWidget *box)
{
  GtkWidget *group = ui_group (box, NULL, NULL);

  for (guint i = 0; i < outlook->expected->len; i++) {
    const TolarExpected *expected = outlook->expected->pdata[i];
    const TolarAccount *account =
        ui_model ()->accounts->len > 1 ? ui_get_account (expected->account_id) : NULL;
    const char *change = tolar_money_is_set (expected->earlier)
                             ? ui_format (_ ("was %s"), ui_signed (expected->earlier))
                             : NULL;

    group = i == FIRST_ROWS ? ui_expander (group, _ ("Show More")) : group;
    ui_amount (ui_on (ui_row (group, expected->title,
                              ui_join (ui_date (g_array_index (expected->dates, TolarDate, 0)),
                                       expected->label, change,
                                       account ? ui_account_name (account) : NULL)),
                      expected->payee ? show_past : NULL, i),
               expected->amount);
  }
}

static void
show_forecast (GtkWidget *choice)
{
  chosen_account_id = ui_choice_get (choice);
  ui_clear (chart_box);
  for (guint i = 0; i < outlook->forecasts->len; i++) {
    const TolarForecast *forecast = outlook->forecasts->pdata[i];

    if (forecast->account->id == chosen_account_id)
      ui_chart (chart_box, _ ("Estimated balance"), ui_chart_points (forecast->points), 150, NULL);
  }
}

void
ui_show_outlook (GtkWidget *box, GtkWidget *warnings, TolarOutlook *fresh)
{
  ui_clear (box);
  ui_clear (warnings);
  g_clear_pointer (&outlook, tolar_outlook_free);
  outlook = fresh;
  if (outlook->expected->len == 0)
    return;

  GtkWidget *group = ui_group (box, _ ("What Is Coming"),
                               _ ("An estimate for 90 days, from recurring payments, standing "
                                  "orders and scheduled orders. Everyday spending is not in it."));
  GtkWidget *choice = outlook->forecasts->len ? ui_choice (group, _ ("Own account")) : NULL;
  chart_box = ui_column (box, 0);
  for (guint i = 0; i < outlook->forecasts->len; i++) {
    const TolarForecast *forecast = outlook->forecasts->pdata[i];

    ui_choice_add (choice, ui_account_name (forecast->account), forecast->account->id);
    if (forecast->first_overdrawn != TOLAR_DATE_NONE)
      ui_banner (warnings, UI_WARNING,
                 ui_format (_ ("%s is estimated to be below zero on %s."),
                            ui_account_name (forecast->account),
                            ui_date (forecast->first_overdrawn)));
  }
  gtk_widget_set_visible (warnings, gtk_widget_get_first_child (warnings) != NULL);
  if (choice != NULL) {
    ui_choice_select (choice, chosen_account_id);
    g_signal_connect (choice, "notify::selected", G_CALLBACK (show_forecast), NULL);
    show_forecast (choice);
  }
  add_expected (box);
}
