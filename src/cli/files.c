/* Statements in, exports and backups out. */

#include <gio/gunixoutputstream.h>
#include <glib/gi18n.h>
#include <unistd.h>

#include "cli/output.h"
#include "core/history/column.h"
#include "core/record.h"
#include "services/backup.h"
#include "services/history/export.h"
#include "services/history/import.h"

static void
tell_import (Cli *cli, const TolarImport *import)
{
  g_autofree char *columns =
      import->are_columns_guessed ? tolar_columns_to_string (import->used_columns) : NULL;

  if (columns != NULL)
    cli_tell (_ ("%s: the columns are a guess. Confirm or correct it with: --columns %s"),
              import->path, columns);
  if (import->error != NULL)
    cli_report (cli, import->path, import->error);
  if (import->needs_account)
    cli_tell (_ ("Use --account."));
  for (guint i = 0; i < import->warnings->len; i++)
    cli_warn_take (g_strdup_printf ("%s: %s", import->path, (char *) import->warnings->pdata[i]));
  if (import->n_in_doubt > 0)
    cli_tell (_ ("Some transactions may be doubled. See tolar-cli review."));
}

static void
add_import (CliList *list, const TolarImport *import, gint64 id)
{
  GString *json = cli_list_next (list);
  g_autofree char *name = g_filename_display_name (import->path);

  cli_put_id (list, "id", id);
  cli_put_text (list, "file", name);
  cli_put_text (list, "format", import->format);
  cli_put_count (list, "new", import->n_new);
  cli_put_count (list, "known", import->n_known);
  cli_put_count (list, "in_doubt", import->n_in_doubt);
  if (json != NULL) {
    tolar_record_texts (json, "accounts", import->accounts);
    tolar_record_texts (json, "warnings", import->warnings);
  }
}

static gboolean
run_import (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) imports =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_import_free);
  gboolean is_preview = cli_get (cli, "preview") != NULL;
  g_autoptr (CliList) list = NULL;

  for (char **path = cli->arguments; *path; path++)
    g_ptr_array_add (imports,
                     tolar_import_new (*path, cli_get (cli, "account"), cli_get (cli, "columns")));
  if (!tolar_run_imports (cli->workspace, imports, is_preview, error))
    return FALSE;

  for (guint i = 0; i < imports->len; i++) {
    const TolarImport *import = imports->pdata[i];

    tell_import (cli, import);
    if (import->error != NULL)
      continue;
    list = list ? list : cli_list_new (cli, _ (">Id|File|Format|>New|>Known|>In doubt"));
    add_import (list, import, is_preview ? 0 : import->id);
  }
  return is_preview || list == NULL || cli_warn_of_faults (cli, error);
}

static gboolean
run_imports (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) records = tolar_list_imports (cli->workspace, error);
  g_autoptr (CliList) list = records ? cli_list_new (cli, _ (">Id|Date|File|>New")) : NULL;

  for (guint i = 0; records && i < records->len; i++) {
    const TolarImportRecord *record = records->pdata[i];

    cli_list_next (list);
    cli_put_id (list, "id", record->id);
    cli_put_date (list, "date", tolar_date_from_time (record->imported_at));
    cli_put_text (list, "file", record->name);
    cli_put_count (list, "new", record->n_added);
  }
  return records != NULL;
}

static gboolean
run_undo (Cli *cli, GError **error)
{
  guint count;
  gint64 id;

  if (!cli_parse_id (cli->arguments[0], &id, error) ||
      !cli_confirm (
          cli,
          _ ("The transactions that only this import brought will be removed, with their notes."),
          error) ||
      !tolar_undo_import (cli->workspace, id, &count, error))
    return FALSE;
  cli_tell (ngettext ("%u transaction removed", "%u transactions removed", count), count);
  return TRUE;
}

static gboolean
run_export (Cli *cli, GError **error)
{
  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (cli->workspace);
  const char *format = cli_require (cli, "format", error);
  g_autoptr (TolarSelection) selection = format ? cli_select (cli, error) : NULL;
  g_autoptr (GOutputStream) output = g_unix_output_stream_new (STDOUT_FILENO, FALSE);
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  if (selection == NULL ||
      !tolar_export (cli->workspace, selection, format, cli_get (cli, "balances") != NULL, output,
                     warnings, error))
    return FALSE;
  while (warnings->len > 0)
    cli_warn_take (g_ptr_array_steal_index (warnings, 0));
  return TRUE;
}

static gboolean
run_backup (Cli *cli, GError **error)
{
  return tolar_back_up (cli->workspace, cli->arguments[0], error);
}

static gboolean
run_restore (Cli *cli, GError **error)
{
  g_autofree char *aside =
      cli_confirm (cli, _ ("Everything that is stored will be replaced with the backup."), error)
          ? tolar_restore (cli_get (cli, "data-dir"), cli->arguments[0], error)
          : NULL;

  if (aside != NULL)
    cli_tell (_ ("The replaced database is kept as %s."), aside);
  return aside != NULL;
}

const CliCommand cli_file_commands[] = {
  { "import", "FILE...", 1, CLI_ANY_NUMBER, N_ ("Import statements in GPC, camt.053 or CSV"),
    run_import,
    (const CliOption[]){ { "account", "NUMBER/BANK:CUR",
                           N_ ("What the file leaves out, or the name of an account") },
                         { "columns", "date,amount,-,...",
                           N_ ("The columns of an unknown CSV file; they are remembered") },
                         { "preview", NULL, N_ ("Only show what would happen") },
                         CLI_OPTION_JSON,
                         { NULL } } },
  { "imports", NULL, 0, 0, N_ ("List past imports"), run_imports,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "imports undo", "ID", 1, 1, N_ ("Undo an import"), run_undo,
    (const CliOption[]){ CLI_OPTION_YES, { NULL } } },
  { "export", NULL, 0, 0, N_ ("Print transactions for another program"), run_export,
    (const CliOption[]){ { "format", "csv|ofx|ledger|json", N_ ("Format") },
                         { "balances", NULL, N_ ("Give a journal its opening balances") },
                         CLI_FILTER_OPTIONS,
                         { NULL } } },
  { "backup", "FILE", 1, 1, N_ ("Save a copy of the database"), run_backup },
  { "restore", "FILE", 1, 1, N_ ("Replace the database with a backup"), run_restore,
    (const CliOption[]){ CLI_OPTION_YES, { NULL } }, .needs_no_database = TRUE },
  { NULL },
};
