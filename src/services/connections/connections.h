#pragma once

#include "services/connections/lookup.h"

/* A table for what the user gives for a bank's fields, by key: text, a file's path or a secret. It
 * owns its values, which it wipes, and borrows its keys. Leave out what is empty. */
GHashTable *tolar_values_new (void);

/* Calls the bank only to make a new registration. On failure nothing is kept. */
TolarConnection *tolar_connect (TolarWorkspace *workspace, const TolarBank *bank, const char *name,
                                GHashTable *values, GCancellable *cancellable, GError **error);

/* Replaces changeable fields, such as a renewed certificate. */
gboolean tolar_change_connection (TolarWorkspace *workspace, gint64 id, GHashTable *values,
                                  GCancellable *cancellable, GError **error);

typedef enum {
  TOLAR_DISCONNECT_DELETE_HISTORY = 1 << 0,
  TOLAR_DISCONNECT_FORCE = 1 << 1, /* go on although the tokens cannot be revoked */
} TolarDisconnectFlags;

/* Revokes the tokens, and forgets the secrets and certificates. */
gboolean tolar_disconnect (TolarWorkspace *workspace, gint64 id, TolarDisconnectFlags flags,
                           GCancellable *cancellable, GError **error);

/* See TolarBank. Deleting the registration disconnects too; the history stays. */
GHashTable *tolar_manage_registration (TolarWorkspace *workspace, gint64 id,
                                       TolarRegistrationAction action, GHashTable *changes,
                                       GCancellable *cancellable, GError **error);

gboolean tolar_check_funds (TolarWorkspace *workspace, gint64 id, const TolarFundsQuery *query,
                            gboolean *out_sufficient, GCancellable *cancellable, GError **error);

/* A client certificate without its key, in PEM: that of the file which @values name, or else of
 * the connection @id, which is 0 for none. The caller frees it. */
char *tolar_dup_public_certificate (TolarWorkspace *workspace, gint64 id, GHashTable *values,
                                    GError **error);

/* The fingerprint of the server at @origin, for the user to confirm. The caller frees it. */
char *tolar_read_fingerprint (const char *origin, GCancellable *cancellable, GError **error);
