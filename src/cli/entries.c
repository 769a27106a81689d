/* The user's entries, splits and transfers. */

#include "services/history/entries.h"

#include "cli/output.h"
#include "services/history/reader.h"
#include "services/history/splits.h"
#include "services/history/transfers.h"

static gboolean
print_entry (Cli *cli, gint64 id, GError **error)
{
  g_autoptr (TolarReader) reader = tolar_reader_new (cli->workspace, error);
  g_autoptr (TolarTransaction) entry = reader ? tolar_read_transaction (reader, id, error) : NULL;

  if (entry == NULL)
    return FALSE;

  g_autoptr (CliList) list = cli_list_new_single (cli, _ (">Id|Date|>Amount|Category|>Balance"));
  GString *json = cli_list_next (list);
  if (json != NULL) {
    tolar_record_transaction (json, entry);
    return TRUE;
  }
  cli_cell_id (list, id);
  cli_cell_date (list, entry->date);
  cli_cell_money (list, entry->amount);
  cli_put_category (list, "category", entry->category);
  cli_cell_money (list, entry->balance);
  return TRUE;
}

static gboolean
run_add (Cli *cli, GError **error)
{
  TolarEntry entry = { .amount = cli_get (cli, "amount"),
                       .date = cli_get (cli, "date"),
                       .name = cli_get (cli, "name"),
                       .message = cli_get (cli, "message"),
                       .category = cli_get (cli, "category") };

  if (!cli_require (cli, "account", error) || !cli_require (cli, "amount", error) ||
      !cli_get_account_id (cli, "account", &entry.account_id, error))
    return FALSE;

  gint64 id = tolar_add_entry (cli->workspace, &entry, error);
  return id != 0 && print_entry (cli, id, error);
}

static gboolean
run_remove (Cli *cli, GError **error)
{
  gint64 id;

  return cli_parse_id (cli->arguments[0], &id, error) &&
         tolar_remove_entry (cli->workspace, id, error);
}

static gboolean
run_split (Cli *cli, GError **error)
{
  g_auto (GStrv) words = g_strdupv (cli->arguments + 1);
  guint count = g_strv_length (words);
  g_autofree TolarTypedPart *parts = g_new (TolarTypedPart, count);
  gint64 id;

  for (guint i = 0; i < count; i++) {
    char *sign = strrchr (words[i], '=');

    if (sign == NULL)
      return tolar_fail (error, TOLAR_ERROR_INVALID,
                         _ ("“%s” is not a part. Write it as CATEGORY=N."), words[i]);
    *sign = '\0';
    parts[i] = (TolarTypedPart){ words[i], sign + 1 };
  }
  return cli_parse_id (cli->arguments[0], &id, error) &&
         tolar_split (cli->workspace, id, parts, count, error);
}

static gboolean
run_transfer (Cli *cli, GError **error)
{
  gboolean denies = cli_get (cli, "no") != NULL;
  const char *other = cli->arguments[1];
  gint64 id, other_id = 0, account_id = 0;

  if (cli_get (cli, "to") && (other || denies))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Usage: tolar-cli %s"),
                       "transfer ID [OTHER-ID] [--no] | transfer ID --to A");
  if (!cli_parse_id (cli->arguments[0], &id, error) ||
      (other && !cli_parse_id (other, &other_id, error)) ||
      !cli_get_account_id (cli, "to", &account_id, error))
    return FALSE;
  if (account_id != 0)
    return tolar_transfer_to (cli->workspace, id, account_id, error);
  return (denies ? tolar_deny_transfer : tolar_mark_transfer) (cli->workspace, id, other_id, error);
}

const CliCommand cli_entry_commands[] = {
  { "add", NULL, 0, 0, N_ ("Enter a transaction by hand"), run_add,
    (const CliOption[]){ { "account", "A", N_ ("Account") },
                         { "amount", "N", N_ ("Amount, negative if it leaves") },
                         { "date", "DATE", N_ ("Day; today by default") },
                         { "name", "TEXT", N_ ("Other party") },
                         { "message", "TEXT", N_ ("Message") },
                         { "category", "NAME", N_ ("Category") },
                         CLI_OPTION_JSON,
                         { NULL } } },
  { "remove", "ID", 1, 1, N_ ("Remove a transaction entered by hand"), run_remove },
  { "split", "ID [CATEGORY=N...]", 1, CLI_ANY_NUMBER,
    N_ ("Split a transaction into categories, or join it"), run_split },
  { "transfer", "ID [OTHER-ID]", 1, 2, N_ ("Mark a transfer between own accounts"), run_transfer,
    (const CliOption[]){ { "no", NULL, N_ ("It is no transfer") },
                         { "to", "A", N_ ("Enter its other half in this account, such as cash") },
                         { NULL } } },
  { NULL },
};
