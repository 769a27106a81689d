/* Finds the command, and reads its options. */

#include <stdio.h>
#include <string.h>

#include "cli/cli.h"
#include "config.h"
#include "services/opening.h"

static const CliCommand *const groups[] = {
  cli_connection_commands, cli_sync_commands,    cli_account_commands, cli_history_commands,
  cli_entry_commands,      cli_payment_commands, cli_send_commands,    cli_hand_over_commands,
  cli_follow_commands,     cli_file_commands,    cli_report_commands,  cli_forecast_commands,
  cli_category_commands
};

static void
print_help (FILE *stream)
{
  fprintf (stream, "%s\n", _ ("Usage: tolar-cli [--data-dir DIR] COMMAND …"));
  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++) {
    fputc ('\n', stream);
    for (const CliCommand *command = groups[i]; command->name; command++) {
      g_autofree char *form = g_strjoin (" ", command->name, command->usage, NULL);
      fprintf (stream, "  %-30s %s\n", form, _ (command->summary));
    }
  }
  fprintf (stream, "\n%s\n", _ ("“tolar-cli COMMAND --help” lists a command’s options."));
}

/* A command of two words comes before the one that is its first. */
static const CliCommand *
find_command (char **words, int *out_n_words)
{
  g_autofree char *both = g_strjoin (" ", words[0], words[1], NULL);

  for (*out_n_words = words[1] ? 2 : 1; *out_n_words > 0; (*out_n_words)--)
    for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
      for (const CliCommand *command = groups[i]; command->name; command++)
        if (g_str_equal (command->name, *out_n_words == 2 ? both : words[0]))
          return command;
  return NULL;
}

static gboolean
is_repeatable (const Cli *cli, const char *name)
{
  for (const CliOption *option = cli->known; option && option->name; option++)
    if (g_str_equal (option->name, name))
      return option->is_repeatable;
  return FALSE;
}

/* GOption has one callback for all, which gets the group's data. */
static gboolean
on_option (const char *flag, const char *value, gpointer data, GError **error)
{
  Cli *cli = data;
  const char *name = flag + 2, *before = cli_get (cli, name);

  if (before && !is_repeatable (cli, name))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The option %s is given twice."), flag);
  g_hash_table_insert (cli->options, g_strdup (name),
                       before ? g_strjoin ("\n", before, value, NULL)
                              : g_strdup (value ? value : ""));
  return TRUE;
}

static void
add_option (GOptionGroup *group, const CliOption *option)
{
  /* As file names, values reach us as they were typed, whatever the locale. */
  GOptionEntry entries[] = {
    { option->name, 0, option->value_name ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG,
      G_OPTION_ARG_CALLBACK, on_option, _ (option->help), option->value_name },
    { NULL }
  };

  g_option_group_add_entries (group, entries);
}

static void
add_bank_fields (GOptionGroup *group, const TolarBank *bank, TolarFieldFlags flags,
                 GHashTable *added)
{
  for (const TolarBankField *field = bank->fields; field->key; field++) {
    g_autofree char *name = cli_dup_option_name (field);
    g_autoptr (GString) value_name = g_string_new (field->type == TOLAR_FIELD_TEXT ? "TEXT"
                                                   : field->choices                ? ""
                                                                                   : "FILE");

    for (const char *const *choice = field->choices; choice && *choice; choice += 2)
      g_string_append_printf (value_name, "%s%s", value_name->len ? "|" : "", *choice);
    if ((field->flags & flags) == flags && g_hash_table_add (added, (gpointer) field->key))
      add_option (group, &(CliOption){ g_intern_string (name), g_intern_string (value_name->str),
                                       field->label });
  }
}

static gboolean
parse_options (Cli *cli, const CliCommand *command, char ***arguments, GError **error)
{
  g_autofree char *usage = g_strjoin (" ", command->name, command->usage, NULL);
  g_autoptr (GOptionContext) context = g_option_context_new (usage);
  g_autoptr (GHashTable) added = g_hash_table_new (g_str_hash, g_str_equal);
  GOptionGroup *group = g_option_group_new ("main", "", "", cli, NULL);
  g_autoptr (GError) cause = NULL;

  cli->known = command->options;
  g_option_context_set_main_group (context, group);
  g_option_context_set_summary (context, _ (command->summary));
  add_option (group, &(CliOption){ "data-dir", "DIR", N_ ("Use another data folder") });
  for (const CliOption *option = command->options; option && option->name; option++)
    add_option (group, option);
  for (const TolarBank *const *bank = tolar_banks_list (); *bank && command->takes_bank_fields;
       bank++)
    if (cli->bank == NULL || cli->bank == *bank)
      add_bank_fields (group, *bank, command->field_flags, added);
  if (!g_option_context_parse_strv (context, arguments, &cause))
    return tolar_fail (error, TOLAR_ERROR_INVALID, "%s", cause->message);

  cli->arguments = *arguments + 1 + (g_strcmp0 ((*arguments)[1], "--") == 0);
  int count = (int) g_strv_length (cli->arguments);
  return (count >= command->min_arguments && count <= command->max_arguments) ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Usage: tolar-cli %s"), usage);
}

/* Returns the place of the command's first word. */
static char **
skip_data_dir (Cli *cli, char **words)
{
  gboolean is_joined = words[0] && g_str_has_prefix (words[0], "--data-dir=");

  if (!is_joined && !(g_strcmp0 (words[0], "--data-dir") == 0 && words[1]))
    return words;
  on_option ("--data-dir", is_joined ? strchr (words[0], '=') + 1 : words[1], cli, NULL);
  return words + (is_joined ? 1 : 2);
}

static void
show_tenths (double fraction, gpointer data)
{
  int *shown = data, tenths = (int) (fraction * 10);

  if (tenths > *shown) {
    *shown = tenths;
    cli_tell ("%3d%% %s", tenths * 10, _ ("Upgrading the stored data…"));
  }
}

static TolarWorkspace *
open_workspace (const char *dir, GError **error)
{
  g_autoptr (GError) cause = NULL;
  TolarWorkspace *workspace = tolar_workspace_open_at_once (dir, &cause);
  int shown = -1;

  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    return tolar_workspace_open_slowly (dir, (TolarProgress){ show_tenths, &shown }, error);
  if (workspace == NULL)
    tolar_error_pass (error, &cause);
  return workspace;
}

static gboolean
run (Cli *cli, char **words, GError **error)
{
  int n_words;

  if (words[0] == NULL) {
    print_help (stderr);
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Name a command."));
  }
  if (g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, words[0])) {
    print_help (stdout);
    return TRUE;
  }
  if (g_str_equal (words[0], "--version"))
    return puts ("tolar-cli " PACKAGE_VERSION) >= 0;

  const CliCommand *command = find_command (words, &n_words);
  if (command == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("There is no command “%s”. See tolar-cli --help."), words[0]);
  if (g_str_equal (command->name, "connect") && words[1])
    cli->bank = tolar_bank_find (words[1]);

  /* The command's last word stands in for the program's name. */
  g_auto (GStrv) arguments = g_strdupv (words + n_words - 1);
  if (!parse_options (cli, command, &arguments, error))
    return FALSE;

  if (command->needs_no_database)
    return command->run (cli, error);

  g_autoptr (TolarWorkspace) workspace = open_workspace (cli_get (cli, "data-dir"), error);
  cli->workspace = workspace;
  return workspace && command->run (cli, error);
}

int
main (int argc, char **argv)
{
  tolar_services_init ();
  g_set_prgname ("tolar-cli");

  g_autoptr (GHashTable) options = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GError) error = NULL;
  Cli cli = { .options = options };

  if (run (&cli, skip_data_dir (&cli, argv + 1), &error) &&
      (fflush (stdout) != 0 || ferror (stdout)))
    g_set_error_literal (&error, TOLAR_ERROR, TOLAR_ERROR_FAILED,
                         _ ("The output could not be written."));
  if (error != NULL)
    cli_report (&cli, NULL, error);
  return cli.status;
}
