/* The overview's figures. */

#include <glib/gi18n.h>
#include <stdio.h>

#include "cli/output.h"
#include "core/history/category.h"
#include "core/record.h"
#include "core/values/text.h"
#include "services/figures/rates.h"
#include "services/figures/report.h"

static const char *
get_category_name (const TolarReport *report, gint64 id)
{
  const TolarCategory *category = tolar_categories_get (report->categories, id);

  return category ? category->name : NULL;
}

static void
put_figures (CliList *list, const TolarReport *report, GArray *all)
{
  for (guint i = 0; i < all->len; i++) {
    const TolarFigures *figures = &g_array_index (all, TolarFigures, i);

    cli_list_next (list);
    if (all == report->months) {
      g_autofree char *month =
          g_strndup (tolar_date_to_iso ((TolarDate) figures->key).text, strlen ("YYYY-MM"));

      cli_put_text (list, "month", month);
    } else {
      cli_put_category (list, "category", get_category_name (report, figures->key));
    }
    cli_put_money (list, "income", figures->income);
    cli_put_money (list, "spending", figures->spending);
  }
}

static void
print_report (Cli *cli, const TolarReport *report)
{
  g_autoptr (CliList) whole = cli_list_new_single (cli, _ ("Currency|>Balance|>Income|>Spending"));

  GString *json = cli_list_next (whole);
  cli_put_text (whole, "currency", report->income.currency);
  cli_put_money (whole, "balance", report->balance);
  cli_put_money (whole, "income", report->income);
  cli_put_money (whole, "spending", report->spending);
  if (json != NULL)
    tolar_record_texts (json, "warnings", report->omissions);
  put_figures (cli_list_add_part (whole, "months", _ ("Month|>Income|>Spending")), report,
               report->months);
  put_figures (cli_list_add_part (whole, "categories", _ ("Category|>Income|>Spending")), report,
               report->by_category);

  CliList *budgets =
      cli_list_add_part (whole, "budgets", _ ("Budget|>Spent this month|>Limit|Currency"));
  for (guint i = 0; i < report->budgets->len; i++) {
    const TolarBudget *budget = &g_array_index (report->budgets, TolarBudget, i);

    cli_list_next (budgets);
    cli_put_category (budgets, "category", get_category_name (report, budget->category_id));
    cli_put_money (budgets, "spent", budget->spent);
    cli_put_money (budgets, "limit", budget->limit);
    cli_put_text (budgets, "currency", budget->limit.currency);
  }

  CliList *groups = cli_list_add_part (whole, "groups", _ ("Group|>Balance"));
  for (guint i = 0; i < report->groups->len; i++) {
    cli_list_next (groups);
    cli_put_text (groups, "group", g_array_index (report->groups, TolarGroupTotal, i).name);
    cli_put_money (groups, "balance", g_array_index (report->groups, TolarGroupTotal, i).balance);
  }
}

static gboolean
run_report (Cli *cli, GError **error)
{
  g_autofree char *currency = g_ascii_strup (tolar_text_or (cli_get (cli, "currency"), "CZK"), -1);
  TolarDateRange range = { 0 };
  g_auto (TolarScope) scope = { 0 };
  g_autoptr (TolarReport) report =
      cli_get_scope (cli, &scope, error) && cli_get_date (cli, "from", &range.from, error) &&
              cli_get_date (cli, "to", &range.to, error)
          ? tolar_make_report (cli->workspace, &scope, range, currency, error)
          : NULL;

  if (report == NULL)
    return FALSE;
  for (guint i = 0; i < report->omissions->len; i++)
    cli_warn_take (g_strdup (report->omissions->pdata[i]));
  print_report (cli, report);
  return TRUE;
}

static gboolean
run_rates (Cli *cli, GError **error)
{
  guint n_years;

  if (!tolar_fetch_rates (cli->workspace,
                          &(TolarRateSource){ cli_get (cli, "api-url"), cli_get (cli, "ca-file") },
                          &n_years, NULL, error))
    return FALSE;
  cli_tell (_ ("Years fetched: %u"), n_years);
  return TRUE;
}

const CliCommand cli_report_commands[] = {
  { "report", NULL, 0, 0, N_ ("Sum up income and spending"), run_report,
    (const CliOption[]){ CLI_OPTION_JSON,
                         { "from", "DATE", N_ ("First day") },
                         { "to", "DATE", N_ ("Last day") },
                         { "currency", "CUR", N_ ("Currency") },
                         CLI_SCOPE_OPTIONS,
                         { NULL } } },
  { "rates", NULL, 0, 0, N_ ("Fetch the missing exchange rates from ČNB"), run_rates,
    (const CliOption[]){ { "api-url", "ORIGIN", N_ ("Another API server") },
                         { "ca-file", "FILE", N_ ("Trust only this authority") },
                         { NULL } } },
  { NULL },
};
