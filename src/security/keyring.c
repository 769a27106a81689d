#include "security/keyring.h"

#include <glib/gi18n.h>
#include <libsecret/secret.h>

#include "config.h"
#include "security/keyring-turn.h"

static const SecretSchema schema = {
  .name = APP_ID,
  .attributes = { {"connection", SECRET_SCHEMA_ATTRIBUTE_STRING}, {"key", SECRET_SCHEMA_ATTRIBUTE_STRING}, },
};

static GHashTable *
build_attributes (const TolarConnection *connection, const char *key)
{
  GHashTable *attributes = g_hash_table_new (g_str_hash, g_str_equal);

  g_hash_table_insert (attributes, "connection", connection->uuid);
  if (key != NULL)
    g_hash_table_insert (attributes, "key", (gpointer) key);
  return attributes;
}

static gboolean
fail_locked (GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_KEYRING,
                     _ ("The keyring is locked. Unlock it and try again."));
}

static gboolean
fail (const GError *cause, GCancellable *cancellable, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (cause == NULL || g_error_matches (cause, SECRET_ERROR, SECRET_ERROR_IS_LOCKED))
    return fail_locked (error);
  return tolar_fail (error, TOLAR_ERROR_KEYRING, "%s\n%s",
                     _ ("The system keyring is missing or locked, and Tolar keeps secrets nowhere "
                        "else. Start or unlock one, such as GNOME Keyring."),
                     cause->message);
}

/* libsecret passes over an item that stays locked as if it were not there. */
static gboolean
check_absent (GHashTable *attributes, GCancellable *cancellable, GError **error)
{
  g_autoptr (GError) cause = NULL;
  GList *items =
      secret_password_searchv_sync (&schema, attributes, SECRET_SEARCH_ALL, cancellable, &cause);
  gboolean is_absent = items == NULL && cause == NULL;

  g_list_free_full (items, g_object_unref);
  return is_absent || fail (cause, cancellable, error);
}

gboolean
tolar_keyring_store (const TolarConnection *connection, const char *key, const char *secret,
                     GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarKeyringTurn) turn G_GNUC_UNUSED = tolar_keyring_turn_take ();
  g_autoptr (GHashTable) attributes = build_attributes (connection, key);
  g_autofree char *label = g_strdup_printf ("Tolar: %s (%s)", connection->name, key);
  g_autoptr (GError) cause = NULL;

  return secret_password_storev_sync (&schema, attributes, SECRET_COLLECTION_DEFAULT, label, secret,
                                      cancellable, &cause) ||
         fail (cause, cancellable, error);
}

gboolean
tolar_keyring_lookup (const TolarConnection *connection, const char *key, TolarSecret **out_secret,
                      GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarKeyringTurn) turn G_GNUC_UNUSED = tolar_keyring_turn_take ();
  g_autoptr (GHashTable) attributes = build_attributes (connection, key);
  g_autoptr (GError) cause = NULL;

  *out_secret = secret_password_lookupv_sync (&schema, attributes, cancellable, &cause);
  if (cause != NULL)
    return fail (cause, cancellable, error);
  return *out_secret != NULL || check_absent (attributes, cancellable, error);
}

TolarSecret *
tolar_keyring_require (const TolarConnection *connection, const char *key,
                       GCancellable *cancellable, GError **error)
{
  TolarSecret *secret = NULL;

  if (tolar_keyring_lookup (connection, key, &secret, cancellable, error) && secret == NULL)
    g_set_error (error, TOLAR_ERROR, TOLAR_ERROR_KEYRING,
                 _ ("The keyring no longer holds the item “%s” of “%s”. Disconnect and connect "
                    "again; the history stays."),
                 key, connection->name);
  return secret;
}

gboolean
tolar_keyring_clear (const TolarConnection *connection, const char *key, GCancellable *cancellable,
                     GError **error)
{
  g_autoptr (TolarKeyringTurn) turn G_GNUC_UNUSED = tolar_keyring_turn_take ();
  g_autoptr (GHashTable) attributes = build_attributes (connection, key);
  g_autoptr (GError) cause = NULL;

  secret_password_clearv_sync (&schema, attributes, cancellable, &cause);
  return cause ? fail (cause, cancellable, error) : check_absent (attributes, cancellable, error);
}
