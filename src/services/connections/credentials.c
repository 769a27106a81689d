#include "services/connections/credentials.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

#include "banks/registry.h"
#include "core/file.h"
#include "security/keyring.h"

#define IN_KEYRING "keyring-"
#define TOKEN_SCHEME "pkcs11:"

static char *
dup_folder_name (const TolarConnection *connection)
{
  return g_build_filename ("connections", connection->uuid, NULL);
}

static char *
dup_path (TolarWorkspace *workspace, const TolarConnection *connection, const char *name)
{
  g_autofree char *folder = dup_folder_name (connection);

  return g_build_filename (workspace->dir, folder, name, NULL);
}

static const char *
set_new_name (TolarConnection *connection, const char *key, const char *prefix)
{
  g_autofree char *random = tolar_text_random (8);
  g_autofree char *name = g_strconcat (prefix, key, "-", random, NULL);

  tolar_connection_set (connection, key, name);
  return tolar_connection_get (connection, key);
}

static gboolean
copy_to_folder (TolarWorkspace *workspace, TolarConnection *connection, const char *key,
                GBytes *contents, GError **error)
{
  g_autofree char *folder_name = dup_folder_name (connection);
  g_autofree char *folder = tolar_workspace_ensure_folder (workspace, folder_name, error);
  g_autofree char *path = dup_path (workspace, connection, set_new_name (connection, key, ""));

  return folder &&
         g_file_set_contents_full (
             path, g_bytes_get_data (contents, NULL), (gssize) g_bytes_get_size (contents),
             G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0600, error);
}

static gboolean
copy_to_keyring (TolarConnection *connection, const char *key, TolarIdentity *identity,
                 GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarSecret) pem = tolar_identity_export (identity, error);

  return pem && tolar_keyring_store (connection, set_new_name (connection, key, IN_KEYRING), pem,
                                     cancellable, error);
}

static gboolean
take_certificate (TolarWorkspace *workspace, TolarConnection *connection, const char *path,
                  const char *password, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) contents = tolar_read_small_file (path, error);
  g_autoptr (TolarIdentity) identity =
      contents ? tolar_identity_load (contents, password, error) : NULL;

  if (identity == NULL)
    return FALSE;
  connection->certificate_expires_at = tolar_identity_get_expiry (identity);

  g_autoptr (TolarIdentity) unprotected = tolar_identity_load (contents, NULL, NULL);
  if (unprotected != NULL)
    return copy_to_keyring (connection, TOLAR_KEY_CERT, identity, cancellable, error);
  return copy_to_folder (workspace, connection, TOLAR_KEY_CERT, contents, error) &&
         tolar_keyring_store (connection, tolar_connection_get (connection, TOLAR_KEY_CERT),
                              password, cancellable, error);
}

static void
note_signer (TolarConnection *connection, TolarIdentity *signer)
{
  g_autofree char *name = signer ? tolar_identity_dup_name (signer) : NULL;
  g_autofree char *expiry =
      signer ? g_strdup_printf ("%" G_GINT64_FORMAT, tolar_identity_get_expiry (signer)) : NULL;

  tolar_connection_set (connection, TOLAR_KEY_SIGNER_NAME, name);
  tolar_connection_set (connection, TOLAR_KEY_SIGNER_EXPIRY, expiry);
}

static gboolean
take_token (TolarConnection *connection, const char *uri, GError **error)
{
  if (strstr (uri, "pin-value") || strstr (uri, "pin-source"))
    return tolar_fail (
        error, TOLAR_ERROR_INVALID,
        _ ("Leave the PIN out of the address. Tolar asks for it each time, and never stores it."));

  /* The card need not be plugged in yet. */
  g_autoptr (TolarIdentity) signer = tolar_identity_load_token (uri, NULL, NULL);
  note_signer (connection, signer);
  tolar_connection_set (connection, TOLAR_KEY_SIGNING_CERT, uri);
  return TRUE;
}

static gboolean
take_signer (TolarWorkspace *workspace, TolarConnection *connection, const char *path,
             GCancellable *cancellable, GError **error)
{
  if (g_str_has_prefix (path, TOKEN_SCHEME))
    return take_token (connection, path, error);

  g_autoptr (GBytes) contents = tolar_read_small_file (path, error);
  g_autoptr (GError) cause = NULL;
  if (contents == NULL)
    return FALSE;

  g_autoptr (TolarIdentity) signer = tolar_identity_load (contents, NULL, &cause);
  if (signer != NULL) {
    note_signer (connection, signer);
    return copy_to_keyring (connection, TOLAR_KEY_SIGNING_CERT, signer, cancellable, error);
  }
  if (!tolar_error_is (cause, TOLAR_ERROR_PASSWORD))
    return tolar_error_pass (error, &cause);
  signer = tolar_identity_peek (contents);
  note_signer (connection, signer);
  return copy_to_folder (workspace, connection, TOLAR_KEY_SIGNING_CERT, contents, error);
}

static gboolean
take_authority (TolarWorkspace *workspace, TolarConnection *connection, const char *path,
                GError **error)
{
  g_autoptr (GBytes) contents = tolar_read_small_file (path, error);
  g_autoptr (GBytes) certificates = contents ? tolar_certificates_to_pem (contents, error) : NULL;

  return certificates &&
         copy_to_folder (workspace, connection, TOLAR_KEY_CA_FILE, certificates, error);
}

gboolean
tolar_credentials_take (TolarWorkspace *workspace, TolarConnection *connection, GHashTable *values,
                        GCancellable *cancellable, GError **error)
{
  const char *authority = g_hash_table_lookup (values, TOLAR_KEY_CA_FILE);
  const char *signer = g_hash_table_lookup (values, TOLAR_KEY_SIGNING_CERT);
  const char *certificate = g_hash_table_lookup (values, TOLAR_KEY_CERT);

  if (authority && !take_authority (workspace, connection, authority, error)) {
    g_prefix_error (error, "%s: ", authority);
    return FALSE;
  }
  if (certificate &&
      !take_certificate (workspace, connection, certificate,
                         g_hash_table_lookup (values, TOLAR_KEY_PASSWORD), cancellable, error))
    return FALSE;
  if (signer && !take_signer (workspace, connection, signer, cancellable, error)) {
    g_prefix_error (error, _ ("Signing certificate: "));
    return FALSE;
  }
  return TRUE;
}

void
tolar_credentials_drop_replaced (TolarWorkspace *workspace, const TolarConnection *old,
                                 const TolarConnection *kept)
{
  static const char *const keys[] = { TOLAR_KEY_CERT, TOLAR_KEY_SIGNING_CERT, TOLAR_KEY_CA_FILE };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++) {
    const char *name = tolar_connection_get (old, keys[i]);

    if (name == NULL || g_str_has_prefix (name, TOKEN_SCHEME) ||
        g_strcmp0 (name, tolar_connection_get (kept, keys[i])) == 0)
      continue;

    g_autofree char *path = dup_path (workspace, old, name);
    g_remove (path);
    tolar_keyring_clear (old, name, NULL, NULL);
  }
}

gboolean
tolar_credentials_drop (TolarWorkspace *workspace, const TolarConnection *connection,
                        GError **error)
{
  g_autofree char *folder = dup_path (workspace, connection, NULL);

  tolar_remove_tree (folder);
  return tolar_keyring_clear (connection, NULL, NULL, error);
}

char *
tolar_credentials_dup_ca_path (TolarWorkspace *workspace, const TolarConnection *connection)
{
  const char *name = tolar_connection_get (connection, TOLAR_KEY_CA_FILE);

  return name ? dup_path (workspace, connection, name) : NULL;
}

/* @secret is the PEM itself for a copy in the keyring, and else the file's password. */
static GBytes *
read_copy (TolarWorkspace *workspace, const TolarConnection *connection, const char *name,
           const char *secret, GError **error)
{
  g_autofree char *path = dup_path (workspace, connection, name);

  if (g_str_has_prefix (name, IN_KEYRING))
    return g_bytes_new_static (secret, strlen (secret));
  return tolar_read_small_file (path, error);
}

static const char *
get_password (const char *name, const char *secret)
{
  return g_str_has_prefix (name, IN_KEYRING) ? NULL : secret;
}

static TolarIdentity *
load_copy (TolarWorkspace *workspace, const TolarConnection *connection, const char *name,
           const char *secret, GError **error)
{
  g_autoptr (GBytes) contents = read_copy (workspace, connection, name, secret, error);

  return contents ? tolar_identity_load (contents, get_password (name, secret), error) : NULL;
}

char *
tolar_credentials_dup_public_part (TolarWorkspace *workspace, const TolarConnection *connection,
                                   GError **error)
{
  const char *name = tolar_connection_get (connection, TOLAR_KEY_CERT);

  if (name == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The connection “%s” has no certificate."), connection->name);

  g_autoptr (TolarSecret) secret = tolar_keyring_require (connection, name, NULL, error);
  g_autoptr (GBytes) contents =
      secret ? read_copy (workspace, connection, name, secret, error) : NULL;
  return contents ? tolar_identity_dup_public_part (contents, get_password (name, secret), error)
                  : NULL;
}

TolarSession *
tolar_credentials_open_session (TolarWorkspace *workspace, TolarConnection *connection,
                                GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarSession) session = tolar_session_new (tolar_bank_find (connection->bank),
                                                        connection, workspace->dir, cancellable);
  g_autofree char *authority = tolar_credentials_dup_ca_path (workspace, connection);
  const char *name = tolar_connection_get (connection, TOLAR_KEY_CERT);
  const char *fingerprint = tolar_connection_get (connection, TOLAR_KEY_FINGERPRINT);

  if (name != NULL) {
    g_autoptr (TolarSecret) secret = tolar_keyring_require (connection, name, cancellable, error);

    if (secret == NULL ||
        !(session->identity = load_copy (workspace, connection, name, secret, error)))
      return NULL;
  }
  session->http = tolar_http_new (session->identity, authority, error);
  if (session->http == NULL)
    return NULL;
  if (fingerprint != NULL)
    tolar_http_pin (session->http, fingerprint);
  return g_steal_pointer (&session);
}

gboolean
tolar_credentials_signer_is_token (const TolarConnection *connection)
{
  return g_str_has_prefix (
      tolar_text_or (tolar_connection_get (connection, TOLAR_KEY_SIGNING_CERT), ""), TOKEN_SCHEME);
}

gboolean
tolar_credentials_signer_needs_password (const TolarConnection *connection)
{
  return !g_str_has_prefix (
      tolar_text_or (tolar_connection_get (connection, TOLAR_KEY_SIGNING_CERT), IN_KEYRING),
      IN_KEYRING);
}

TolarIdentity *
tolar_credentials_unlock_signer (TolarWorkspace *workspace, TolarConnection *connection,
                                 const char *password, GError **error)
{
  const char *name = tolar_connection_get (connection, TOLAR_KEY_SIGNING_CERT);
  g_autoptr (TolarSecret) pem = NULL;
  TolarIdentity *signer = NULL;

  if (tolar_credentials_signer_is_token (connection))
    signer = tolar_identity_load_token (name, tolar_text_or (password, ""), error);
  else if (tolar_credentials_signer_needs_password (connection))
    signer = load_copy (workspace, connection, name, password, error);
  else if ((pem = tolar_keyring_require (connection, name, NULL, error)))
    signer = load_copy (workspace, connection, name, pem, error);
  if (signer != NULL)
    note_signer (connection, signer);
  return signer;
}
