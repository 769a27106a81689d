/* Making, changing and ending connections. */

#include <stdio.h>

#include "cli/output.h"
#include "services/connections/health.h"

static gboolean
read_field (Cli *cli, const TolarBankField *field, GHashTable *values, GError **error)
{
  g_autofree char *option = cli_dup_option_name (field);
  const char *given = cli_get (cli, option);

  if (given == NULL)
    return TRUE;

  g_autoptr (TolarSecret) value =
      field->type == TOLAR_FIELD_SECRET ? tolar_read_secret_file (given, error) : g_strdup (given);
  if (value == NULL)
    return FALSE;
  if (*value != '\0')
    g_hash_table_insert (values, (gpointer) field->key, g_steal_pointer (&value));
  return TRUE;
}

/* Of every bank, so that a field which does not fit the connection is refused, not ignored. */
static GHashTable *
read_values (Cli *cli, GError **error)
{
  g_autoptr (GHashTable) values = tolar_values_new ();

  for (const TolarBank *const *bank = tolar_banks_list (); *bank; bank++)
    for (const TolarBankField *field = (*bank)->fields; field->key; field++)
      if (!g_hash_table_contains (values, field->key) && !read_field (cli, field, values, error))
        return NULL;
  return g_steal_pointer (&values);
}

static gboolean
ask_password (GHashTable *values, GError **error)
{
  TolarSecret *password = tolar_error_is (*error, TOLAR_ERROR_PASSWORD) &&
                                  !g_hash_table_contains (values, TOLAR_KEY_PASSWORD)
                              ? cli_ask_secret (_ ("Password: "))
                              : NULL;

  if (password == NULL)
    return FALSE;
  g_hash_table_insert (values, TOLAR_KEY_PASSWORD, password);
  g_clear_error (error);
  return TRUE;
}

/* Here the certificate is what the user just gave. */
static gboolean
blame_input (GError **error)
{
  if (tolar_error_is (*error, TOLAR_ERROR_CERTIFICATE))
    (*error)->code = TOLAR_ERROR_INVALID;
  return FALSE;
}

static void
advise_on_certificate (const TolarBank *bank, const char *name)
{
  if (bank->certificate_advice == NULL)
    return;
  cli_tell ("%s", _ (bank->certificate_advice));
  cli_tell (_ ("To save the public certificate: tolar-cli certificate %s > public.pem"), name);
}

static gboolean
run_connect (Cli *cli, GError **error)
{
  if (cli->bank == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Tolar does not know the bank “%s”."),
                       cli->arguments[0]);

  g_autoptr (GHashTable) values = read_values (cli, error);
  g_autoptr (TolarConnection) connection = NULL;
  if (values == NULL)
    return FALSE;
  do
    connection = tolar_connect (cli->workspace, cli->bank, cli->arguments[1], values, NULL, error);
  while (connection == NULL && ask_password (values, error));
  if (connection == NULL)
    return blame_input (error);

  cli_warn_take (tolar_connection_dup_certificate_warning (connection));
  advise_on_certificate (cli->bank, connection->name);
  cli_tell (_ ("Connected. Next: tolar-cli %s %s"),
            tolar_connection_needs_login (connection)           ? "login"
            : tolar_connection_can (connection, TOLAR_CAN_READ) ? "sync"
                                                                : "check-funds",
            connection->name);
  return TRUE;
}

static gboolean
run_change (Cli *cli, GError **error)
{
  g_autoptr (TolarConnection) connection = cli_get_connection (cli, error);
  g_autoptr (GHashTable) values = connection ? read_values (cli, error) : NULL;

  if (values == NULL)
    return FALSE;
  while (!tolar_change_connection (cli->workspace, connection->id, values, NULL, error))
    if (!ask_password (values, error))
      return blame_input (error);
  if (g_hash_table_contains (values, TOLAR_KEY_CERT))
    advise_on_certificate (tolar_bank_find (connection->bank), connection->name);
  return TRUE;
}

static gboolean
run_certificate (Cli *cli, GError **error)
{
  if ((cli->arguments[0] != NULL) == (cli_get (cli, TOLAR_KEY_CERT) != NULL))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Usage: tolar-cli %s"),
                       "certificate NAME | certificate --cert FILE");

  g_autoptr (TolarConnection) connection =
      cli->arguments[0] ? cli_get_connection (cli, error) : NULL;
  g_autoptr (GHashTable) values = *error ? NULL : read_values (cli, error);
  g_autofree char *pem = NULL;
  if (values == NULL)
    return FALSE;
  do
    pem = tolar_dup_public_certificate (cli->workspace, connection ? connection->id : 0, values,
                                        error);
  while (pem == NULL && connection == NULL && ask_password (values, error));
  if (pem == NULL)
    return connection == NULL && blame_input (error);
  fputs (pem, stdout);
  return TRUE;
}

static TolarDate
to_day (gint64 time)
{
  return time ? tolar_date_from_time (time) : TOLAR_DATE_NONE;
}

static void
add_connection (CliList *list, const TolarConnection *connection)
{
  GString *json = cli_list_next (list);

  if (json == NULL) {
    cli_cell (list, connection->name);
    cli_cell (list, connection->bank);
    cli_cell (list, tolar_connection_get_state_id (connection));
    cli_cell_date (list, to_day (connection->synced_at));
    cli_cell_date (list, to_day (tolar_connection_get_consent_end (connection)));
    cli_cell_date (list, to_day (connection->certificate_expires_at));
    cli_cell (list, tolar_connection_get_signer_name (connection));
    return;
  }
  tolar_record_text (json, "name", connection->name);
  tolar_record_text (json, "bank", connection->bank);
  tolar_record_text (json, "state", tolar_connection_get_state_id (connection));
  tolar_record_text (json, "problem", connection->problem);
  tolar_record_time (json, "synced_at", connection->synced_at);
  tolar_record_date (json, "consent_ends", to_day (tolar_connection_get_consent_end (connection)));
  tolar_record_date (json, "certificate_expires", to_day (connection->certificate_expires_at));
  tolar_record_text (json, "signer", tolar_connection_get_signer_name (connection));
  tolar_record_date (json, "signer_expires",
                     to_day (tolar_connection_get_signer_expiry (connection)));
}

static gboolean
run_connections (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) connections = tolar_list_connections (cli->workspace, error);

  if (connections == NULL)
    return FALSE;

  g_autoptr (CliList) list =
      cli_list_new (cli, _ ("Name|Bank|State|Synced|Consent until|Certificate until|Signer"));
  for (guint i = 0; i < connections->len; i++) {
    add_connection (list, connections->pdata[i]);
    cli_warn_take (tolar_connection_dup_consent_warning (connections->pdata[i]));
    cli_warn_take (tolar_connection_dup_certificate_warning (connections->pdata[i]));
  }
  return TRUE;
}

static gboolean
run_disconnect (Cli *cli, GError **error)
{
  g_autoptr (TolarConnection) connection = cli_get_connection (cli, error);
  TolarDisconnectFlags flags =
      (cli_get (cli, "delete-history") ? TOLAR_DISCONNECT_DELETE_HISTORY : 0) |
      (cli_get (cli, "force") ? TOLAR_DISCONNECT_FORCE : 0);

  return connection &&
         (!cli_get (cli, "delete-history") ||
          cli_confirm (cli,
                       _ ("Its accounts will be deleted for good, with their transactions, notes "
                          "and orders."),
                       error)) &&
         tolar_disconnect (cli->workspace, connection->id, flags, NULL, error);
}

static gboolean
run_fingerprint (Cli *cli, GError **error)
{
  g_autoptr (TolarConnection) connection = cli_get_connection (cli, error);
  g_autofree char *fingerprint =
      connection ? tolar_read_fingerprint (tolar_connection_get_origin (connection), NULL, error)
                 : NULL;

  if (fingerprint == NULL)
    return FALSE;
  puts (fingerprint);
  cli_tell (
      _ ("Compare it with what the bank tells you. Then: tolar-cli change %s --fingerprint …"),
      connection->name);
  return TRUE;
}

static void
print_registration (Cli *cli, GHashTable *registration)
{
  g_autoptr (CliList) list = cli_list_new_single (cli, _ ("Field|Value"));
  g_autoptr (GList) names =
      g_list_sort (g_hash_table_get_keys (registration), (GCompareFunc) strcmp);
  GString *json = cli_list_next (list);

  for (GList *name = names; name; name = name->next) {
    const char *value = g_hash_table_lookup (registration, name->data);

    if (json == NULL) {
      cli_cell (list, name->data);
      cli_cell (list, value);
    } else if (g_str_has_suffix (name->data, "s")) {
      g_auto (GStrv) items = g_strsplit (value, " ", -1);

      tolar_record_open (json, name->data, "[");
      for (GStrv item = items; *item; item++)
        tolar_record_text (json, NULL, *item);
      g_string_append_c (json, ']');
    } else {
      tolar_record_text (json, name->data, value);
    }
  }
}

static gboolean
run_registration (Cli *cli, GError **error)
{
  static const struct {
    const char *name;
    const char *warning;
  } actions[] = {
    [TOLAR_REGISTRATION_SHOW] = { "show" },
    [TOLAR_REGISTRATION_UPDATE] = { "update" },
    [TOLAR_REGISTRATION_NEW_SECRET] = { "new-secret", N_ ("The old secret will stop working, "
                                                          "wherever it is used.") },
    [TOLAR_REGISTRATION_DELETE] = { "delete",
                                    N_ ("The registration will be deleted at the bank, and the "
                                        "connection removed. The history stays.") },
  };
  TolarRegistrationAction action = 0;

  while (action < G_N_ELEMENTS (actions) && !g_str_equal (actions[action].name, cli->arguments[0]))
    action++;
  if (action == G_N_ELEMENTS (actions))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Usage: tolar-cli %s"),
                       "registration show|update|new-secret|delete NAME");

  g_autoptr (TolarConnection) connection =
      tolar_find_connection (cli->workspace, cli->arguments[1], error);
  g_autoptr (GHashTable) changes = connection ? read_values (cli, error) : NULL;
  if (changes == NULL ||
      (actions[action].warning && !cli_confirm (cli, _ (actions[action].warning), error)))
    return FALSE;

  g_autoptr (GHashTable) registration =
      tolar_manage_registration (cli->workspace, connection->id, action, changes, NULL, error);
  if (registration && (cli_get (cli, "json") || action != TOLAR_REGISTRATION_DELETE))
    print_registration (cli, registration);
  return registration != NULL;
}

/* The merchant's come first, in the order of TolarMerchantField. */
static const CliOption funds_options[] = {
  { "merchant-id", "TEXT", N_ ("Merchant’s ID") },
  { "merchant-short-name", "TEXT", N_ ("Short name") },
  { "merchant-name", "TEXT", N_ ("Full name") },
  { "merchant-category", "CODE", N_ ("Category code") },
  { "merchant-type", "CODE", N_ ("Type") },
  { "merchant-address", "TEXT", N_ ("Address") },
  { "merchant-country", "CODE", N_ ("Country code") },
  { "iban", "IBAN", N_ ("The account to ask about") },
  { "amount", "N", N_ ("Amount") },
  { "currency", "CUR", N_ ("Currency") },
  { "account-currency", "CUR", N_ ("Sub-account’s currency") },
  { "holder", "TEXT", N_ ("Card holder") },
  CLI_OPTION_JSON,
  { NULL },
};

static gboolean
run_check_funds (Cli *cli, GError **error)
{
  TolarFundsQuery query = { cli_get (cli, "iban"), cli_get (cli, "amount"),
                            cli_get (cli, "currency"), cli_get (cli, "account-currency"),
                            cli_get (cli, "holder") };
  g_autoptr (TolarConnection) connection = cli_get_connection (cli, error);
  gboolean is_sufficient;

  for (int i = 0; i < TOLAR_N_MERCHANT_FIELDS; i++)
    query.merchant[i] = cli_get (cli, funds_options[i].name);
  if (connection == NULL || !cli_require (cli, "iban", error) ||
      !cli_require (cli, "amount", error) || !cli_require (cli, "currency", error) ||
      !tolar_check_funds (cli->workspace, connection->id, &query, &is_sufficient, NULL, error))
    return FALSE;
  if (cli_get (cli, "json"))
    printf ("{\"sufficient\": %s}\n", is_sufficient ? "true" : "false");
  else
    puts (is_sufficient ? _ ("The account has enough money.")
                        : _ ("The account does not have enough money."));
  return TRUE;
}

const CliCommand cli_connection_commands[] = {
  { "connect", "BANK NAME", 2, 2, N_ ("Connect to a bank"), run_connect, NULL, TRUE },
  { "connections", NULL, 0, 0, N_ ("List the connections"), run_connections,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "change", "NAME", 1, 1, N_ ("Swap in a renewed certificate, or change what is trusted"),
    run_change, NULL, TRUE, TOLAR_FIELD_CHANGEABLE },
  { "certificate", "[NAME]", 0, 1, N_ ("Print a client certificate without its key, for the bank"),
    run_certificate,
    (const CliOption[]){
        { TOLAR_KEY_CERT, "FILE", N_ ("A certificate that no connection has yet") },
        { "password-file", "FILE", N_ ("Certificate’s password") },
        { NULL } } },
  { "fingerprint", "NAME", 1, 1, N_ ("Show the fingerprint of the bank’s server"),
    run_fingerprint },
  { "disconnect", "NAME", 1, 1, N_ ("Revoke and forget the secrets; the history stays"),
    run_disconnect,
    (const CliOption[]){ { "delete-history", NULL, N_ ("Delete its accounts and history too") },
                         { "force", NULL, N_ ("Go on even if the login cannot be revoked") },
                         CLI_OPTION_YES,
                         { NULL } } },
  { "registration", "ACTION NAME", 2, 2,
    N_ ("Manage the registration: show, update, new-secret or delete"), run_registration,
    (const CliOption[]){ CLI_OPTION_JSON, CLI_OPTION_YES, { NULL } }, TRUE,
    TOLAR_FIELD_REGISTERED },
  { "check-funds", "NAME", 1, 1, N_ ("Ask whether an account holds an amount"), run_check_funds,
    funds_options },
  { NULL },
};
