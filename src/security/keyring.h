#pragma once

#include "core/connections/connection.h"
#include "core/error.h"
#include "core/values/text.h"

/* A connection's secrets in the system keyring, each under a @key. All of these block, maybe on
 * the user, and fail with TOLAR_ERROR_KEYRING. */

gboolean tolar_keyring_store (const TolarConnection *connection, const char *key,
                              const char *secret, GCancellable *cancellable, GError **error);

/* Sets *@out_secret to NULL if there is no such item. An item that is locked is an error. */
gboolean tolar_keyring_lookup (const TolarConnection *connection, const char *key,
                               TolarSecret **out_secret, GCancellable *cancellable, GError **error);

/* Like a lookup, but a missing item is an error too. */
TolarSecret *tolar_keyring_require (const TolarConnection *connection, const char *key,
                                    GCancellable *cancellable, GError **error);

/* A NULL @key removes all of the connection's items. */
gboolean tolar_keyring_clear (const TolarConnection *connection, const char *key,
                              GCancellable *cancellable, GError **error);
