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

static const char *
describe_source (const TolarExpected *expected)
{
  if (expected->source == TOLAR_SOURCE_STANDING_ORDER)
    return _ ("Standing order");
  if (expected->source == TOLAR_SOURCE_ORDER)
    return _ ("Scheduled order");
  return expected->how_often;
}

static void
add_expected_row (GtkWidget *group, guint index)
{
  const TolarExpected *expected = outlook->expected->pdata[index];
  const char *change = NULL, *account = NULL;

  if (tolar_money_is_set (expected->earlier))
    change = ui_format (_ ("was %s"), ui_signed (expected->earlier));
  if (outlook->accounts->len > 1)
    account = ui_account_name (tolar_accounts_get (outlook->accounts, expected->account_id));

  GtkWidget *row =
      ui_row (group, expected->title,
              ui_join (ui_date (expected->next), describe_source (expected), change, account));
  ui_amount (ui_on (row, expected->payee ? show_past : NULL, index), expected->amount);
}

/* Those beyond the outlook come last. */
static guint
count_coming (void)
{
  guint count = 0;

  while (count < outlook->expected->len &&
         tolar_expected_count_coming (outlook->expected->pdata[count]) > 0)
    count++;
  return count;
}

static void
add_expected (GtkWidget *box)
{
  guint count = count_coming ();
  GtkWidget *group = count > 0 ? ui_group (box, NULL, NULL) : NULL;

  for (guint i = 0; i < count; i++) {
    if (i == FIRST_ROWS)
      group = ui_expander (group, _ ("Show More"));
    add_expected_row (group, i);
  }
}

static void
add_usual (GtkWidget *group, const char *title, TolarMoney amount)
{
  if (amount.minor != 0)
    ui_amount (ui_row (group, title, _ ("In a usual month")), amount);
}

static void
add_forecast (const TolarForecast *forecast)
{
  ui_chart (chart_box, _ ("Estimated balance"), ui_chart_points (forecast->points), 150, NULL);

  GtkWidget *group = ui_group (chart_box, NULL, NULL);
  if (forecast->start.date < tolar_date_today ())
    ui_short_label (ui_row (group, _ ("Last known balance"), ui_date (forecast->start.date)),
                    ui_money (forecast->start.amount), "numeric");
  ui_short_label (ui_row (group, _ ("Lowest estimated balance"), ui_date (forecast->lowest.date)),
                  ui_money (forecast->lowest.amount), "numeric");
  add_usual (group, _ ("Everyday spending"), forecast->everyday_spending);
  add_usual (group, _ ("Irregular income"), forecast->irregular_income);
  add_usual (group, _ ("Irregular transfers"), forecast->irregular_transfers);
}

static void
show_forecast (GtkWidget *choice)
{
  chosen_account_id = ui_choice_get (choice);
  ui_clear (chart_box);
  for (guint i = 0; i < outlook->forecasts->len; i++) {
    const TolarForecast *forecast = outlook->forecasts->pdata[i];

    if (forecast->account->id == chosen_account_id)
      add_forecast (forecast);
  }
}

static void
add_forecasts (GtkWidget *box, GtkWidget *group)
{
  GtkWidget *choice = ui_choice (group, _ ("Own account"));

  chart_box = ui_column (box, 12);
  for (guint i = 0; i < outlook->forecasts->len; i++) {
    const TolarAccount *account = ((TolarForecast *) outlook->forecasts->pdata[i])->account;

    ui_choice_add (choice, ui_account_name (account), account->id);
  }
  ui_choice_select (choice, chosen_account_id);
  g_signal_connect (choice, "notify::selected", G_CALLBACK (show_forecast), NULL);
  show_forecast (choice);
}

static void
show_warnings (GtkWidget *warnings)
{
  ui_clear (warnings);
  for (guint i = 0; i < outlook->forecasts->len; i++) {
    g_autofree char *text = tolar_outlook_dup_warning (outlook, outlook->forecasts->pdata[i]);

    ui_banner (warnings, UI_WARNING, text);
  }
  gtk_widget_set_visible (warnings, gtk_widget_get_first_child (warnings) != NULL);
}

void
ui_show_outlook (GtkWidget *box, GtkWidget *warnings, TolarOutlook *fresh)
{
  ui_clear (box);
  g_clear_pointer (&outlook, tolar_outlook_free);
  outlook = fresh;
  show_warnings (warnings);
  if (count_coming () == 0 && outlook->forecasts->len == 0)
    return;

  GtkWidget *group = ui_group (box, _ ("What Is Coming"),
                               _ ("An estimate for 90 days, from recurring payments, orders and "
                                  "everyday spending. Rare large payments are not in it."));
  for (guint i = 0; i < outlook->caveats->len; i++)
    ui_banner (box, UI_NOTICE, outlook->caveats->pdata[i]);
  if (outlook->forecasts->len > 0)
    add_forecasts (box, group);
  add_expected (box);
}
