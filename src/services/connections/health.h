#pragma once

#include "banks/registry.h"

/* What a connection's stored state means for the user. None of this blocks. */

gboolean tolar_connection_needs_login (const TolarConnection *connection);

/* TRUE while the bank serves history of any age. */
gboolean tolar_connection_is_unlocked (const TolarConnection *connection);

/* Times; 0 when there is none or it is not known. */
gint64 tolar_connection_get_consent_end (const TolarConnection *connection);
gint64 tolar_connection_get_signer_expiry (const TolarConnection *connection);

/* Who signs its orders; NULL until the certificate has been read once. */
const char *tolar_connection_get_signer_name (const TolarConnection *connection);

/* "ok", "login-needed", "later" or "failed". */
const char *tolar_connection_get_state_id (const TolarConnection *connection);

/* Each is NULL until the end is near. The caller frees them. */
char *tolar_connection_dup_consent_warning (const TolarConnection *connection);
char *tolar_connection_dup_certificate_warning (const TolarConnection *connection);
