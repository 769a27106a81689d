#include "services/connections/connections.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/file.h"
#include "net/url.h"
#include "security/keyring.h"
#include "services/connections/credentials.h"
#include "services/connections/routes.h"
#include "services/connections/visit.h"
#include "services/history/accounts-private.h"
#include "services/history/classify.h"
#include "store/connections/connections.h"
#include "store/history/accounts.h"

#define UUID_LENGTH 26

GHashTable *
tolar_values_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) tolar_secret_free);
}

static gboolean
is_choice (const TolarBankField *field, const char *value)
{
  for (const char *const *choice = field->choices; *choice; choice += 2)
    if (g_str_equal (*choice, value))
      return TRUE;
  return FALSE;
}

static gboolean
check_value (const TolarBankField *field, const char *value, GError **error)
{
  if (field->type == TOLAR_FIELD_CHOICE && !is_choice (field, value))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s: “%s” is not one of the choices."),
                       _ (field->label), value);
  if (field->type == TOLAR_FIELD_TEXT && !tolar_text_is_plain (value))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s: use plain text on one line."),
                       _ (field->label));
  if (g_str_equal (field->key, TOLAR_KEY_API_URL))
    return tolar_url_check_origin (value, error);
  return !g_str_equal (field->key, TOLAR_KEY_LOGIN_URL) || tolar_url_check (value, error);
}

/* Takes the values that are plain settings. Only fields with all of @flags may be given. */
static gboolean
take_settings (TolarConnection *connection, GHashTable *values, TolarFieldFlags flags,
               GError **error)
{
  GHashTableIter iter;
  gpointer key, value;

  g_hash_table_iter_init (&iter, values);
  while (g_hash_table_iter_next (&iter, &key, &value)) {
    const TolarBankField *field = tolar_bank_find_field (tolar_bank_find (connection->bank), key);

    if (field == NULL || (field->flags & flags) != flags)
      return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” cannot be set here."), (char *) key);
    if (!check_value (field, value, error))
      return FALSE;

    g_autofree char *text = g_str_equal (key, TOLAR_KEY_FINGERPRINT)
                                ? tolar_fingerprint_parse (value, error)
                                : g_strdup (value);
    if (text == NULL)
      return FALSE;
    if (g_str_equal (key, TOLAR_KEY_API_URL) && g_str_has_suffix (text, "/"))
      text[strlen (text) - 1] = '\0';
    if (field->type == TOLAR_FIELD_TEXT || field->type == TOLAR_FIELD_CHOICE)
      tolar_connection_set (connection, key, text);
  }
  return TRUE;
}

/* A connection trusts an authority or a fingerprint, never both. */
static gboolean
take_trust (TolarConnection *connection, GHashTable *values, GError **error)
{
  gboolean has_authority = g_hash_table_contains (values, TOLAR_KEY_CA_FILE);
  gboolean has_pin = g_hash_table_contains (values, TOLAR_KEY_FINGERPRINT);

  if (has_authority && has_pin)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Give either an authority or a fingerprint."));
  if (has_authority || has_pin)
    tolar_connection_set (connection, has_pin ? TOLAR_KEY_CA_FILE : TOLAR_KEY_FINGERPRINT, NULL);
  return TRUE;
}

static gboolean
check_new (TolarWorkspace *workspace, const TolarBank *bank, const char *name, GHashTable *values,
           GError **error)
{
  g_autoptr (TolarConnection) namesake = tolar_find_connection (workspace, name, NULL);

  if (*name == '\0' || !tolar_text_is_plain (name))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The connection needs a name, on one line."));
  if (namesake != NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is already a connection “%s”."), name);
  for (const TolarBankField *field = bank->fields; field->key; field++)
    if ((field->flags & TOLAR_FIELD_REQUIRED) && !g_hash_table_contains (values, field->key))
      return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s: this is required."), _ (field->label));
  return bank->check_values == NULL || bank->check_values (values, error);
}

static gboolean
store_secrets (const TolarBank *bank, TolarConnection *connection, GHashTable *values,
               GCancellable *cancellable, GError **error)
{
  for (const TolarBankField *field = bank->fields; field->key; field++) {
    const char *secret = g_hash_table_lookup (values, field->key);

    /* The password is kept together with its certificate. */
    if (field->type == TOLAR_FIELD_SECRET && secret &&
        !g_str_equal (field->key, TOLAR_KEY_PASSWORD) &&
        !tolar_keyring_store (connection, field->key, secret, cancellable, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
set_up (TolarWorkspace *workspace, const TolarBank *bank, TolarConnection *connection,
        GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarSession) session =
      bank->set_up ? tolar_credentials_open_session (workspace, connection, cancellable, error)
                   : NULL;

  return bank->set_up == NULL || (session && bank->set_up (session, error));
}

TolarConnection *
tolar_connect (TolarWorkspace *workspace, const TolarBank *bank, const char *name,
               GHashTable *values, GCancellable *cancellable, GError **error)
{
  g_autofree char *uuid = tolar_text_random (UUID_LENGTH);
  g_autoptr (TolarConnection) connection = tolar_connection_new (uuid, name, bank->id);

  if (!take_settings (connection, values, 0, error) || !take_trust (connection, values, error) ||
      !check_new (workspace, bank, name, values, error))
    return NULL;
  if (tolar_credentials_take (workspace, connection, values, cancellable, error) &&
      store_secrets (bank, connection, values, cancellable, error) &&
      set_up (workspace, bank, connection, cancellable, error) &&
      tolar_store_save_connection (workspace->store, connection, error))
    return g_steal_pointer (&connection);
  tolar_credentials_drop (workspace, connection, NULL);
  return NULL;
}

gboolean
tolar_change_connection (TolarWorkspace *workspace, gint64 id, GHashTable *values,
                         GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarVisit) visit = tolar_visit_begin (workspace, id, cancellable, error);
  g_autoptr (TolarConnection) before = visit ? tolar_get_connection (workspace, id, error) : NULL;

  if (before == NULL)
    return FALSE;

  TolarConnection *after = visit->connection;
  gboolean ok = take_settings (after, values, TOLAR_FIELD_CHANGEABLE, error) &&
                take_trust (after, values, error) &&
                tolar_credentials_take (workspace, after, values, cancellable, error) &&
                store_secrets (tolar_bank_find (after->bank), after, values, cancellable, error) &&
                tolar_visit_save (visit, error);
  tolar_credentials_drop_replaced (workspace, ok ? before : after, ok ? after : before);
  return ok && tolar_route_accounts (workspace->store, error);
}

/* An account that another connection reaches stays. */
static gboolean
delete_history (TolarStore *store, gint64 connection_id, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, error);

  for (guint i = 0; accounts && i < accounts->len; i++) {
    TolarAccount *account = accounts->pdata[i];
    g_autoptr (GArray) ids = tolar_store_list_account_connections (store, account->id, error);

    if (ids == NULL || (account->connection_id == connection_id && ids->len == 1 &&
                        !tolar_remove_account (store, account->id, error)))
      return FALSE;
  }
  return accounts && tolar_classify_all (store, error);
}

static gboolean
forget (TolarVisit *visit, TolarDisconnectFlags flags, GError **error)
{
  TolarWorkspace *workspace = visit->workspace;
  gboolean is_forced = (flags & TOLAR_DISCONNECT_FORCE) != 0;

  if (!is_forced && !tolar_keyring_clear (visit->connection, NULL, NULL, error))
    return FALSE;
  tolar_credentials_drop (workspace, visit->connection, NULL);

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  return unit &&
         (!(flags & TOLAR_DISCONNECT_DELETE_HISTORY) ||
          delete_history (workspace->store, visit->connection->id, error)) &&
         tolar_store_delete_connection (workspace->store, visit->connection->id, error) &&
         tolar_route_accounts (workspace->store, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_disconnect (TolarWorkspace *workspace, gint64 id, TolarDisconnectFlags flags,
                  GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarVisit) visit = tolar_visit_begin (workspace, id, cancellable, error);
  g_autoptr (GError) cause = NULL;

  if (visit == NULL)
    return FALSE;
  if (visit->connection->logged_in_at != 0 && tolar_visit_open (visit, TOLAR_CAN_LOG_IN, &cause))
    visit->session->bank->revoke (visit->session, &cause);
  if (cause != NULL && !(flags & TOLAR_DISCONNECT_FORCE)) {
    g_prefix_error (&cause, _ ("The login could not be revoked, so the connection stays. "));
    return tolar_error_pass (error, &cause);
  }
  return forget (visit, flags, error);
}

GHashTable *
tolar_manage_registration (TolarWorkspace *workspace, gint64 id, TolarRegistrationAction action,
                           GHashTable *changes, GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarVisit) visit = tolar_visit_begin (workspace, id, cancellable, error);

  if (visit == NULL)
    return NULL;

  g_autoptr (TolarConnection) scratch = tolar_connection_new ("", "", visit->connection->bank);
  if ((changes && !take_settings (scratch, changes, TOLAR_FIELD_REGISTERED, error)) ||
      !tolar_visit_open (visit, TOLAR_CAN_MANAGE_REGISTRATION, error))
    return NULL;

  g_autoptr (GHashTable) registration =
      visit->session->bank->manage_registration (visit->session, action, changes, error);
  if (registration == NULL ||
      !(action == TOLAR_REGISTRATION_DELETE ? forget (visit, 0, error)
                                            : tolar_visit_save (visit, error)))
    return NULL;
  return g_steal_pointer (&registration);
}

gboolean
tolar_check_funds (TolarWorkspace *workspace, gint64 id, const TolarFundsQuery *query,
                   gboolean *out_sufficient, GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarVisit) visit = tolar_visit_begin (workspace, id, cancellable, error);

  return visit && tolar_visit_open (visit, TOLAR_CAN_CHECK_FUNDS, error) &&
         visit->session->bank->check_funds (visit->session, query, out_sufficient, error);
}

char *
tolar_dup_public_certificate (TolarWorkspace *workspace, gint64 id, GHashTable *values,
                              GError **error)
{
  const char *path = g_hash_table_lookup (values, TOLAR_KEY_CERT);
  const char *password = g_hash_table_lookup (values, TOLAR_KEY_PASSWORD);

  if (path != NULL) {
    g_autoptr (GBytes) contents = tolar_read_small_file (path, error);

    return contents ? tolar_identity_dup_public_part (contents, password, error) : NULL;
  }
  if (id == 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("Give the certificate’s file first."));

  g_autoptr (TolarConnection) connection = tolar_get_connection (workspace, id, error);
  return connection ? tolar_credentials_dup_public_part (workspace, connection, error) : NULL;
}

char *
tolar_read_fingerprint (const char *origin, GCancellable *cancellable, GError **error)
{
  return tolar_url_check_origin (origin, error)
             ? tolar_http_probe_fingerprint (origin, cancellable, error)
             : NULL;
}
