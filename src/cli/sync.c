/* Logging in and syncing. */

#include "services/sync/sync.h"

#include <stdio.h>
#include <unistd.h>

#include "cli/cli.h"
#include "services/connections/login.h"

static void
show_progress (const char *text, double fraction, gpointer data)
{
  g_autofree char *clean = tolar_text_clean (text);

  fprintf (stderr, "\r\033[K%3d%% %s", (int) (fraction * 100), clean);
}

static void
sync_one (Cli *cli, const TolarConnection *connection, gboolean wants_old_history)
{
  TolarSyncOptions options = { wants_old_history, isatty (STDERR_FILENO) ? show_progress : NULL };
  g_autoptr (TolarSyncReport) report = tolar_sync_report_new ();

  tolar_sync (cli->workspace, connection->id, &options, report, NULL);
  if (options.on_progress != NULL)
    fputs ("\r\033[K", stderr);
  for (guint i = 0; i < report->warnings->len; i++)
    cli_warn_take (g_strdup (report->warnings->pdata[i]));
  for (guint i = 0; i < report->reminders->len; i++)
    cli_warn_take (g_strdup (report->reminders->pdata[i]));
  for (guint i = 0; i < report->failures->len; i++)
    cli_report (cli, connection->name, report->failures->pdata[i]);
  if (report->failures->len == 0 || report->n_added > 0)
    cli_tell (ngettext ("%s: %u new transaction.", "%s: %u new transactions.", report->n_added),
              connection->name, report->n_added);
}

static gboolean
tell_what_needs_attention (Cli *cli, GError **error)
{
  g_autoptr (GArray) doubts =
      cli_warn_of_faults (cli, error) ? tolar_list_doubts (cli->workspace, error) : NULL;
  TolarGap gap;

  if (doubts == NULL || !tolar_find_gap (cli->workspace, &(TolarFilter){ 0 }, &gap, error))
    return FALSE;
  if (doubts->len > 0)
    cli_tell (_ ("Some transactions may be doubled. See tolar-cli review."));
  cli_tell_gap (&gap);
  return TRUE;
}

static gboolean
run_sync (Cli *cli, GError **error)
{
  g_autoptr (TolarConnection) only = cli->arguments[0] ? cli_get_connection (cli, error) : NULL;
  g_autoptr (GPtrArray) connections =
      *error ? NULL : tolar_list_connections (cli->workspace, error);

  if (connections == NULL)
    return FALSE;
  for (guint i = 0; i < connections->len; i++) {
    const TolarConnection *connection = connections->pdata[i];

    if (tolar_connection_can (connection, TOLAR_CAN_READ) &&
        (only == NULL || only->id == connection->id))
      sync_one (cli, connection, cli_get (cli, "older") != NULL);
  }
  return tell_what_needs_attention (cli, error);
}

static gboolean
run_login (Cli *cli, GError **error)
{
  g_autoptr (TolarConnection) connection = cli_get_connection (cli, error);
  g_autoptr (TolarLogin) login =
      connection ? tolar_login_begin (cli->workspace, connection->id, NULL, error) : NULL;
  g_autofree char *address = NULL;
  size_t size = 0;

  if (login == NULL)
    return FALSE;
  puts (login->url);
  fflush (stdout);
  if (isatty (STDIN_FILENO))
    cli_tell (_ ("Open that address in a browser and log in. Then paste the address that the "
                 "browser ended on."));
  if (getline (&address, &size, stdin) <= 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("No address was given."));
  if (!tolar_login_finish (cli->workspace, login, g_strstrip (address), NULL, error))
    return FALSE;
  sync_one (cli, connection, TRUE);
  return tell_what_needs_attention (cli, error);
}

const CliCommand cli_sync_commands[] = {
  { "login", "NAME", 1, 1, N_ ("Log in through a browser, and fetch two years of history"),
    run_login },
  { "sync", "[NAME]", 0, 1, N_ ("Fetch what is new, and refresh open orders"), run_sync,
    (const CliOption[]){ { "older", NULL, N_ ("Fetch missing history older than 90 days too") },
                         { NULL } } },
  { NULL },
};
