#pragma once

#include "security/identity.h"

/* A detached PKCS#7 signature of exactly @body, in DER: SHA-256, with signed attributes and the
 * signer's certificate. */
GBytes *tolar_sign_detached (TolarIdentity *signer, const char *body, GError **error);

/* @body and its signature as an S/MIME multipart/signed message. @body must be one line, so that
 * no conversion of line ends can change it. The caller frees the result. */
char *tolar_smime_wrap (const char *body, GBytes *signature);
