/* Keys on PKCS#11 cards and tokens. */

#include <glib/gi18n.h>
#include <gnutls/pkcs11.h>
#include <string.h>

#include "security/identity-private.h"

static int
give_pin (void *data, int attempt, const char *token_url, const char *token_label, unsigned flags,
          char *pin, size_t size)
{
  const TolarIdentity *identity = data;

  /* A card locks itself after a few wrong tries. */
  if (attempt > 0 || (flags & GNUTLS_PIN_WRONG) || tolar_text_is_empty (identity->pin))
    return -1;
  return g_strlcpy (pin, identity->pin, size) < size ? 0 : -1;
}

gboolean
tolar_identity_open_key (TolarIdentity *identity, gnutls_privkey_t key, GError **error)
{
  if (identity->token_uri == NULL)
    return tolar_gnutls_check (gnutls_privkey_import_x509 (key, identity->key, 0), error);

  gnutls_privkey_set_pin_function (key, give_pin, identity);
  int result = gnutls_privkey_import_url (key, identity->token_uri, 0);
  if (result == GNUTLS_E_PKCS11_PIN_LOCKED || result == GNUTLS_E_PKCS11_PIN_EXPIRED)
    return tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                       _ ("The card’s PIN is locked or has expired."));
  if (result == GNUTLS_E_PKCS11_PIN_ERROR)
    return tolar_fail (error, TOLAR_ERROR_PASSWORD, "%s",
                       tolar_text_is_empty (identity->pin) ? _ ("The card needs its PIN.")
                                                           : _ ("The card’s PIN is wrong."));
  return tolar_gnutls_check (result, error);
}

/* The key and its certificate share an address, but for the type. */
static char *
with_type (const char *uri, const char *type)
{
  g_autoptr (GRegex) typed =
      g_regex_new (";(object-)?type=[a-z-]*|(?<=:)(object-)?type=[a-z-]*;?", 0, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal (typed, uri, -1, 0, "", 0, NULL);

  return g_strdup_printf ("pkcs11:type=%s;%s", type, bare + strlen ("pkcs11:"));
}

static gboolean
check_key (TolarIdentity *identity, GError **error)
{
  gnutls_privkey_t key = NULL;
  gboolean ok = tolar_gnutls_check (gnutls_privkey_init (&key), error) &&
                tolar_identity_open_key (identity, key, error);

  gnutls_privkey_deinit (key);
  return ok;
}

TolarIdentity *
tolar_identity_load_token (const char *uri, const char *pin, GError **error)
{
  g_autoptr (TolarIdentity) identity = g_new0 (TolarIdentity, 1);
  g_autofree char *certificate_uri = with_type (uri, "cert");

  identity->token_uri = with_type (uri, "private");
  identity->pin = g_strdup (pin);
  identity->chain = gnutls_calloc (1, sizeof (gnutls_x509_crt_t));
  if (!tolar_gnutls_check (gnutls_x509_crt_init (identity->chain), error))
    return NULL;
  identity->chain_length = 1;

  if (gnutls_x509_crt_import_url (identity->chain[0], certificate_uri, 0) < 0)
    return tolar_fail_null (
        error, TOLAR_ERROR_CERTIFICATE,
        _ ("No card or token holds a certificate at %s. Check that it is plugged in."), uri);
  return tolar_identity_check_validity (identity, error) &&
                 (pin == NULL || check_key (identity, error))
             ? g_steal_pointer (&identity)
             : NULL;
}
