#include "banks/kb/kb.h"

#include <glib/gi18n.h>

#include "banks/kb/kb-private.h"

/* Of the sandbox, only the funds check is in KB's manuals. Its other addresses are unconfirmed. */
static const TolarKbEnvironment environments[] = {
  { "cz", NULL, "https://login.kb.cz/autfe/ssologin", "/serverapi/oauth2/v1", "/serverapi/aisp/v2",
    NULL },
  { "cz-sandbox", NULL, "https://api-gateway.kb.cz/sandbox/oauth2-authorization-ui/v3/",
    "/sandbox/oauth2/v1", "/sandbox/aisp/v2", "/sandbox/cisp/v1", TRUE },
  { "sk", "https://api.koba.sk", NULL, NULL, NULL, "/serverapi/cisp/v2" },
};

static const char *const environment_choices[] = {
  "cz", N_ ("Production"), "cz-sandbox", N_ ("Sandbox"), "sk", N_ ("Slovakia, funds check only"),
  NULL,
};

#define EXISTING N_ ("An Existing Registration")
#define NEW N_ ("Or Register Now")
#define ADVANCED N_ ("Advanced")

static const TolarBankField fields[] = {
  { KB_KEY_ENVIRONMENT, N_ ("Environment"), TOLAR_FIELD_CHOICE, 0, NULL, environment_choices },
  { TOLAR_KEY_CERT, N_ ("Provider’s certificate"), TOLAR_FIELD_FILE,
    TOLAR_FIELD_REQUIRED | TOLAR_FIELD_CHANGEABLE },
  { TOLAR_KEY_PASSWORD, N_ ("Certificate’s password"), TOLAR_FIELD_SECRET, TOLAR_FIELD_CHANGEABLE },
  { KB_KEY_TPP_NAME, N_ ("Provider’s name"), TOLAR_FIELD_TEXT,
    TOLAR_FIELD_REQUIRED | TOLAR_FIELD_REGISTERED },
  { KB_KEY_REDIRECT_URI, N_ ("Redirect address"), TOLAR_FIELD_TEXT, TOLAR_FIELD_REGISTERED },
  { KB_KEY_CLIENT_ID, N_ ("Client ID"), TOLAR_FIELD_TEXT, 0, EXISTING },
  { KB_KEY_CLIENT_SECRET, N_ ("Client secret"), TOLAR_FIELD_SECRET, 0, EXISTING },
  { KB_KEY_TPP_ID, N_ ("Provider’s licence number"), TOLAR_FIELD_TEXT, 0, NEW },
  { KB_KEY_CONTACT, N_ ("Contact e-mail"), TOLAR_FIELD_TEXT, TOLAR_FIELD_REGISTERED, NEW },
  { KB_KEY_LOGO_URI, N_ ("Logo’s address"), TOLAR_FIELD_TEXT, TOLAR_FIELD_REGISTERED, NEW },
  { TOLAR_KEY_API_URL, N_ ("Another API server"), TOLAR_FIELD_TEXT, 0, ADVANCED },
  { TOLAR_KEY_LOGIN_URL, N_ ("Another login page"), TOLAR_FIELD_TEXT, 0, ADVANCED },
  { TOLAR_KEY_CA_FILE, N_ ("Trust only this authority"), TOLAR_FIELD_FILE, TOLAR_FIELD_CHANGEABLE,
    ADVANCED },
  { NULL },
};

static const TolarKbEnvironment *
find_environment (const char *id)
{
  for (gsize i = 1; i < G_N_ELEMENTS (environments); i++)
    if (g_strcmp0 (id, environments[i].id) == 0)
      return &environments[i];
  return &environments[0];
}

const TolarKbEnvironment *
tolar_kb_get_environment (const TolarConnection *connection)
{
  return find_environment (tolar_connection_get (connection, KB_KEY_ENVIRONMENT));
}

char *
tolar_kb_build_url (TolarSession *session, const char *base, const char *path)
{
  const char *usual =
      tolar_text_or (tolar_kb_get_environment (session->connection)->origin, tolar_bank_kb.origin);

  return g_strconcat (tolar_text_or (tolar_session_get (session, TOLAR_KEY_API_URL), usual), base,
                      path, NULL);
}

static TolarCapabilities
get_capabilities (const TolarConnection *connection)
{
  const TolarKbEnvironment *environment = tolar_kb_get_environment (connection);
  TolarCapabilities capabilities = environment->funds_path ? TOLAR_CAN_CHECK_FUNDS : 0;

  if (environment->accounts_path && tolar_connection_get (connection, KB_KEY_CLIENT_ID))
    capabilities |= TOLAR_CAN_READ | TOLAR_CAN_LOG_IN | TOLAR_CAN_LIST_STANDING_ORDERS |
                    TOLAR_CAN_MANAGE_REGISTRATION;
  return capabilities;
}

static gboolean
check_values (GHashTable *values, GError **error)
{
  const TolarKbEnvironment *environment =
      find_environment (g_hash_table_lookup (values, KB_KEY_ENVIRONMENT));
  int n_existing = g_hash_table_contains (values, KB_KEY_CLIENT_ID) +
                   g_hash_table_contains (values, KB_KEY_CLIENT_SECRET);
  int n_new = g_hash_table_contains (values, KB_KEY_TPP_ID) +
              g_hash_table_contains (values, KB_KEY_CONTACT) +
              g_hash_table_contains (values, KB_KEY_LOGO_URI);

  if (environment->oauth_path == NULL || (environment->funds_path && n_existing + n_new == 0))
    return TRUE;
  if (!(n_existing == 2 && n_new == 0) && !(n_existing == 0 && n_new == 3))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Give either the client ID and secret of an existing registration, or "
                          "the licence number, contact and logo for a new one."));
  if (!g_hash_table_contains (values, KB_KEY_REDIRECT_URI))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The redirect address is missing."));
  return tolar_kb_check_registered_values (values, error);
}

static const char *
get_redirect_uri (const TolarConnection *connection)
{
  return tolar_connection_get (connection, KB_KEY_REDIRECT_URI);
}

const TolarBank tolar_bank_kb = {
  .id = "kb",
  .name = "Komerční banka",
  .requirements = N_ ("Needs the qualified PSD2 certificate of a licensed provider, which a "
                      "private person cannot get. KB gives sandbox certificates on request."),
  .unlock_advice = N_ ("The bank serves history older than 90 days only for five minutes after a "
                       "login. Log in again to fetch the rest."),
  .certificate_advice = N_ (
      "Unless KB issued the certificate, first mail a request and the public certificate, never "
      "the key, to api@kb.cz, and wait for the confirmation. On a renewal the client ID and "
      "secret stay, and the old certificate works meanwhile."),
  .origin = "https://api.kb.cz",
  .fields = fields,
  .history_years = 2,
  /* The limit is 90. One day is spare, for a sync that runs across midnight. */
  .free_days = 89,
  .unlock_seconds = 5 * 60,
  .consent_days = 180,
  .get_capabilities = get_capabilities,
  .check_values = check_values,
  .set_up = tolar_kb_set_up,
  .list_accounts = tolar_kb_list_accounts,
  .list_standing_orders = tolar_kb_list_standing_orders,
  .get_balance = tolar_kb_get_balance,
  .list_transactions = tolar_kb_list_transactions,
  .build_login_url = tolar_kb_build_login_url,
  .get_redirect_uri = get_redirect_uri,
  .finish_login = tolar_kb_finish_login,
  .revoke = tolar_kb_revoke,
  .manage_registration = tolar_kb_manage_registration,
  .check_funds = tolar_kb_check_funds,
};
