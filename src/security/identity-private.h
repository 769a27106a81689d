#pragma once

#include <gnutls/abstract.h>
#include <gnutls/x509.h>

#include "security/identity.h"

struct TolarIdentity {
  gnutls_x509_privkey_t key; /* NULL if the key is on a card */
  GStrv key_uris;            /* where on a card the key may be, the likeliest first */
  TolarSecret *pin;
  gnutls_x509_crt_t *chain; /* the key's own certificate, then each one's issuer */
  unsigned chain_length;
};

/* Fails outside the certificate's period of validity. */
gboolean tolar_identity_check_validity (TolarIdentity *identity, GError **error);

/* Makes @key stand for the identity's key, wherever that is. */
gboolean tolar_identity_open_key (TolarIdentity *identity, gnutls_privkey_t key, GError **error);

/* Turns a negative GnuTLS result into @error. Returns TRUE for any other. */
gboolean tolar_gnutls_check (int result, GError **error);

/* Takes over what GnuTLS allocated. */
GBytes *tolar_gnutls_take (gnutls_datum_t datum);
