#pragma once

#include <glib.h>
#include <gnutls/x509.h>

/* Puts the certificate of @key first and each issuer after what it signed, as TLS wants them. Those
 * that are not on that path go last. Returns the path's length, or 0 if no certificate fits. */
unsigned tolar_chain_sort (gnutls_x509_crt_t *list, unsigned length, gnutls_x509_privkey_t key);
