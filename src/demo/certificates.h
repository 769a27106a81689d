#pragma once

#include <gio/gio.h>

#define DEMO_SIGNING_PASSWORD "demo"

/* Makes an authority and three certificates with their keys, as ca.pem, ca-key.pem, server.pem,
 * client.pem and signer.pem in @dir. The signer's key has a password. */
gboolean demo_make_certificates (const char *dir, GError **error);

/* TRUE if @der is a detached PKCS#7 signature of exactly @body, with SHA-256 and signed
 * attributes, by someone whom the authority vouches for. */
gboolean demo_verify_signature (GBytes *der, const char *body);
