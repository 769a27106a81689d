#include <glib/gi18n.h>
#include <gnutls/pkcs12.h>
#include <string.h>

#include "core/values/date.h"
#include "security/chain.h"
#include "security/identity-private.h"

gboolean
tolar_gnutls_check (int result, GError **error)
{
  return result >= 0 ||
         tolar_fail (error, TOLAR_ERROR_CERTIFICATE, _ ("The certificate cannot be used: %s"),
                     gnutls_strerror (result));
}

GBytes *
tolar_gnutls_take (gnutls_datum_t datum)
{
  return g_bytes_new_with_free_func (datum.data, datum.size, gnutls_free, datum.data);
}

static gboolean
fail_password (const char *password, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_PASSWORD, "%s",
                     tolar_text_is_empty (password) ? _ ("The certificate needs a password.")
                                                    : _ ("The certificate’s password is wrong."));
}

static gboolean
fail_no_key (GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                     _ ("The file does not hold a certificate together with its private key."));
}

static gboolean
contains (const gnutls_datum_t *file, const char *text)
{
  return memmem (file->data, file->size, text, strlen (text)) != NULL;
}

static gnutls_datum_t
borrow (GBytes *bytes)
{
  return (gnutls_datum_t){ (unsigned char *) g_bytes_get_data (bytes, NULL),
                           (unsigned) g_bytes_get_size (bytes) };
}

static gboolean
load_chain (TolarIdentity *identity, const gnutls_datum_t *file, GError **error)
{
  gnutls_x509_crt_t *chain;
  unsigned length;

  if (!tolar_gnutls_check (
          gnutls_x509_crt_list_import2 (
              &chain, &length, file,
              contains (file, "-----BEGIN ") ? GNUTLS_X509_FMT_PEM : GNUTLS_X509_FMT_DER, 0),
          error))
    return FALSE;
  identity->chain = chain;
  identity->chain_length = length;
  return TRUE;
}

static void
swap_with_first (TolarIdentity *identity, unsigned index)
{
  gnutls_x509_crt_t certificate = identity->chain[index];

  identity->chain[index] = identity->chain[0];
  identity->chain[0] = certificate;
}

static gboolean
load_pem (TolarIdentity *identity, const gnutls_datum_t *file, const char *password, GError **error)
{
  if (!contains (file, "PRIVATE KEY-----") || !contains (file, "CERTIFICATE-----"))
    return fail_no_key (error);
  if (!load_chain (identity, file, error) ||
      !tolar_gnutls_check (gnutls_x509_privkey_init (&identity->key), error))
    return FALSE;

  gboolean is_encrypted = contains (file, "ENCRYPTED");
  int result = gnutls_x509_privkey_import2 (identity->key, file, GNUTLS_X509_FMT_PEM,
                                            is_encrypted ? tolar_text_or (password, "") : NULL, 0);
  return result < 0 && is_encrypted ? fail_password (password, error)
                                    : tolar_gnutls_check (result, error);
}

static int
open_pkcs12 (TolarIdentity *identity, gnutls_pkcs12_t pkcs12, const char *password)
{
  int result = gnutls_pkcs12_verify_mac (pkcs12, password);

  /* A file may have no MAC; then only decrypting tells whether the password is right. */
  if (result == GNUTLS_E_MAC_VERIFY_FAILED)
    return result;
  return gnutls_pkcs12_simple_parse (pkcs12, password, &identity->key, &identity->chain,
                                     &identity->chain_length, NULL, NULL, NULL, 0);
}

static gboolean
load_pkcs12 (TolarIdentity *identity, const gnutls_datum_t *file, const char *password,
             GError **error)
{
  gnutls_pkcs12_t pkcs12;

  if (!tolar_gnutls_check (gnutls_pkcs12_init (&pkcs12), error))
    return FALSE;
  if (gnutls_pkcs12_import (pkcs12, file, GNUTLS_X509_FMT_DER, 0) < 0) {
    gnutls_pkcs12_deinit (pkcs12);
    return tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                       _ ("The file is not a certificate in PKCS#12 or PEM form."));
  }

  /* "No password" is written in two ways. */
  int result = open_pkcs12 (identity, pkcs12, tolar_text_or (password, ""));
  if (result < 0 && tolar_text_is_empty (password))
    result = open_pkcs12 (identity, pkcs12, NULL);
  gnutls_pkcs12_deinit (pkcs12);

  if (result == GNUTLS_E_MAC_VERIFY_FAILED || result == GNUTLS_E_DECRYPTION_FAILED)
    return fail_password (password, error);
  if (result == GNUTLS_E_REQUESTED_DATA_NOT_AVAILABLE || (result >= 0 && identity->key == NULL))
    return fail_no_key (error);
  return tolar_gnutls_check (result, error);
}

static gboolean
keep_own_chain (TolarIdentity *identity, GError **error)
{
  unsigned length = tolar_chain_sort (identity->chain, identity->chain_length, identity->key);

  while (identity->chain_length > length)
    gnutls_x509_crt_deinit (identity->chain[--identity->chain_length]);
  return length > 0 || fail_no_key (error);
}

gboolean
tolar_identity_check_validity (TolarIdentity *identity, GError **error)
{
  gint64 start = gnutls_x509_crt_get_activation_time (identity->chain[0]);
  gint64 end = tolar_identity_get_expiry (identity);
  g_autofree char *name = tolar_identity_dup_name (identity);

  if (tolar_clock_now () > end)
    return tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                       _ ("The certificate of “%s” expired on %s. Ask its issuer for a new one."),
                       name, tolar_date_to_iso (tolar_date_from_time (end)).text);
  if (tolar_clock_now () < start)
    return tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                       _ ("The certificate of “%s” is not valid before %s."), name,
                       tolar_date_to_iso (tolar_date_from_time (start)).text);
  return TRUE;
}

static TolarIdentity *
load (GBytes *contents, const char *password, GError **error)
{
  g_autoptr (TolarIdentity) identity = g_new0 (TolarIdentity, 1);
  gnutls_datum_t file = borrow (contents);

  if (file.size == 0)
    return tolar_fail_null (error, TOLAR_ERROR_CERTIFICATE, _ ("The certificate’s file is empty."));

  gboolean loaded = contains (&file, "-----BEGIN ")
                        ? load_pem (identity, &file, password, error)
                        : load_pkcs12 (identity, &file, password, error);
  return loaded && keep_own_chain (identity, error) ? g_steal_pointer (&identity) : NULL;
}

TolarIdentity *
tolar_identity_load (GBytes *contents, const char *password, GError **error)
{
  g_autoptr (TolarIdentity) identity = load (contents, password, error);

  return identity && tolar_identity_check_validity (identity, error) ? g_steal_pointer (&identity)
                                                                     : NULL;
}

char *
tolar_identity_dup_public_part (GBytes *contents, const char *password, GError **error)
{
  g_autoptr (TolarIdentity) identity = load (contents, password, error);
  gnutls_datum_t pem;

  if (identity == NULL ||
      !tolar_gnutls_check (gnutls_x509_crt_export2 (identity->chain[0], GNUTLS_X509_FMT_PEM, &pem),
                           error))
    return NULL;

  g_autoptr (GBytes) bytes = tolar_gnutls_take (pem);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

TolarIdentity *
tolar_identity_peek (GBytes *contents)
{
  g_autoptr (TolarIdentity) identity = g_new0 (TolarIdentity, 1);
  gnutls_datum_t file = borrow (contents);

  if (file.size == 0 || !load_chain (identity, &file, NULL))
    return NULL;
  /* In a chain, the holder is the one who is no authority. */
  for (unsigned i = 1;
       i < identity->chain_length && gnutls_x509_crt_get_ca_status (identity->chain[0], NULL) > 0;
       i++)
    swap_with_first (identity, i);
  return g_steal_pointer (&identity);
}

void
tolar_identity_free (TolarIdentity *identity)
{
  for (unsigned i = 0; i < identity->chain_length; i++)
    gnutls_x509_crt_deinit (identity->chain[i]);
  gnutls_free (identity->chain);
  gnutls_x509_privkey_deinit (identity->key);
  g_strfreev (identity->key_uris);
  tolar_secret_free (identity->pin);
  g_free (identity);
}

char *
tolar_identity_dup_name (TolarIdentity *identity)
{
  char name[256] = "";
  size_t size = sizeof name - 1;

  gnutls_x509_crt_get_dn_by_oid (identity->chain[0], GNUTLS_OID_X520_COMMON_NAME, 0, 0, name,
                                 &size);
  char *clean = tolar_text_clean (name);
  return clean ? clean : g_strdup (_ ("no name"));
}

gint64
tolar_identity_get_expiry (TolarIdentity *identity)
{
  /* Some issuers write the last second of 9999, which no time zone east of Greenwich can show. */
  const gint64 start_of_9999 = G_GINT64_CONSTANT (253370764800);

  return MIN (gnutls_x509_crt_get_expiration_time (identity->chain[0]), start_of_9999);
}

GBytes *
tolar_identity_export_certificate (TolarIdentity *identity, GError **error)
{
  gnutls_datum_t der;

  return tolar_gnutls_check (
             gnutls_x509_crt_export2 (identity->chain[0], GNUTLS_X509_FMT_DER, &der), error)
             ? tolar_gnutls_take (der)
             : NULL;
}

static void
append_and_wipe (GString *text, gnutls_datum_t pem)
{
  g_string_append_len (text, (const char *) pem.data, pem.size);
  explicit_bzero (pem.data, pem.size);
  gnutls_free (pem.data);
}

static gboolean
append_chain (GString *text, TolarIdentity *identity, GError **error)
{
  for (unsigned i = 0; i < identity->chain_length; i++) {
    gnutls_datum_t pem;

    if (!tolar_gnutls_check (
            gnutls_x509_crt_export2 (identity->chain[i], GNUTLS_X509_FMT_PEM, &pem), error))
      return FALSE;
    append_and_wipe (text, pem);
  }
  return TRUE;
}

GBytes *
tolar_certificates_to_pem (GBytes *contents, GError **error)
{
  g_autoptr (TolarIdentity) list = tolar_identity_peek (contents);
  g_autoptr (GString) text = g_string_new (NULL);

  if (list == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_CERTIFICATE, _ ("The file holds no certificate."));
  return append_chain (text, list, error) ? g_string_free_to_bytes (g_steal_pointer (&text)) : NULL;
}

TolarSecret *
tolar_identity_export (TolarIdentity *identity, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gnutls_datum_t pem;

  if (!append_chain (text, identity, error))
    return NULL;
  if (!tolar_gnutls_check (gnutls_x509_privkey_export2_pkcs8 (identity->key, GNUTLS_X509_FMT_PEM,
                                                              NULL, GNUTLS_PKCS_PLAIN, &pem),
                           error))
    return NULL;
  append_and_wipe (text, pem);
  return g_string_free (g_steal_pointer (&text), FALSE);
}

GTlsCertificate *
tolar_identity_to_tls_certificate (TolarIdentity *identity, GError **error)
{
  /* GIO cannot read an encrypted PEM key, so it gets a bare one that exists only in memory. */
  g_autoptr (TolarSecret) pem = tolar_identity_export (identity, error);

  return pem ? g_tls_certificate_new_from_pem (pem, -1, error) : NULL;
}
