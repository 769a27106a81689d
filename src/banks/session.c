#include "banks/session.h"

#include <glib/gi18n.h>

#include "security/keyring.h"

#define MAX_ATTEMPTS 3
#define FIRST_PAUSE_MS 250
#define LONGEST_WAIT_SECONDS 5
#define MAX_QUOTE_LENGTH 300

TolarSession *
tolar_session_new (const TolarBank *bank, TolarConnection *connection, const char *data_dir,
                   GCancellable *cancellable)
{
  TolarSession *session = g_new0 (TolarSession, 1);

  session->bank = bank;
  session->connection = connection;
  session->data_dir = g_strdup (data_dir);
  session->cancellable = cancellable;
  session->secrets = g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_secret_free);
  session->warnings = g_ptr_array_new_with_free_func (g_free);
  return session;
}

void
tolar_session_free (TolarSession *session)
{
  if (session->state != NULL)
    session->free_state (session->state);
  g_clear_pointer (&session->http, tolar_http_free);
  g_clear_pointer (&session->identity, tolar_identity_free);
  g_ptr_array_unref (session->secrets);
  g_ptr_array_unref (session->warnings);
  g_free (session->data_dir);
  g_free (session);
}

const char *
tolar_session_get (TolarSession *session, const char *key)
{
  return tolar_connection_get (session->connection, key);
}

const char *
tolar_session_hold_secret (TolarSession *session, const char *secret)
{
  if (tolar_text_is_empty (secret))
    return NULL;

  char *copy = g_strdup (secret);
  g_ptr_array_add (session->secrets, copy);
  return copy;
}

const char *
tolar_session_require_secret (TolarSession *session, const char *key, GError **error)
{
  g_autoptr (TolarSecret) secret =
      tolar_keyring_require (session->connection, key, session->cancellable, error);

  return tolar_session_hold_secret (session, secret);
}

char *
tolar_session_quote (TolarSession *session, const char *text)
{
  g_autoptr (GString) quote = g_string_new (text);

  for (guint i = 0; i < session->secrets->len; i++) {
    g_autofree char *escaped = g_uri_escape_string (session->secrets->pdata[i], NULL, FALSE);

    g_string_replace (quote, session->secrets->pdata[i], "•••", 0);
    g_string_replace (quote, escaped, "•••", 0);
  }
  return tolar_text_clean (g_string_truncate (quote, MAX_QUOTE_LENGTH)->str);
}

void
tolar_session_warn (TolarSession *session, const char *text, const GError *cause)
{
  g_ptr_array_add (session->warnings, g_strconcat (text, "\n", cause->message, NULL));
}

gboolean
tolar_session_can_go_on (TolarSession *session, const GError *failure)
{
  return tolar_error_is (failure, TOLAR_ERROR_REFUSED) ||
         tolar_error_is (failure, TOLAR_ERROR_BAD_REPLY) ||
         (tolar_error_is (failure, TOLAR_ERROR_TEMPORARY) && !session->is_down);
}

/* Returns FALSE if it was cancelled. */
static gboolean
pause_for (TolarSession *session, int milliseconds)
{
  GPollFD cancel = { .fd = -1 };
  gboolean can_cancel = g_cancellable_make_pollfd (session->cancellable, &cancel);

  g_poll (&cancel, 1, milliseconds);
  if (can_cancel)
    g_cancellable_release_fd (session->cancellable);
  return !g_cancellable_is_cancelled (session->cancellable);
}

static gboolean
send_once (TolarSession *session, const TolarRequest *request, TolarReply *reply,
           char **out_request_id, GError **error)
{
  g_autoptr (GPtrArray) headers = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autofree char *id = g_uuid_string_random ();
  TolarRequest fresh = *request;

  for (const char *const *header = request->headers; header && *header; header += 2) {
    g_ptr_array_add (headers, (gpointer) header[0]);
    g_ptr_array_add (headers, g_str_equal (header[0], "x-request-id") ? id : (gpointer) header[1]);
  }
  fresh.headers = (const char *const *) headers->pdata;
  if (out_request_id != NULL)
    tolar_text_set (out_request_id, id);
  tolar_reply_clear (reply);
  return tolar_http_send (session->http, &fresh, reply, session->cancellable, error);
}

gboolean
tolar_session_send (TolarSession *session, const TolarRequest *request, TolarReply *reply,
                    char **out_request_id, GError **error)
{
  for (int attempt = 1, pause_ms = FIRST_PAUSE_MS;; attempt++, pause_ms *= 3) {
    g_autoptr (GError) cause = NULL;
    gint64 start = g_get_monotonic_time ();
    gboolean answered = send_once (session, request, reply, out_request_id, &cause);
    gboolean is_temporary = answered ? tolar_status_is_temporary (reply->status)
                                     : tolar_error_is (cause, TOLAR_ERROR_TEMPORARY);
    gboolean is_brief = reply->retry_after <= LONGEST_WAIT_SECONDS &&
                        g_get_monotonic_time () - start < LONGEST_WAIT_SECONDS * G_TIME_SPAN_SECOND;

    if (is_temporary && is_brief && attempt < MAX_ATTEMPTS &&
        g_str_equal (request->method, "GET")) {
      if (!pause_for (session, MAX (pause_ms, reply->retry_after * 1000)))
        return !g_cancellable_set_error_if_cancelled (session->cancellable, error);
      continue;
    }
    if (is_temporary)
      session->retry_after = reply->retry_after > LONGEST_WAIT_SECONDS ? reply->retry_after : 0;
    session->is_down = is_temporary && (!reply->was_sent || !is_brief || reply->status == 429);
    if (!answered)
      g_propagate_error (error, g_steal_pointer (&cause));
    return answered;
  }
}

gboolean
tolar_session_fail_status (TolarSession *session, guint status, GError **error)
{
  const char *bank = session->bank->name;

  if (session->retry_after > 0) {
    g_autofree char *time = tolar_time_display (tolar_clock_now () + session->retry_after);
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("%s asks for a pause. Try again later, after %s."), bank, time);
  }
  if (status == 429)
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("%s has had too many requests. Try again later."), bank);
  if (tolar_status_is_temporary (status))
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("%s has an outage (HTTP %u). Try again later."), bank, status);
  if (status == 401 || status == 403)
    return tolar_fail (
        error, TOLAR_ERROR_REFUSED,
        _ ("%s denied access (HTTP %u). Check the certificate and the ids of the connection."),
        bank, status);
  if (status >= 400)
    return tolar_fail (error, TOLAR_ERROR_REFUSED,
                       _ ("%s refused the request (HTTP %u). If this goes on, ask its support."),
                       bank, status);
  return tolar_fail (error, TOLAR_ERROR_BAD_REPLY,
                     _ ("%s gave an answer that its manual does not promise (HTTP %u)."), bank,
                     status);
}
