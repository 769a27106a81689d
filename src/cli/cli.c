#include "cli/cli.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/history/findings.h"

enum {
  EXIT_FAILED = 1,
  EXIT_INVALID,
  EXIT_LOGIN_NEEDED,
  EXIT_TEMPORARY,
  EXIT_OUTCOME_UNKNOWN
};

const char *
cli_get (Cli *cli, const char *name)
{
  return g_hash_table_lookup (cli->options, name);
}

const char *
cli_require (Cli *cli, const char *name, GError **error)
{
  return cli_get (cli, name) ? cli_get (cli, name)
                             : tolar_fail_null (error, TOLAR_ERROR_INVALID,
                                                _ ("The option --%s is required."), name);
}

gboolean
cli_parse_id (const char *text, gint64 *out_id, GError **error)
{
  return g_ascii_string_to_signed (text, 10, 1, G_MAXINT64, out_id, NULL) ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an id."), text);
}

gboolean
cli_get_date (Cli *cli, const char *name, TolarDate *date, GError **error)
{
  return !cli_get (cli, name) || tolar_date_parse (cli_get (cli, name), date, error);
}

gboolean
cli_get_account_id (Cli *cli, const char *name, gint64 *id, GError **error)
{
  if (!cli_get (cli, name))
    return TRUE;

  g_autoptr (GPtrArray) accounts = tolar_list_accounts (cli->workspace, error);
  const TolarAccount *account =
      accounts ? tolar_accounts_find (accounts, cli_get (cli, name), error) : NULL;
  if (account != NULL)
    *id = account->id;
  return account != NULL;
}

gboolean
cli_get_scope (Cli *cli, TolarScope *out_scope, GError **error)
{
  const char *group = cli_get (cli, "group"), *names = cli_get (cli, "account");

  if (group == NULL && names == NULL)
    return TRUE;

  g_autoptr (GPtrArray) accounts = tolar_list_accounts (cli->workspace, error);
  if (accounts == NULL)
    return FALSE;
  out_scope->group = group ? g_intern_string (tolar_accounts_find_group (accounts, group)) : NULL;
  if (group && out_scope->group == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("No account is in the group “%s”."), group);
  if (names == NULL)
    return TRUE;

  g_autofree char *ended = g_strconcat (names, "\n", NULL);
  g_auto (GStrv) all = g_strsplit (ended, "\n", -1);
  out_scope->account_ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  for (GStrv name = all; name[1]; name++) {
    const TolarAccount *account = tolar_accounts_find (accounts, *name, error);

    if (account == NULL)
      return FALSE;
    g_array_append_val (out_scope->account_ids, account->id);
  }
  return TRUE;
}

TolarConnection *
cli_get_connection (Cli *cli, GError **error)
{
  return tolar_find_connection (cli->workspace, cli->arguments[0], error);
}

char *
cli_dup_option_name (const TolarBankField *field)
{
  return g_strconcat (field->key, field->type == TOLAR_FIELD_SECRET ? "-file" : "", NULL);
}

gboolean
cli_confirm (Cli *cli, const char *question, GError **error)
{
  char answer[16] = "";

  if (cli_get (cli, "yes"))
    return TRUE;
  if (!isatty (STDIN_FILENO))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s Confirm it with --yes."), question);
  cli_tell (_ ("%s Type “yes” to go on."), question);
  return (fgets (answer, sizeof answer, stdin) &&
          (g_str_equal (g_strstrip (answer), "yes") || g_str_equal (answer, _ ("yes")))) ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Nothing was done."));
}

TolarSecret *
cli_ask_secret (const char *prompt)
{
  char *typed = isatty (STDIN_FILENO) ? getpass (prompt) : NULL;
  TolarSecret *secret = g_strdup (typed);

  if (typed != NULL)
    explicit_bzero (typed, strlen (typed));
  return secret;
}

static int
get_exit_code (const GError *error)
{
  switch (error->domain == TOLAR_ERROR ? error->code : TOLAR_ERROR_FAILED) {
  case TOLAR_ERROR_INVALID:
  case TOLAR_ERROR_PASSWORD:
    return EXIT_INVALID;
  case TOLAR_ERROR_LOGIN_NEEDED:
  case TOLAR_ERROR_HISTORY_LOCKED:
    return EXIT_LOGIN_NEEDED;
  case TOLAR_ERROR_TEMPORARY:
    return EXIT_TEMPORARY;
  case TOLAR_ERROR_OUTCOME_UNKNOWN:
    return EXIT_OUTCOME_UNKNOWN;
  default:
    return EXIT_FAILED;
  }
}

void
cli_report (Cli *cli, const char *subject, const GError *error)
{
  cli_tell ("%s: %s", tolar_text_or (subject, "tolar-cli"), error->message);
  cli->status = MAX (cli->status, get_exit_code (error));
}

void
cli_tell (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *text = g_strdup_vprintf (format, args);
  va_end (args);

  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  for (GStrv line = lines; *line; line++) {
    g_autofree char *clean = tolar_text_clean (*line);

    if (clean != NULL)
      fprintf (stderr, "%s%s\n", line == lines ? "" : "  ", clean);
  }
}

void
cli_warn_take (char *text)
{
  if (text != NULL)
    cli_tell (_ ("Warning: %s"), text);
  g_free (text);
}

gboolean
cli_warn_of_faults (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (cli->workspace, error);
  g_autoptr (GPtrArray) faults = accounts ? tolar_list_faults (accounts) : NULL;

  while (faults && faults->len > 0)
    cli_warn_take (g_ptr_array_steal_index (faults, 0));
  return faults != NULL;
}

void
cli_tell_gap (const TolarGap *gap)
{
  if (gap->connection_id != 0)
    cli_tell (_ ("The history from %s to %s is not fetched. %s"),
              tolar_date_to_iso (gap->days.from).text, tolar_date_to_iso (gap->days.to).text,
              gap->advice);
}
