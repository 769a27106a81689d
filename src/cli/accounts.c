/* Accounts, and whether their history agrees with their balances. */

#include "services/history/accounts.h"

#include "cli/output.h"
#include "core/history/findings.h"

static void
record_account (GString *json, const TolarAccount *account, const TolarConnection *connection)
{
  tolar_record_id (json, "id", account->id);
  tolar_record_text (json, "connection", connection ? connection->name : NULL);
  tolar_record_text (json, "iban", account->iban);
  tolar_record_text (json, "number", account->number);
  tolar_record_text (json, "currency", account->currency);
  tolar_record_text (json, "name", account->name);
  tolar_record_text (json, "owner", account->owner);
  tolar_record_money (json, "available", account->balance.available);
  tolar_record_money (json, "booked", account->balance.booked);
  tolar_record_money (json, "credit_line", account->balance.credit_line);
  tolar_record_time (json, "balance_at", account->balance.read_at);
  tolar_record_money (json, "difference", tolar_account_get_difference (account));
  tolar_record_text (json, "type", tolar_account_type_get_id (account->type));
  tolar_record_text (json, "group", account->group);
  tolar_record_flag (json, "hidden", account->is_hidden);
  tolar_record_flag (json, "closed", account->is_closed);
  tolar_record_money (json, "warn_below", account->warn_below);
  tolar_record_date (json, "balance_date", account->balance_date);
  tolar_record_date (json, "agrees_until", account->agrees_until);
}

static CliList *
new_account_list (Cli *cli, gboolean is_single)
{
  const char *headings = _ ("Connection|Account|Currency|Name|>Available|>Booked|Group");

  return is_single ? cli_list_new_single (cli, headings) : cli_list_new (cli, headings);
}

static void
add_account (CliList *list, const TolarAccount *account, const TolarConnection *connection)
{
  GString *json = cli_list_next (list);

  if (json != NULL) {
    record_account (json, account, connection);
    return;
  }
  cli_cell (list, connection ? connection->name : NULL);
  cli_cell (list, tolar_text_or (account->number, account->iban));
  cli_cell (list, account->currency);
  cli_cell (list, account->name);
  cli_cell_money (list, account->balance.available);
  cli_cell_money (list, account->balance.booked);
  cli_cell (list, account->is_closed ? _ ("Closed") : account->group);
}

static gboolean
run_accounts (Cli *cli, GError **error)
{
  gboolean shows_all = cli_get (cli, "json") || cli_get (cli, "all");
  gint64 dismissed = 0;

  if (!cli_get_account_id (cli, "dismiss-difference", &dismissed, error) ||
      (dismissed && !tolar_dismiss_findings (cli->workspace, dismissed, error)))
    return FALSE;

  g_autoptr (GPtrArray) connections = tolar_list_connections (cli->workspace, error);
  g_autoptr (GPtrArray) accounts = connections ? tolar_list_accounts (cli->workspace, error) : NULL;
  if (accounts == NULL)
    return FALSE;

  g_autoptr (CliList) list = new_account_list (cli, FALSE);
  for (guint i = 0; i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];

    if (shows_all || !account->is_hidden)
      add_account (list, account, tolar_connections_get (connections, account->connection_id));
  }
  return cli_warn_of_faults (cli, error);
}

static TolarAccountChange
read_change (Cli *cli)
{
  return (TolarAccountChange){ .name = cli_get (cli, "name"),
                               .type = cli_get (cli, "type"),
                               .group = cli_get (cli, "group"),
                               .warn_below = cli_get (cli, "warn-below"),
                               .hidden = cli_get (cli, "hidden"),
                               .closed = cli_get (cli, "closed"),
                               .balance = cli_get (cli, "balance"),
                               .date = cli_get (cli, "date"),
                               .position = cli_get (cli, "position") };
}

static gboolean
run_add (Cli *cli, GError **error)
{
  const char *currency = cli_require (cli, "currency", error);
  TolarAccountChange change = read_change (cli);

  change.name = cli->arguments[0];

  gint64 id = currency ? tolar_add_account (cli->workspace, currency, cli_get (cli, "number"),
                                            &change, error)
                       : 0;
  g_autoptr (GPtrArray) accounts = id ? tolar_list_accounts (cli->workspace, error) : NULL;
  const TolarAccount *account = accounts ? tolar_accounts_get (accounts, id) : NULL;
  if (account != NULL) {
    g_autoptr (CliList) list = new_account_list (cli, TRUE);

    add_account (list, account, NULL);
  }
  return accounts != NULL;
}

static gboolean
run_set (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (cli->workspace, error);
  const TolarAccount *account =
      accounts ? tolar_accounts_find (accounts, cli->arguments[0], error) : NULL;
  TolarAccountChange change = read_change (cli);

  if (account == NULL)
    return FALSE;
  if (memcmp (&change, &(TolarAccountChange){ 0 }, sizeof change) == 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Say what to change. See tolar-cli accounts set --help."));
  return tolar_change_account (cli->workspace, account->id, &change, error) &&
         (change.balance == NULL || cli_warn_of_faults (cli, error));
}

static gboolean
run_delete (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (cli->workspace, error);
  const TolarAccount *account =
      accounts ? tolar_accounts_find (accounts, cli->arguments[0], error) : NULL;
  g_autofree char *loss = account ? tolar_account_dup_loss (cli->workspace, account, error) : NULL;

  if (loss == NULL || !cli_confirm (cli, loss, error))
    return FALSE;
  if (cli_get (cli, "yes"))
    cli_tell ("%s", loss);
  return tolar_delete_account (cli->workspace, account->id, error);
}

static void
add_finding (CliList *list, const TolarAccount *account, const TolarFinding *finding)
{
  g_autofree char *text = tolar_finding_dup_text (account, finding);
  GString *json = cli_list_next (list);

  if (json == NULL) {
    cli_cell (list, tolar_finding_get_id (finding->kind));
    cli_cell (list, text);
    return;
  }
  tolar_record_id (json, "account", account->id);
  tolar_record_text (json, "kind", tolar_finding_get_id (finding->kind));
  tolar_record_date (json, "from", finding->days.from);
  tolar_record_date (json, "to", finding->days.to);
  tolar_record_money (json, "amount", finding->amount);
  tolar_record_text (json, "currency", account->currency);
  tolar_record_text (json, "text", text);
}

static void
tell_proof (const TolarAccount *account)
{
  g_autofree char *agreement = tolar_account_dup_agreement (account);
  g_autofree char *label = tolar_account_dup_label (account);

  if (agreement != NULL)
    cli_tell ("%s", agreement);
  else if (account->findings->len == 0 && !account->is_kept_by_hand)
    cli_tell (_ ("%s cannot be checked until two balances from its bank are known."), label);
}

static gboolean
run_check (Cli *cli, GError **error)
{
  g_auto (TolarScope) scope = { 0 };
  g_autoptr (GPtrArray) accounts =
      cli_get_scope (cli, &scope, error) ? tolar_list_accounts (cli->workspace, error) : NULL;
  g_autoptr (CliList) list = accounts ? cli_list_new (cli, _ ("Kind|Finding")) : NULL;

  for (guint i = 0; accounts && i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];

    if (!tolar_scope_has (&scope, account))
      continue;
    tell_proof (account);
    for (guint k = 0; k < account->findings->len; k++)
      add_finding (list, account, &g_array_index (account->findings, TolarFinding, k));
  }
  return accounts != NULL;
}

#define SHARED_OPTIONS                                                                             \
  { "type", "TYPE", N_ ("cash, current, savings, card, loan or investment") },                     \
      { "group", "NAME", N_ ("Group; empty for none") },                                           \
      { "balance", "N", N_ ("Booked balance at the end of the day; empty to take it back") },      \
      { "date", "DATE", N_ ("Day of that balance; today by default") },                            \
  {                                                                                                \
    "warn-below", "N", N_ ("Warn before the balance goes under this")                              \
  }

const CliCommand cli_account_commands[] = {
  { "accounts", NULL, 0, 0, N_ ("List accounts and balances"), run_accounts,
    (const CliOption[]){ CLI_OPTION_JSON,
                         { "all", NULL, N_ ("Show hidden accounts too") },
                         { "dismiss-difference", "A",
                           N_ ("Stop telling of an account’s present gaps and differences") },
                         { NULL } } },
  { "accounts add", "NAME", 1, 1, N_ ("Add an account by hand"), run_add,
    (const CliOption[]){ { "currency", "CUR", N_ ("Currency") },
                         { "number", "ACCOUNT", N_ ("Its number or IBAN, if it has one") },
                         SHARED_OPTIONS,
                         CLI_OPTION_JSON,
                         { NULL } } },
  { "accounts set", "A", 1, 1, N_ ("Change an account, or state its balance"), run_set,
    (const CliOption[]){
        { "name", "TEXT", N_ ("Name; empty for the bank’s") },
        SHARED_OPTIONS,
        { "hidden", "yes|no", N_ ("Leave it out of lists; it still counts") },
        { "closed", "yes|no", N_ ("Leave its balance out of totals and the forecast") },
        { "position", "N", N_ ("Its place in the list, from 1") },
        { NULL } } },
  { "accounts delete", "A", 1, 1, N_ ("Delete an account with its history"), run_delete,
    (const CliOption[]){ CLI_OPTION_YES, { NULL } } },
  { "check", NULL, 0, 0, N_ ("Find where the history is incomplete or wrong"), run_check,
    (const CliOption[]){ CLI_OPTION_JSON, CLI_SCOPE_OPTIONS, { NULL } } },
  { NULL },
};
