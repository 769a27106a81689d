#pragma once

#include <glib/gi18n.h>

#include "core/values/text.h"
#include "services/connections/connections.h"
#include "services/history/history.h"

typedef struct {
  const char *name;
  const char *value_name; /* NULL for a switch */
  const char *help;       /* not translated yet */
  gboolean is_repeatable; /* its values come parted by line ends */
} CliOption;

#define CLI_OPTION_JSON                                                                            \
  {                                                                                                \
    "json", NULL, N_ ("Print JSON")                                                                \
  }
#define CLI_OPTION_YES                                                                             \
  {                                                                                                \
    "yes", NULL, N_ ("Do not ask for confirmation")                                                \
  }
#define CLI_ANY_NUMBER G_MAXINT

/* One run of one command. */
typedef struct {
  TolarWorkspace *workspace;
  const CliOption *known; /* the command's options */
  GHashTable *options;    /* text by name; "" for a switch */
  char **arguments;
  const TolarBank *bank; /* of "connect BANK" */
  int status;            /* the highest exit code so far */
} Cli;

typedef struct {
  const char *name;  /* one or two words */
  const char *usage; /* its arguments */
  int min_arguments, max_arguments;
  const char *summary; /* not translated yet */
  gboolean (*run) (Cli *cli, GError **error);
  const CliOption *options;   /* ends with a NULL name; may be NULL */
  gboolean takes_bank_fields; /* and of them, those with all of these flags: */
  TolarFieldFlags field_flags;
  gboolean needs_no_database;
} CliCommand;

/* Each list ends with a NULL name. */
extern const CliCommand cli_connection_commands[];
extern const CliCommand cli_sync_commands[];
extern const CliCommand cli_account_commands[];
extern const CliCommand cli_history_commands[];
extern const CliCommand cli_entry_commands[];
extern const CliCommand cli_payment_commands[];
extern const CliCommand cli_send_commands[];
extern const CliCommand cli_hand_over_commands[];
extern const CliCommand cli_follow_commands[];
extern const CliCommand cli_file_commands[];
extern const CliCommand cli_report_commands[];
extern const CliCommand cli_forecast_commands[];
extern const CliCommand cli_category_commands[];

/* NULL if the option was not given. */
const char *cli_get (Cli *cli, const char *name);
const char *cli_require (Cli *cli, const char *name, GError **error);
gboolean cli_parse_id (const char *text, gint64 *out_id, GError **error);

/* Leave the result alone if the option was not given. */
gboolean cli_get_date (Cli *cli, const char *name, TolarDate *date, GError **error);
gboolean cli_get_account_id (Cli *cli, const char *name, gint64 *id, GError **error);

#define CLI_SCOPE_OPTIONS                                                                          \
  { "group", "NAME", N_ ("Only this group of accounts") },                                         \
  {                                                                                                \
    "account", "A", N_ ("Only this account; may be repeated"), TRUE                                \
  }

/* What those options let through. */
gboolean cli_get_scope (Cli *cli, TolarScope *out_scope, GError **error);

#define CLI_FILTER_OPTIONS                                                                         \
  { "account", "A", N_ ("Name, IBAN or number, with :CUR for a sub-account") },                    \
      { "from", "DATE", N_ ("First day") }, { "to", "DATE", N_ ("Last day") },                     \
      { "search", "TEXT", N_ ("Words, an amount, symbol, date, category or account") },            \
      { "min", "N", N_ ("Smallest amount, without its sign") },                                    \
      { "max", "N", N_ ("Largest amount, without its sign") },                                     \
      { "direction", "in|out", N_ ("Direction") }, { "status", "booked|pending", N_ ("Status") },  \
      { "kind", "KIND", N_ ("Kind") }, { "category", "NAME", N_ ("Category; empty for none") },    \
  {                                                                                                \
    "limit", "N", N_ ("Only the first N")                                                          \
  }

gboolean cli_find_category (Cli *cli, const char *name, gint64 *out_id, GError **error);

/* What those options let through. */
TolarSelection *cli_select (Cli *cli, GError **error);

/* The connection that the first argument names. */
TolarConnection *cli_get_connection (Cli *cli, GError **error);

/* The option of a bank's field. The caller frees it. */
char *cli_dup_option_name (const TolarBankField *field);

/* Passes with --yes, or if the user at a terminal agrees. */
gboolean cli_confirm (Cli *cli, const char *question, GError **error);

/* NULL unless standard input is a terminal. */
TolarSecret *cli_ask_secret (const char *prompt);

/* Prints the error and raises the exit code to fit it. @subject may be NULL. */
void cli_report (Cli *cli, const char *subject, const GError *error);

/* Prints a line to standard error, made harmless for a terminal. */
void cli_tell (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Says nothing if there is no gap. */
void cli_tell_gap (const TolarGap *gap);

/* Warns of the gaps and mismatches in every account. */
gboolean cli_warn_of_faults (Cli *cli, GError **error);

/* Prints @text, if it is not NULL, as a warning, and frees it. */
void cli_warn_take (char *text);
