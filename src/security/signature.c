#include "security/signature.h"

#include <glib/gi18n.h>
#include <gnutls/pkcs7.h>
#include <string.h>

#include "security/identity-private.h"

#define BASE64_LINE_LENGTH 64

/* On a card, nothing else proves that the key which was found is the certificate's. */
static gboolean
check_signature (gnutls_pkcs7_t pkcs7, TolarIdentity *signer, const gnutls_datum_t *data,
                 GError **error)
{
  int result = gnutls_pkcs7_verify_direct (pkcs7, signer->chain[0], 0, data,
                                           GNUTLS_VERIFY_DISABLE_TIME_CHECKS);

  return result != GNUTLS_E_PK_SIG_VERIFY_FAILED ||
         tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                     _ ("The key that signed does not belong to the signing certificate."));
}

GBytes *
tolar_sign_detached (TolarIdentity *signer, const char *body, GError **error)
{
  gnutls_datum_t data = { (unsigned char *) body, (unsigned) strlen (body) }, der;
  gnutls_privkey_t key = NULL;
  gnutls_pkcs7_t pkcs7 = NULL;

  gboolean ok =
      tolar_gnutls_check (gnutls_privkey_init (&key), error) &&
      tolar_identity_open_key (signer, key, error) &&
      tolar_gnutls_check (gnutls_pkcs7_init (&pkcs7), error) &&
      tolar_gnutls_check (gnutls_pkcs7_sign (pkcs7, signer->chain[0], key, &data, NULL, NULL,
                                             GNUTLS_DIG_SHA256,
                                             GNUTLS_PKCS7_INCLUDE_TIME | GNUTLS_PKCS7_INCLUDE_CERT),
                          error) &&
      check_signature (pkcs7, signer, &data, error) &&
      tolar_gnutls_check (gnutls_pkcs7_export2 (pkcs7, GNUTLS_X509_FMT_DER, &der), error);

  gnutls_pkcs7_deinit (pkcs7);
  gnutls_privkey_deinit (key);
  return ok ? tolar_gnutls_take (der) : NULL;
}

char *
tolar_smime_wrap (const char *body, GBytes *signature)
{
  g_autofree char *boundary = tolar_text_random (32);
  g_autofree char *encoded =
      g_base64_encode (g_bytes_get_data (signature, NULL), g_bytes_get_size (signature));
  GString *message = g_string_new ("MIME-Version: 1.0\n");

  g_string_append_printf (
      message,
      "Content-Type: multipart/signed; protocol=\"application/x-pkcs7-signature\"; "
      "micalg=\"sha-256\"; boundary=\"----%s\"\n\n"
      "This is an S/MIME signed message\n\n"
      "------%s\n%s\n------%s\n",
      boundary, boundary, body, boundary);
  g_string_append (message, "Content-Type: application/x-pkcs7-signature; name=\"smime.p7s\"\n"
                            "Content-Transfer-Encoding: base64\n"
                            "Content-Disposition: attachment; filename=\"smime.p7s\"\n\n");
  for (gsize i = 0, length = strlen (encoded); i < length; i += BASE64_LINE_LENGTH)
    g_string_append_printf (message, "%.*s\n", BASE64_LINE_LENGTH, encoded + i);
  g_string_append_printf (message, "\n------%s--\n", boundary);
  return g_string_free (message, FALSE);
}
