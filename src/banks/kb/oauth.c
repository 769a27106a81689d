/* The login, and the tokens that it gives. */

#include <glib/gi18n.h>

#include "banks/kb/kb-private.h"
#include "net/url.h"
#include "security/keyring.h"

/* One item, so that its parts always belong together. */
#define TOKENS_KEY "tokens"
#define REFRESH_EARLY_SECONDS 30

/* The session holds the strings. */
typedef struct {
  const char *access;
  const char *refresh;
  gint64 expires_at;
} Tokens;

char *
tolar_kb_build_login_url (const TolarConnection *connection, const char *state)
{
  const char *page = tolar_text_or (tolar_connection_get (connection, TOLAR_KEY_LOGIN_URL),
                                    tolar_kb_get_environment (connection)->login_url);

  return tolar_url_with_query (page, "response_type", "code", "client_id",
                               tolar_connection_get (connection, KB_KEY_CLIENT_ID), "redirect_uri",
                               tolar_connection_get (connection, KB_KEY_REDIRECT_URI), "scope",
                               "aisp", "state", state, NULL);
}

static Tokens *
get_tokens (TolarSession *session)
{
  if (session->state == NULL) {
    session->state = g_new0 (Tokens, 1);
    session->free_state = g_free;
  }
  return session->state;
}

static const char *
hold_member (TolarSession *session, JsonNode *node, const char *name)
{
  return tolar_session_hold_secret (session, tolar_json_get_text (node, name));
}

/* Leaves the tokens empty if the user has not logged in. */
static gboolean
load_tokens (TolarSession *session, GError **error)
{
  Tokens *tokens = get_tokens (session);
  g_autoptr (TolarSecret) text = NULL;

  if (tokens->access != NULL)
    return TRUE;
  if (!tolar_keyring_lookup (session->connection, TOKENS_KEY, &text, session->cancellable, error))
    return FALSE;

  g_autoptr (JsonNode) item = text ? json_from_string (text, NULL) : NULL;
  tokens->access = hold_member (session, item, "access");
  tokens->refresh = hold_member (session, item, "refresh");
  tokens->expires_at =
      g_ascii_strtoll (tolar_text_or (tolar_json_get_text (item, "expires_at"), "0"), NULL, 10);
  return TRUE;
}

static gboolean
take_tokens (TolarSession *session, JsonNode *reply, GError **error)
{
  Tokens *tokens = get_tokens (session);
  int lifetime = tolar_json_get_count (reply, "expires_in");

  if (!tolar_json_require_text (reply, "access_token", error))
    return FALSE;
  tokens->access = hold_member (session, reply, "access_token");
  tokens->refresh = tolar_text_or (hold_member (session, reply, "refresh_token"), tokens->refresh);
  tokens->expires_at =
      lifetime < 0 ? G_MAXINT64
                   : tolar_clock_now () + lifetime - MIN (REFRESH_EARLY_SECONDS, lifetime / 2);

  g_autoptr (JsonObject) item = json_object_new ();
  g_autofree char *expiry = g_strdup_printf ("%" G_GINT64_FORMAT, tokens->expires_at);
  tolar_json_put (item, "access", tokens->access);
  tolar_json_put (item, "refresh", tokens->refresh);
  tolar_json_put (item, "expires_at", expiry);

  g_autoptr (TolarSecret) text = tolar_json_write (item);
  return tolar_keyring_store (session->connection, TOKENS_KEY, text, NULL, error);
}

/* Posts @fields together with the client's id and secret. */
static JsonNode *
post_form (TolarSession *session, const char *path, const char *fields, TolarKbCall *call,
           GError **error)
{
  const char *secret = tolar_session_require_secret (session, KB_KEY_CLIENT_SECRET, error);

  if (secret == NULL)
    return NULL;

  g_autofree char *url = tolar_kb_build_url (
      session, tolar_kb_get_environment (session->connection)->oauth_path, path);
  g_autoptr (TolarSecret) client = tolar_url_encode_form (
      "client_id", tolar_session_get (session, KB_KEY_CLIENT_ID), "client_secret", secret, NULL);
  g_autoptr (TolarSecret) body = g_strconcat (fields, "&", client, NULL);
  TolarKbCall post = { "POST", url, body, .is_form = TRUE, .ignores_reply = call->ignores_reply };

  /* Not to be cancelled: the reply may hold the only refresh token that still works. */
  GCancellable *cancellable = g_steal_pointer (&session->cancellable);
  JsonNode *reply = tolar_kb_call (session, &post, error);
  session->cancellable = cancellable;
  call->status = post.status;
  g_strlcpy (call->code, post.code, sizeof call->code);
  return reply;
}

/* If the reply with a new secret was lost, ours is dead, and the registration has the new one. */
static gboolean
recover_secret (TolarSession *session)
{
  g_autoptr (TolarSecret) renewal = NULL;

  tolar_keyring_lookup (session->connection, KB_KEY_RENEWAL, &renewal, session->cancellable, NULL);

  g_autoptr (GHashTable) registration =
      renewal ? tolar_kb_manage_registration (session, TOLAR_REGISTRATION_SHOW, NULL, NULL) : NULL;
  return registration != NULL;
}

static gboolean
request_tokens (TolarSession *session, const char *grant, const char *name, const char *value,
                GError **error)
{
  g_autoptr (TolarSecret) fields =
      tolar_url_encode_form ("grant_type", grant, name, value, "redirect_uri",
                             tolar_session_get (session, KB_KEY_REDIRECT_URI), NULL);
  TolarKbCall call = { 0 };
  g_autoptr (JsonNode) reply = post_form (session, "/token", fields, &call, error);

  if (g_str_equal (call.code, "invalid_client") && recover_secret (session)) {
    g_clear_error (error);
    reply = post_form (session, "/token", fields, &call, error);
  }
  return reply && take_tokens (session, reply, error);
}

gboolean
tolar_kb_finish_login (TolarSession *session, const char *address, GError **error)
{
  g_autoptr (TolarSecret) code = tolar_url_dup_parameter (address, "code");
  g_autofree char *refusal = tolar_url_dup_parameter (address, "error");
  g_autoptr (GError) cause = NULL;

  if (refusal != NULL) {
    g_autofree char *reason = tolar_url_dup_parameter (address, "error_description");
    g_autofree char *words = g_strjoin (" ", refusal, reason, NULL);
    g_autofree char *quote = tolar_session_quote (session, words);

    tolar_kb_fail_code (refusal, &cause);
    return tolar_fail (error,
                       tolar_error_is (cause, TOLAR_ERROR_TEMPORARY) ? TOLAR_ERROR_TEMPORARY
                                                                     : TOLAR_ERROR_REFUSED,
                       "%s\n%s", cause ? cause->message : _ ("The bank refused the login."),
                       tolar_text_or (quote, ""));
  }
  if (tolar_text_is_empty (code))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The address has no code from the bank. Copy the whole of it."));
  if (request_tokens (session, "authorization_code", "code",
                      tolar_session_hold_secret (session, code), &cause))
    return TRUE;
  if (tolar_error_is (cause, TOLAR_ERROR_LOGIN_NEEDED))
    tolar_error_reword (
        &cause, TOLAR_ERROR_LOGIN_NEEDED,
        _ ("The bank did not accept the login’s code, which lasts only a moment. Log in again."));
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

static gboolean
refresh (TolarSession *session, GError **error)
{
  const char *token = get_tokens (session)->refresh;

  return token ? request_tokens (session, "refresh_token", "refresh_token", token, error)
               : tolar_fail (error, TOLAR_ERROR_LOGIN_NEEDED, _ ("Log in to the bank first."));
}

JsonNode *
tolar_kb_call_as_user (TolarSession *session, TolarKbCall *call, GError **error)
{
  Tokens *tokens = get_tokens (session);

  if (!load_tokens (session, error))
    return NULL;
  if ((tokens->access == NULL || tolar_clock_now () >= tokens->expires_at) &&
      !refresh (session, error))
    return NULL;

  call->token = tokens->access;
  JsonNode *reply = tolar_kb_call (session, call, error);
  /* An expired token gets either status. */
  if (call->status != 401 && !(call->status == 403 && !g_str_equal (call->code, "ag01")))
    return reply;

  g_clear_error (error);
  call->status = 0;
  if (!refresh (session, error))
    return NULL;
  call->token = tokens->access;
  reply = tolar_kb_call (session, call, error);
  /* The refresh has just shown that the consent holds. */
  if (call->status == 401 || g_str_equal (call->code, "invalid_token"))
    tolar_error_reword (
        error, TOLAR_ERROR_CERTIFICATE,
        _ ("The bank does not accept the certificate, or the token that it has just "
           "issued. The consent holds, and the next sync tries again."));
  return reply;
}

static gboolean
revoke_token (TolarSession *session, const char *token, GError **error)
{
  if (token == NULL)
    return TRUE;

  g_autoptr (TolarSecret) fields = tolar_url_encode_form ("token", token, NULL);
  TolarKbCall call = { .ignores_reply = TRUE };
  g_autoptr (JsonNode) reply = post_form (session, "/revoke", fields, &call, error);
  gboolean was_dead =
      g_str_equal (call.code, "invalid_token") || g_str_equal (call.code, "invalid_grant");

  if (was_dead)
    g_clear_error (error);
  return reply != NULL || was_dead;
}

gboolean
tolar_kb_revoke (TolarSession *session, GError **error)
{
  return load_tokens (session, error) &&
         revoke_token (session, get_tokens (session)->refresh, error) &&
         revoke_token (session, get_tokens (session)->access, error);
}
