/* What became of an order. */

#include "cli/orders.h"
#include "cli/output.h"
#include "services/payments/order-text.h"

static gboolean
run_log (Cli *cli, GError **error)
{
  gint64 id;
  g_autoptr (GPtrArray) log = cli_parse_id (cli->arguments[0], &id, error)
                                  ? tolar_get_order_log (cli->workspace, id, error)
                                  : NULL;
  g_autoptr (CliList) list = log ? cli_list_new (cli, _ ("Time|Event|Detail")) : NULL;

  for (guint i = 0; log && i < log->len; i++) {
    const TolarEvent *event = log->pdata[i];
    g_autofree char *more = tolar_log_dup_detail (log, i);
    g_autofree char *detail = g_strjoin (": ", tolar_event_get_label (event), more, NULL);
    g_autofree char *time = event->time ? tolar_time_display (event->time) : NULL;
    GString *json = cli_list_next (list);

    if (json != NULL)
      tolar_record_time (json, "time", event->time);
    else
      cli_cell (list, time);
    cli_put_text (list, "event", tolar_event_get_id (event));
    cli_put_text (list, "detail", detail);
  }
  return log != NULL;
}

static gboolean
run_settle (Cli *cli, GError **error)
{
  gint64 id;

  if (!cli_get (cli, "paid") == !cli_get (cli, "not-paid"))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Usage: tolar-cli %s"),
                       "payments settle ID --paid|--not-paid");
  return cli_parse_id (cli->arguments[0], &id, error) &&
         tolar_settle_order (cli->workspace, id, cli_get (cli, "paid") != NULL, error);
}

static gboolean
run_reopen (Cli *cli, GError **error)
{
  gint64 id;

  return cli_parse_id (cli->arguments[0], &id, error) &&
         tolar_reopen_order (cli->workspace, id, error);
}

const CliCommand cli_follow_commands[] = {
  { "payments log", "ID", 1, 1, N_ ("Show what happened to an order"), run_log,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "payments settle", "ID", 1, 1, N_ ("Close an open order after looking it up at the bank"),
    run_settle,
    (const CliOption[]){ { "paid", NULL, N_ ("The bank paid it") },
                         { "not-paid", NULL, N_ ("The bank will never pay it") },
                         { NULL } } },
  { "payments reopen", "ID", 1, 1, N_ ("Take back a link to a transaction, or a settlement"),
    run_reopen },
  { NULL },
};
