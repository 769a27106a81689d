/* What is coming. */

#include <glib/gi18n.h>

#include "cli/output.h"
#include "services/figures/outlook.h"

static const char *
get_title (const TolarOutlook *outlook, gint64 account_id)
{
  return tolar_account_get_title (tolar_accounts_get (outlook->accounts, account_id));
}

/* JSON has the id, and a table the name. */
static void
put_account (CliList *list, GString *json, const TolarOutlook *outlook, gint64 account_id)
{
  if (json != NULL)
    tolar_record_id (json, "account", account_id);
  else
    cli_cell (list, get_title (outlook, account_id));
}

static void
put_forecast (CliList *list, const TolarForecast *forecast)
{
  const TolarAccount *account = forecast->account;
  GString *json = cli_list_next (list);

  if (json != NULL)
    tolar_record_text (json, "number", tolar_account_get_number (account));
  else
    cli_cell (list, tolar_account_get_title (account));
  cli_put_text (list, "currency", account->currency);
  cli_put_money (list, "estimate",
                 g_array_index (forecast->points, TolarPoint, TOLAR_OUTLOOK_DAYS).amount);
  cli_put_date (list, "below_zero_on", forecast->first_overdrawn);
  cli_put_money (list, "lowest", forecast->lowest.amount);
  cli_put_date (list, "lowest_on", forecast->lowest.date);
  if (json == NULL)
    return;
  tolar_record_id (json, "account", account->id);
  tolar_record_money (json, "limit", forecast->limit);
  tolar_record_date (json, "below_limit_on", forecast->first_below_limit);
}

static void
put_basis (CliList *list, const TolarForecast *forecast)
{
  cli_put_date (list, "start_date", forecast->start.date);
  cli_put_money (list, "start", forecast->start.amount);
  cli_put_money (list, "everyday_spending", forecast->everyday_spending);
  cli_put_money (list, "irregular_income", forecast->irregular_income);
  cli_put_money (list, "irregular_transfers", forecast->irregular_transfers);
}

/* What JSON has in one object is too wide for one table. */
static void
put_forecasts (Cli *cli, CliList *whole, const TolarOutlook *outlook)
{
  CliList *list = cli_list_add_part (whole, "accounts",
                                     _ ("Account|Currency|>Estimate|Below zero on|>Lowest|On"));
  CliList *bases = list;

  if (cli_get (cli, "json") == NULL)
    bases = cli_list_add_part (whole, NULL,
                               _ ("Account|Currency|Known until|>Balance|>Everyday "
                                  "spending|>Irregular income|>Transfers"));
  for (guint i = 0; i < outlook->forecasts->len; i++) {
    const TolarForecast *forecast = outlook->forecasts->pdata[i];

    put_forecast (list, forecast);
    if (bases != list) {
      cli_list_next (bases);
      cli_cell (bases, tolar_account_get_title (forecast->account));
      cli_cell (bases, forecast->account->currency);
    }
    put_basis (bases, forecast);
  }
}

static void
put_origin (GString *json, const TolarExpected *expected)
{
  tolar_record_text (json, "source", tolar_expected_source_get_id (expected->source));
  tolar_record_text (json, "counterparty_account", expected->party_account);
  tolar_record_id (json, "other_account", expected->other_id);
}

static void
put_expected (CliList *whole, const TolarOutlook *outlook)
{
  CliList *list =
      cli_list_add_part (whole, "expected", _ ("Next|>Times|>Amount|>Was|Currency|Name|Account"));

  for (guint i = 0; i < outlook->expected->len; i++) {
    const TolarExpected *expected = outlook->expected->pdata[i];
    guint times = tolar_expected_count_coming (expected);

    if (times == 0)
      continue;

    GString *json = cli_list_next (list);
    cli_put_date (list, "next_date", expected->next);
    cli_put_count (list, "times", times);
    cli_put_money (list, "amount", expected->amount);
    cli_put_money (list, "earlier_amount", expected->earlier);
    cli_put_text (list, "currency", expected->amount.currency);
    cli_put_text (list, "name", expected->title);
    put_account (list, json, outlook, expected->account_id);
    if (json != NULL) {
      tolar_record_count (json, "times_assumed", expected->dues->len - times);
      tolar_record_text (json, "interval", expected->interval);
      put_origin (json, expected);
    }
  }
}

static void
put_days (CliList *whole, const TolarOutlook *outlook)
{
  CliList *list = cli_list_add_part (whole, "days", _ ("Account|Date|>Estimate"));

  for (guint i = 0; i < outlook->forecasts->len; i++) {
    const TolarForecast *forecast = outlook->forecasts->pdata[i];

    for (guint day = 0; day < forecast->points->len; day++) {
      const TolarPoint *point = &g_array_index (forecast->points, TolarPoint, day);

      put_account (list, cli_list_next (list), outlook, forecast->account->id);
      cli_put_date (list, "date", point->date);
      cli_put_money (list, "estimate", point->amount);
    }
  }
}

/* Tells its caveats too. */
static TolarOutlook *
make_outlook (Cli *cli, GError **error)
{
  g_auto (TolarScope) scope = { 0 };

  if (!cli_get_scope (cli, &scope, error))
    return NULL;

  TolarOutlook *outlook = tolar_make_outlook (cli->workspace, &scope, error);
  for (guint i = 0; outlook && i < outlook->caveats->len; i++)
    cli_warn_take (g_strdup (outlook->caveats->pdata[i]));
  return outlook;
}

static gboolean
run_forecast (Cli *cli, GError **error)
{
  g_autoptr (TolarOutlook) outlook = make_outlook (cli, error);

  if (outlook == NULL)
    return FALSE;

  g_autoptr (CliList) whole = cli_list_new_single (cli, _ ("Estimate for"));
  GString *json = cli_list_next (whole);
  cli_put_date (whole, "date", tolar_date_today () + TOLAR_OUTLOOK_DAYS);
  if (json != NULL)
    tolar_record_texts (json, "caveats", outlook->caveats);
  put_forecasts (cli, whole, outlook);
  put_expected (whole, outlook);
  if (cli_get (cli, "days") != NULL)
    put_days (whole, outlook);
  for (guint i = 0; i < outlook->forecasts->len; i++)
    cli_warn_take (tolar_outlook_dup_warning (outlook, outlook->forecasts->pdata[i]));
  return TRUE;
}

static gboolean
run_recurring (Cli *cli, GError **error)
{
  g_autoptr (TolarOutlook) outlook = make_outlook (cli, error);

  if (outlook == NULL)
    return FALSE;

  g_autoptr (CliList) list =
      cli_list_new (cli, _ ("Next|>Amount|>Was|Currency|How often|Name|Account"));
  for (guint i = 0; i < outlook->expected->len; i++) {
    const TolarExpected *expected = outlook->expected->pdata[i];

    if (expected->source == TOLAR_SOURCE_ORDER)
      continue;

    GString *json = cli_list_next (list);
    cli_put_date (list, "next", expected->next);
    cli_put_money (list, "amount", expected->amount);
    cli_put_money (list, "earlier_amount", expected->earlier);
    cli_put_text (list, "currency", expected->amount.currency);
    cli_put_text (list, "interval", json ? expected->interval : expected->how_often);
    cli_put_text (list, "name", expected->title);
    put_account (list, json, outlook, expected->account_id);
    if (json != NULL)
      put_origin (json, expected);
  }
  return TRUE;
}

const CliCommand cli_forecast_commands[] = {
  { "forecast", NULL, 0, 0, N_ ("Estimate the next 90 days"), run_forecast,
    (const CliOption[]){ { "days", NULL, N_ ("List the estimate for each day") },
                         CLI_SCOPE_OPTIONS,
                         CLI_OPTION_JSON,
                         { NULL } } },
  { "recurring", NULL, 0, 0, N_ ("List the payments that come regularly"), run_recurring,
    (const CliOption[]){ CLI_SCOPE_OPTIONS, CLI_OPTION_JSON, { NULL } } },
  { NULL },
};
