#pragma once

/* Private to services/. A connection's certificates are copied, because a file that was chosen
 * through a portal may be gone at the next start. A file with a password goes to the data folder
 * as it is. One without is a secret, and goes to the keyring. Each copy gets a new name, which the
 * connection's setting holds, so that replacing one never leaves it without a working one. */

#include "banks/session.h"
#include "services/workspace-private.h"

#define TOLAR_KEY_SIGNER_NAME "signer-name"
#define TOLAR_KEY_SIGNER_EXPIRY "signer-expires-at"

/* Checks and copies those of the certificate, signing certificate and authority that @values name.
 * Changes the connection, but does not store it. */
gboolean tolar_credentials_take (TolarWorkspace *workspace, TolarConnection *connection,
                                 GHashTable *values, GCancellable *cancellable, GError **error);

/* Deletes the copies that @old has and @kept has not. */
void tolar_credentials_drop_replaced (TolarWorkspace *workspace, const TolarConnection *old,
                                      const TolarConnection *kept);

/* Deletes all of its files and keyring items. */
gboolean tolar_credentials_drop (TolarWorkspace *workspace, const TolarConnection *connection,
                                 GError **error);

/* The copy of the authority's file, or NULL. The caller frees it. */
char *tolar_credentials_dup_ca_path (TolarWorkspace *workspace, const TolarConnection *connection);

/* The client certificate without its key, in PEM. The caller frees it. */
char *tolar_credentials_dup_public_part (TolarWorkspace *workspace,
                                         const TolarConnection *connection, GError **error);

TolarSession *tolar_credentials_open_session (TolarWorkspace *workspace,
                                              TolarConnection *connection,
                                              GCancellable *cancellable, GError **error);

gboolean tolar_credentials_signer_is_token (const TolarConnection *connection);
gboolean tolar_credentials_signer_needs_password (const TolarConnection *connection);

/* Notes who signs in the connection's settings. */
TolarIdentity *tolar_credentials_unlock_signer (TolarWorkspace *workspace,
                                                TolarConnection *connection, const char *password,
                                                GError **error);
