#pragma once

#include "core/error.h"
#include "core/values/text.h"

/* A certificate with its unlocked private key. */
typedef struct TolarIdentity TolarIdentity;

/* The certificates of a PEM or DER file, and nothing else of it, in PEM. */
GBytes *tolar_certificates_to_pem (GBytes *contents, GError **error);

/* Reads PKCS#12, or PEM with its key. @password may be NULL. Fails with TOLAR_ERROR_PASSWORD or
 * TOLAR_ERROR_CERTIFICATE, the latter also outside the certificate's period of validity. */
TolarIdentity *tolar_identity_load (GBytes *contents, const char *password, GError **error);

/* The holder's certificate of such a file, in PEM, whatever its period. The caller frees it. */
char *tolar_identity_dup_public_part (GBytes *contents, const char *password, GError **error);

/* Only the certificate of a PEM file, which needs no password and cannot sign; else NULL. */
TolarIdentity *tolar_identity_peek (GBytes *contents);

/* Finds the certificate at a "pkcs11:" address, and unlocks its key. The PIN is tried once. With
 * a NULL @pin, the result tells who signs but cannot sign. */
TolarIdentity *tolar_identity_load_token (const char *uri, const char *pin, GError **error);

void tolar_identity_free (TolarIdentity *identity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarIdentity, tolar_identity_free)

/* The holder's common name. The caller frees it. */
char *tolar_identity_dup_name (TolarIdentity *identity);
gint64 tolar_identity_get_expiry (TolarIdentity *identity);

/* The certificate alone, in DER. */
GBytes *tolar_identity_export_certificate (TolarIdentity *identity, GError **error);

/* The chain and the bare key, in PEM. */
TolarSecret *tolar_identity_export (TolarIdentity *identity, GError **error);

GTlsCertificate *tolar_identity_to_tls_certificate (TolarIdentity *identity, GError **error);
