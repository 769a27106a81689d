/* Keys on PKCS#11 cards and tokens. */

#include <glib/gi18n.h>
#include <gnutls/pkcs11.h>
#include <string.h>

#include "security/identity-private.h"

#define SCHEME "pkcs11:"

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
  if (identity->key_uris == NULL)
    return tolar_gnutls_check (gnutls_privkey_import_x509 (key, identity->key, 0), error);

  gnutls_privkey_set_pin_function (key, give_pin, identity);
  int result = GNUTLS_E_REQUESTED_DATA_NOT_AVAILABLE;
  /* Any other failure ends the search, so a wrong PIN is tried only once. */
  for (GStrv uri = identity->key_uris; *uri && result == GNUTLS_E_REQUESTED_DATA_NOT_AVAILABLE;
       uri++)
    result = gnutls_privkey_import_url (key, *uri, 0);
  if (result == GNUTLS_E_REQUESTED_DATA_NOT_AVAILABLE)
    return tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                       _ ("The card holds the certificate, but no key with its ID or its label."));
  if (result == GNUTLS_E_PKCS11_PIN_LOCKED || result == GNUTLS_E_PKCS11_PIN_EXPIRED)
    return tolar_fail (error, TOLAR_ERROR_CERTIFICATE,
                       _ ("The card’s PIN is locked or has expired."));
  if (result == GNUTLS_E_PKCS11_PIN_ERROR)
    return tolar_fail (error, TOLAR_ERROR_PASSWORD, "%s",
                       tolar_text_is_empty (identity->pin) ? _ ("The card needs its PIN.")
                                                           : _ ("The card’s PIN is wrong."));
  return tolar_gnutls_check (result, error);
}

/* @uri for an object of @type, without the attribute @dropped, which may be NULL. */
static char *
rewrite (const char *uri, const char *type, const char *dropped)
{
  const char *query = uri + strcspn (uri, "?"), *path = uri + strlen (SCHEME);
  g_autofree char *text = g_strndup (path, (gsize) (query - path));
  g_auto (GStrv) attributes = g_strsplit (text, ";", -1);
  GString *result = g_string_new (SCHEME "type=");

  g_string_append (result, type);
  for (GStrv attribute = attributes; *attribute; attribute++) {
    g_autofree char *name = g_strndup (*attribute, strcspn (*attribute, "="));

    if (*name && !g_str_equal (name, "type") && !g_str_equal (name, "object-type") &&
        g_strcmp0 (name, dropped) != 0)
      g_string_append_printf (result, ";%s", *attribute);
  }
  return g_string_free (g_string_append (result, query), FALSE);
}

static gboolean
has_attribute (gnutls_pkcs11_obj_t object, gnutls_pkcs11_obj_info_t attribute)
{
  char value[512] = "";
  size_t size = sizeof value;

  return gnutls_pkcs11_obj_get_info (object, attribute, value, &size) >= 0 && size > 0 && *value;
}

/* A key shares its certificate's CKA_ID. Labels are free text, and only the second choice. */
static GStrv
list_key_uris (gnutls_pkcs11_obj_t certificate, const char *given)
{
  g_autoptr (GPtrArray) uris = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  char *found = NULL;

  if (gnutls_pkcs11_obj_export_url (certificate, GNUTLS_PKCS11_URL_GENERIC, &found) >= 0) {
    if (has_attribute (certificate, GNUTLS_PKCS11_OBJ_ID_HEX))
      g_ptr_array_add (uris, rewrite (found, "private", "object"));
    if (has_attribute (certificate, GNUTLS_PKCS11_OBJ_LABEL))
      g_ptr_array_add (uris, rewrite (found, "private", "id"));
    gnutls_free (found);
  }
  g_ptr_array_add (uris, rewrite (given, "private", NULL));
  return (GStrv) g_ptr_array_free (g_steal_pointer (&uris), FALSE);
}

static gboolean
import_certificate (TolarIdentity *identity, const char *given, const char *dropped)
{
  g_autofree char *uri = rewrite (given, "cert", dropped);
  gnutls_pkcs11_obj_t object;

  if (gnutls_pkcs11_obj_init (&object) < 0)
    return FALSE;

  gboolean ok = gnutls_pkcs11_obj_import_url (object, uri, 0) >= 0 &&
                gnutls_x509_crt_import_pkcs11 (identity->chain[0], object) >= 0;
  if (ok)
    identity->key_uris = list_key_uris (object, given);
  gnutls_pkcs11_obj_deinit (object);
  return ok;
}

/* The address may be the key's, with a label that the certificate does not have. */
static gboolean
find_certificate (TolarIdentity *identity, const char *uri)
{
  return import_certificate (identity, uri, NULL) ||
         (g_regex_match_simple ("[:;]id=[^;?]", uri, 0, 0) &&
          import_certificate (identity, uri, "object"));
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

  identity->pin = g_strdup (pin);
  identity->chain = gnutls_calloc (1, sizeof (gnutls_x509_crt_t));
  if (!tolar_gnutls_check (gnutls_x509_crt_init (identity->chain), error))
    return NULL;
  identity->chain_length = 1;

  if (!find_certificate (identity, uri))
    return tolar_fail_null (
        error, TOLAR_ERROR_CERTIFICATE,
        _ ("No card or token holds a certificate at %s. Check that it is plugged in."), uri);
  return tolar_identity_check_validity (identity, error) &&
                 (pin == NULL || check_key (identity, error))
             ? g_steal_pointer (&identity)
             : NULL;
}
