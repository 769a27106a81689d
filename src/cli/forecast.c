/* What is coming. */

#include <glib/gi18n.h>

#include "cli/output.h"
#include "services/figures/outlook.h"

static void
put_forecasts (CliList *list, const TolarOutlook *outlook)
{
  for (guint i = 0; i < outlook->forecasts->len; i++) {
    const TolarForecast *forecast = outlook->forecasts->pdata[i];

    cli_list_next (list);
    cli_put_text (list, "number", tolar_account_get_number (forecast->account));
    cli_put_text (list, "currency", forecast->account->currency);
    cli_put_money (list, "estimate",
                   g_array_index (forecast->points, TolarPoint, TOLAR_OUTLOOK_DAYS).amount);
    cli_put_date (list, "below_zero_on", forecast->first_overdrawn);
  }
}

static gboolean
run_forecast (Cli *cli, GError **error)
{
  g_autoptr (TolarOutlook) outlook = tolar_make_outlook (cli->workspace, error);

  if (outlook == NULL)
    return FALSE;

  g_autoptr (CliList) whole = cli_list_new_single (cli, _ ("Estimate for"));
  cli_list_next (whole);
  cli_put_date (whole, "date", tolar_date_today () + TOLAR_OUTLOOK_DAYS);
  put_forecasts (
      cli_list_add_part (whole, "accounts", _ ("Account|Currency|>Estimate|Below zero on")),
      outlook);

  CliList *list =
      cli_list_add_part (whole, "expected", _ ("Next|>Times|>Amount|>Was|Currency|Name"));
  for (guint i = 0; i < outlook->expected->len; i++) {
    const TolarExpected *expected = outlook->expected->pdata[i];

    cli_list_next (list);
    cli_put_date (list, "next_date", g_array_index (expected->dates, TolarDate, 0));
    cli_put_count (list, "times", expected->dates->len);
    cli_put_money (list, "amount", expected->amount);
    cli_put_money (list, "earlier_amount", expected->earlier);
    cli_put_text (list, "currency", expected->amount.currency);
    cli_put_text (list, "name", expected->title);
  }
  return TRUE;
}

const CliCommand cli_forecast_commands[] = {
  { "forecast", NULL, 0, 0, N_ ("Estimate the next 90 days"), run_forecast,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { NULL },
};
