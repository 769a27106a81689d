#include "demo/certificates.h"

#include <gnutls/abstract.h>
#include <gnutls/pkcs7.h>
#include <gnutls/x509.h>
#include <string.h>

#include "core/error.h"
#include "core/values/date.h"

#define YEAR (365L * 86400)

typedef enum {
  AUTHORITY,
  SERVER,
  CLIENT,
  SIGNER,
  N_ROLES
} Role;

static const struct {
  const char *file, *name;
} roles[N_ROLES] = {
  { "ca-key.pem", "Tolar Demo Authority" },
  { "server.pem", "Tolar Demo Bank" },
  { "client.pem", "Tolar Demo Client" },
  { "signer.pem", "Jana Ukázková" },
};

static gnutls_x509_crt_t certificates[N_ROLES];
static gnutls_x509_privkey_t keys[N_ROLES];

static gboolean
generate_key (Role role)
{
  return gnutls_x509_privkey_init (&keys[role]) >= 0 &&
         gnutls_x509_privkey_generate (keys[role], role == SIGNER ? GNUTLS_PK_RSA : GNUTLS_PK_ECDSA,
                                       role == SIGNER ? 2048 : 256, 0) >= 0;
}

static gboolean
issue (Role role)
{
  static const guint8 loopback[] = { 127, 0, 0, 1 };
  guint8 serial = role + 1;

  if (!generate_key (role) || gnutls_x509_crt_init (&certificates[role]) < 0)
    return FALSE;

  gnutls_x509_crt_t certificate = certificates[role];
  return gnutls_x509_crt_set_version (certificate, 3) >= 0 &&
         gnutls_x509_crt_set_serial (certificate, &serial, 1) >= 0 &&
         gnutls_x509_crt_set_dn_by_oid (certificate, GNUTLS_OID_X520_COMMON_NAME, 0,
                                        roles[role].name,
                                        (unsigned) strlen (roles[role].name)) >= 0 &&
         gnutls_x509_crt_set_activation_time (certificate, tolar_clock_now () - YEAR) >= 0 &&
         gnutls_x509_crt_set_expiration_time (certificate, tolar_clock_now () + YEAR) >= 0 &&
         gnutls_x509_crt_set_key (certificate, keys[role]) >= 0 &&
         gnutls_x509_crt_set_basic_constraints (certificate, role == AUTHORITY, -1) >= 0 &&
         gnutls_x509_crt_set_key_usage (certificate, role == AUTHORITY
                                                         ? GNUTLS_KEY_KEY_CERT_SIGN
                                                         : GNUTLS_KEY_DIGITAL_SIGNATURE) >= 0 &&
         (role != SERVER ||
          gnutls_x509_crt_set_subject_alt_name (certificate, GNUTLS_SAN_IPADDRESS, loopback,
                                                sizeof loopback, GNUTLS_FSAN_SET) >= 0) &&
         gnutls_x509_crt_sign2 (certificate, certificates[AUTHORITY], keys[AUTHORITY],
                                GNUTLS_DIG_SHA256, 0) >= 0;
}

static gboolean
save (const char *dir, const char *file, Role role, gboolean with_key, GError **error)
{
  g_autofree char *path = g_build_filename (dir, file, NULL);
  gnutls_datum_t certificate = { 0 }, key = { 0 };

  gnutls_x509_crt_export2 (certificates[role], GNUTLS_X509_FMT_PEM, &certificate);
  /* GnuTLS trusts only a certificate that it has parsed. */
  gnutls_x509_crt_import (certificates[role], &certificate, GNUTLS_X509_FMT_PEM);
  if (with_key)
    gnutls_x509_privkey_export2_pkcs8 (
        keys[role], GNUTLS_X509_FMT_PEM, role == SIGNER ? DEMO_SIGNING_PASSWORD : NULL,
        role == SIGNER ? GNUTLS_PKCS_PBES2_AES_256 : GNUTLS_PKCS_PLAIN, &key);

  g_autofree char *text = g_strconcat ((char *) certificate.data, key.data, NULL);
  gnutls_free (certificate.data);
  gnutls_free (key.data);
  return g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, error);
}

gboolean
demo_make_certificates (const char *dir, GError **error)
{
  for (Role role = 0; role < N_ROLES; role++) {
    if (!issue (role))
      return tolar_fail (error, TOLAR_ERROR_FAILED, "GnuTLS could not make %s.", roles[role].file);
    if (!save (dir, roles[role].file, role, TRUE, error))
      return FALSE;
  }
  return save (dir, "ca.pem", AUTHORITY, FALSE, error);
}

gboolean
demo_verify_signature (GBytes *der, const char *body)
{
  gnutls_datum_t signature = { (guint8 *) g_bytes_get_data (der, NULL),
                               (unsigned) g_bytes_get_size (der) };
  gnutls_datum_t data = { (guint8 *) body, (unsigned) strlen (body) };
  gnutls_pkcs7_signature_info_st info = { 0 };
  gnutls_x509_trust_list_t trusted = NULL;
  gnutls_pkcs7_t pkcs7 = NULL;

  gboolean ok = gnutls_x509_trust_list_init (&trusted, 0) >= 0 &&
                gnutls_x509_trust_list_add_cas (trusted, certificates, 1, 0) == 1 &&
                gnutls_pkcs7_init (&pkcs7) >= 0 &&
                gnutls_pkcs7_import (pkcs7, &signature, GNUTLS_X509_FMT_DER) >= 0 &&
                gnutls_pkcs7_get_signature_info (pkcs7, 0, &info) >= 0 &&
                info.signed_attrs != NULL &&
                gnutls_sign_get_hash_algorithm (info.algo) == GNUTLS_DIG_SHA256 &&
                gnutls_pkcs7_verify (pkcs7, trusted, NULL, 0, 0, &data, 0) >= 0;

  gnutls_pkcs7_signature_info_deinit (&info);
  gnutls_pkcs7_deinit (pkcs7);
  gnutls_x509_trust_list_deinit (trusted, 0);
  return ok;
}
