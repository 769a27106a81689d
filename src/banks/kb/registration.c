/* The app's registration, which gives it a client id and a secret. */

#include <glib/gi18n.h>
#include <string.h>

#include "banks/kb/kb-private.h"
#include "net/url.h"
#include "security/keyring.h"

#define MAX_NAME_BYTES 255

static gboolean
is_web_address (const char *text)
{
  g_autoptr (GUri) uri = g_uri_parse (text, G_URI_FLAGS_ENCODED, NULL);

  return uri && g_str_has_prefix (g_uri_get_scheme (uri), "http") &&
         !tolar_text_is_empty (g_uri_get_host (uri));
}

gboolean
tolar_kb_check_registered_values (GHashTable *values, GError **error)
{
  const char *addresses[] = { g_hash_table_lookup (values, KB_KEY_REDIRECT_URI),
                              g_hash_table_lookup (values, KB_KEY_LOGO_URI) };
  const char *contact = g_hash_table_lookup (values, KB_KEY_CONTACT);
  const char *name = g_hash_table_lookup (values, KB_KEY_TPP_NAME);

  for (gsize i = 0; i < G_N_ELEMENTS (addresses); i++)
    if (addresses[i] && !is_web_address (addresses[i]))
      return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an http or https address."),
                         addresses[i]);
  if (contact && !g_regex_match_simple ("^[^@ ]+@[^@ ]+$", contact, 0, 0))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an e-mail address."), contact);
  if (name && strlen (name) > MAX_NAME_BYTES)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The provider’s name is too long."));
  return TRUE;
}

static JsonNode *
call_register (TolarSession *session, TolarKbCall *call, const char *suffix, GError **error)
{
  const char *client_id = tolar_session_get (session, KB_KEY_CLIENT_ID);
  g_autofree char *segment = client_id ? tolar_url_escape_segment (client_id) : NULL;
  g_autofree char *path =
      segment ? g_strconcat ("/register/", segment, suffix, NULL) : g_strdup ("/register");
  g_autofree char *url = tolar_kb_build_url (
      session, tolar_kb_get_environment (session->connection)->oauth_path, path);

  call->url = url;
  JsonNode *reply = tolar_kb_call (session, call, error);
  call->url = NULL;
  return reply;
}

/* Copies the strings of the list at @name, with @first in place of @replaced. */
static void
put_list (JsonObject *body, JsonNode *current, const char *name, const char *replaced,
          const char *first)
{
  JsonArray *old = tolar_json_get_array (current, name), *list = json_array_new ();

  json_array_add_string_element (list, first);
  for (guint i = 0; old && i < json_array_get_length (old); i++) {
    const char *text = tolar_json_get_text (json_array_get_element (old, i), "");

    if (text && !g_str_equal (text, first) && !g_str_equal (text, replaced))
      json_array_add_string_element (list, text);
  }
  json_object_set_array_member (body, name, list);
}

/* The bank wants every field each time, so what is not in @changes comes from @current. */
static char *
build_body (TolarSession *session, JsonNode *current, GHashTable *changes)
{
  static const char *const members[][2] = { { "client_name", KB_KEY_TPP_NAME },
                                            { "client_name#en-US", KB_KEY_TPP_NAME },
                                            { "logo_uri", KB_KEY_LOGO_URI },
                                            { "contact", KB_KEY_CONTACT } };
  const char *redirect = tolar_session_get (session, KB_KEY_REDIRECT_URI);
  g_autoptr (JsonObject) body = json_object_new ();

  tolar_json_put (body, "application_type", "web");
  put_list (body, current, "redirect_uris", redirect,
            tolar_text_or (g_hash_table_lookup (changes, KB_KEY_REDIRECT_URI), redirect));
  for (gsize i = 0; i < G_N_ELEMENTS (members); i++)
    tolar_json_put (body, members[i][0],
                    tolar_text_or (g_hash_table_lookup (changes, members[i][1]),
                                   tolar_json_get_text (current, members[i][0])));
  put_list (body, current, "scopes", "aisp", "aisp");
  return tolar_json_write (body);
}

static gboolean
keep_secret (TolarSession *session, JsonNode *reply, GError **error)
{
  const char *secret =
      tolar_session_hold_secret (session, tolar_json_require_text (reply, "client_secret", error));

  return secret &&
         tolar_keyring_store (session->connection, KB_KEY_CLIENT_SECRET, secret, NULL, error) &&
         tolar_keyring_clear (session->connection, KB_KEY_RENEWAL, NULL, error);
}

gboolean
tolar_kb_set_up (TolarSession *session, GError **error)
{
  const char *licence = tolar_session_get (session, KB_KEY_TPP_ID);

  if (licence == NULL || tolar_kb_get_environment (session->connection)->oauth_path == NULL)
    return TRUE;

  g_autofree char *body = build_body (session, NULL, session->connection->settings);
  TolarKbCall call = { "POST", .body = body, .header = { "Tpp_id", licence } };
  g_autoptr (JsonNode) reply = call_register (session, &call, "", error);
  g_autofree char *client_id = tolar_json_dup_text (reply, "client_id");

  if (reply == NULL)
    return FALSE;
  if (client_id == NULL)
    return tolar_json_fail ("client_id", error);
  tolar_connection_set (session->connection, KB_KEY_CLIENT_ID, client_id);
  if (keep_secret (session, reply, error))
    return TRUE;
  tolar_error_add_detail (error, _ ("The bank made the registration “%s”."), client_id);
  return FALSE;
}

static gboolean
lists (JsonArray *array, const char *text)
{
  for (guint i = 0; i < json_array_get_length (array); i++)
    if (g_strcmp0 (tolar_json_get_text (json_array_get_element (array, i), ""), text) == 0)
      return TRUE;
  return FALSE;
}

/* Reads the registration, and takes over what a lost reply may have kept from us. */
static JsonNode *
fetch (TolarSession *session, TolarKbCall *call, GError **error)
{
  *call = (TolarKbCall){ "GET" };

  g_autoptr (JsonNode) current = call_register (session, call, "", error);
  JsonArray *redirects = tolar_json_get_array (current, "redirect_uris");

  if (current == NULL || !tolar_json_require_text (current, "client_id", error))
    return NULL;
  if (tolar_json_get_text (current, "client_secret") && !keep_secret (session, current, error))
    return NULL;
  if (redirects && json_array_get_length (redirects) > 0 &&
      !lists (redirects, tolar_session_get (session, KB_KEY_REDIRECT_URI))) {
    g_autofree char *redirect = tolar_json_dup_text (json_array_get_element (redirects, 0), "");

    if (redirect != NULL)
      tolar_connection_set (session->connection, KB_KEY_REDIRECT_URI, redirect);
  }
  return g_steal_pointer (&current);
}

/* TRUE if the bank may have acted although the call failed. */
static gboolean
was_lost (const TolarKbCall *call)
{
  return call->status < 400 || call->status >= 500;
}

static JsonNode *
update (TolarSession *session, GHashTable *changes, GError **error)
{
  TolarKbCall call;
  g_autoptr (JsonNode) before =
      tolar_kb_check_registered_values (changes, error) ? fetch (session, &call, error) : NULL;

  if (before == NULL)
    return NULL;

  g_autofree char *body = build_body (session, before, changes);
  call = (TolarKbCall){ "PUT", .body = body,
                        .header = { "client_id", tolar_session_get (session, KB_KEY_CLIENT_ID) } };
  g_autoptr (JsonNode) after = call_register (session, &call, "", error);

  if (after == NULL && was_lost (&call)) {
    after = fetch (session, &call, NULL);

    g_autoptr (GHashTable) nothing = g_hash_table_new (g_str_hash, g_str_equal);
    g_autofree char *actual = build_body (session, after, nothing);
    if (after == NULL || !g_str_equal (actual, body))
      return NULL;
    g_clear_error (error);
  }

  GHashTableIter iter;
  gpointer key, value;
  g_hash_table_iter_init (&iter, changes);
  while (after && g_hash_table_iter_next (&iter, &key, &value))
    tolar_connection_set (session->connection, key, value);
  return g_steal_pointer (&after);
}

static JsonNode *
renew_secret (TolarSession *session, GError **error)
{
  g_autoptr (TolarSecret) old = NULL;
  TolarKbCall call = { "POST", .body = "" };

  if (!tolar_keyring_lookup (session->connection, KB_KEY_CLIENT_SECRET, &old, session->cancellable,
                             error) ||
      !tolar_keyring_store (session->connection, KB_KEY_RENEWAL, "asked", session->cancellable,
                            error))
    return NULL;

  g_autoptr (JsonNode) reply = call_register (session, &call, "", error);
  /* The manual's table and its link disagree on the path. */
  if (call.status == 404) {
    g_clear_error (error);
    reply = call_register (session, &call, "/renewSecret", error);
  }
  if (reply && keep_secret (session, reply, error))
    return g_steal_pointer (&reply);

  g_autoptr (JsonNode) current = was_lost (&call) ? fetch (session, &call, NULL) : NULL;
  const char *secret = tolar_json_get_text (current, "client_secret");
  if (secret == NULL || g_strcmp0 (secret, old) == 0)
    return NULL;
  g_clear_error (error);
  return g_steal_pointer (&current);
}

static JsonNode *
delete_registration (TolarSession *session, GError **error)
{
  TolarKbCall call = { "DELETE", .ignores_reply = TRUE };
  JsonNode *reply = call_register (session, &call, "", error);

  if (reply != NULL)
    return reply;

  g_autoptr (JsonNode) current = was_lost (&call) ? fetch (session, &call, NULL) : NULL;
  if (current != NULL || !g_str_equal (call.code, "invalid_client"))
    return NULL;
  g_clear_error (error);
  return json_node_new (JSON_NODE_NULL);
}

static GHashTable *
describe (JsonNode *registration)
{
  static const char *const shown[] = { "client_id",     "client_name", "application_type",
                                       "redirect_uris", "logo_uri",    "contact",
                                       "scopes" };
  GHashTable *table = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);

  for (gsize i = 0; i < G_N_ELEMENTS (shown); i++) {
    char *text = tolar_json_dup_joined (registration, shown[i]);

    if (text != NULL)
      g_hash_table_insert (table, (gpointer) shown[i], text);
  }
  return table;
}

GHashTable *
tolar_kb_manage_registration (TolarSession *session, TolarRegistrationAction action,
                              GHashTable *changes, GError **error)
{
  TolarKbCall call;
  g_autoptr (JsonNode) registration = NULL;

  switch (action) {
  case TOLAR_REGISTRATION_UPDATE:
    registration = update (session, changes, error);
    break;
  case TOLAR_REGISTRATION_NEW_SECRET:
    registration = renew_secret (session, error);
    break;
  case TOLAR_REGISTRATION_DELETE:
    registration = delete_registration (session, error);
    break;
  default:
    registration = fetch (session, &call, error);
  }
  return registration ? describe (registration) : NULL;
}
