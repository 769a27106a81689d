#include "net/http.h"

#include <glib/gi18n.h>
#include <libsoup/soup.h>
#include <string.h>

#include "config.h"
#include "core/values/date.h"
#include "net/url.h"

#define DEFAULT_DEADLINE_SECONDS 60
#define MAX_DEADLINE_SECONDS 3600
#define MAX_REPLY_SIZE ((gsize) 32 * 1024 * 1024)
#define READ_SIZE ((gsize) 64 * 1024)
#define MAX_RETRY_AFTER 86400

struct TolarHttp {
  GMainContext *context;
  SoupSession *session;
  GTlsCertificate *certificate;

  char *pin;
  char *refused_fingerprint;
};

typedef struct {
  TolarHttp *http;
  TolarReply *reply;
  GCancellable *stop;
  GAsyncResult *result;
  GTlsCertificateFlags distrust;
  gboolean timed_out;
  gboolean restarted;
} Exchange;

void
tolar_http_init (void)
{
  /* Tickets let a second identity resume the first one's TLS session, unverified. They also break
   * servers that ask for our certificate by renegotiation. */
  g_setenv ("G_TLS_GNUTLS_PRIORITY", "NORMAL:%COMPAT:%NO_TICKETS:-VERS-TLS1.0:-VERS-TLS1.1", TRUE);
  /* HTTP/2 allows no renegotiation, and sends a refused request again by itself. */
  g_setenv ("SOUP_FORCE_HTTP1", "1", TRUE);
}

void
tolar_reply_clear (TolarReply *reply)
{
  g_clear_pointer (&reply->body, g_bytes_unref);
  *reply = (TolarReply){ 0 };
}

TolarHttp *
tolar_http_new (TolarIdentity *identity, const char *ca_file, GError **error)
{
  g_autoptr (GTlsCertificate) certificate = NULL;
  g_autoptr (GTlsDatabase) authorities = NULL;

  if (identity && !(certificate = tolar_identity_to_tls_certificate (identity, error)))
    return NULL;
  if (ca_file && !(authorities = g_tls_file_database_new (ca_file, error)))
    return NULL;

  TolarHttp *http = g_new0 (TolarHttp, 1);

  http->certificate = g_steal_pointer (&certificate);
  http->context = g_main_context_new ();

  g_main_context_push_thread_default (http->context);
  http->session =
      soup_session_new_with_options ("user-agent", "Tolar/" PACKAGE_VERSION, "timeout", 0, NULL);
  if (authorities != NULL)
    soup_session_set_tls_database (http->session, authorities);
  g_main_context_pop_thread_default (http->context);
  return http;
}

void
tolar_http_free (TolarHttp *http)
{
  g_main_context_push_thread_default (http->context);
  soup_session_abort (http->session);
  while (g_main_context_iteration (http->context, FALSE))
    continue;
  g_object_unref (http->session);
  g_main_context_pop_thread_default (http->context);
  g_main_context_unref (http->context);
  g_clear_object (&http->certificate);
  g_free (http->pin);
  g_free (http->refused_fingerprint);
  g_free (http);
}

void
tolar_http_pin (TolarHttp *http, const char *fingerprint)
{
  tolar_text_set (&http->pin, fingerprint);
  /* With no authorities, every certificate comes to on_bad_certificate(). */
  soup_session_set_tls_database (http->session, NULL);
}

char *
tolar_fingerprint_parse (const char *text, GError **error)
{
  const gsize sha256_digits = 64;
  g_autofree char *spaced = g_strdelimit (g_strdup (text), ":", ' ');
  g_autofree char *digits = tolar_text_remove_spaces (spaced);

  if (strlen (digits) != sha256_digits ||
      strspn (digits, "0123456789abcdefABCDEF") != sha256_digits)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("A fingerprint is the 64 hexadecimal digits of a SHA-256."));

  GString *grouped = g_string_new (NULL);
  for (gsize i = 0; i < sha256_digits; i += 2)
    g_string_append_printf (grouped, "%s%.2s", i ? ":" : "", digits + i);
  return g_string_free (g_string_ascii_up (grouped), FALSE);
}

static char *
dup_fingerprint (GTlsCertificate *certificate)
{
  g_autoptr (GByteArray) der = NULL;

  g_object_get (certificate, "certificate", &der, NULL);
  g_autofree char *digest = g_compute_checksum_for_data (G_CHECKSUM_SHA256, der->data, der->len);
  return tolar_fingerprint_parse (digest, NULL);
}

static void
on_starting (Exchange *exchange)
{
  exchange->reply->was_sent = TRUE;
}

static void
on_restarted (Exchange *exchange)
{
  exchange->restarted = TRUE;
  g_cancellable_cancel (exchange->stop);
}

static gboolean
on_bad_certificate (SoupMessage *message, GTlsCertificate *certificate, GTlsCertificateFlags flags,
                    Exchange *exchange)
{
  g_autofree char *fingerprint = dup_fingerprint (certificate);

  if (g_strcmp0 (fingerprint, exchange->http->pin) == 0)
    return TRUE;
  tolar_text_set (&exchange->http->refused_fingerprint, fingerprint);
  exchange->distrust = flags;
  return FALSE;
}

static guint
get_deadline_ms (void)
{
  guint64 seconds = DEFAULT_DEADLINE_SECONDS;

  g_ascii_string_to_unsigned (tolar_text_or (g_getenv ("TOLAR_TIMEOUT"), ""), 10, 1,
                              MAX_DEADLINE_SECONDS, &seconds, NULL);
  return (guint) seconds * 1000;
}

static gboolean
on_deadline (gpointer data)
{
  Exchange *exchange = data;

  exchange->timed_out = TRUE;
  g_cancellable_cancel (exchange->stop);
  return G_SOURCE_REMOVE;
}

static gboolean
on_cancelled (GCancellable *cancellable, gpointer data)
{
  g_cancellable_cancel (((Exchange *) data)->stop);
  return G_SOURCE_REMOVE;
}

static void
on_ready (GObject *source, GAsyncResult *result, gpointer data)
{
  ((Exchange *) data)->result = g_object_ref (result);
}

static GAsyncResult *
await (TolarHttp *http, Exchange *exchange)
{
  while (exchange->result == NULL)
    g_main_context_iteration (http->context, TRUE);
  return g_steal_pointer (&exchange->result);
}

static SoupMessage *
build_message (TolarHttp *http, const TolarRequest *request, Exchange *exchange, GError **error)
{
  if (!tolar_url_check (request->url, error))
    return NULL;

  g_autoptr (SoupMessage) message = soup_message_new (request->method, request->url);
  if (message == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The bank’s address is not valid."));

  SoupMessageHeaders *headers = soup_message_get_request_headers (message);
  for (const char *const *header = request->headers; header && *header; header += 2) {
    if (header[1] == NULL)
      continue;
    if (!tolar_text_is_plain (header[1]))
      return tolar_fail_null (error, TOLAR_ERROR_FAILED,
                              _ ("The value of the header %s is not plain text."), header[0]);
    soup_message_headers_replace (headers, header[0], header[1]);
  }
  if (request->body != NULL) {
    g_autoptr (GBytes) body = g_bytes_new (request->body, strlen (request->body));
    /* A copy, because libsoup removes the header before it sets it. */
    g_autofree char *type = g_strdup (soup_message_headers_get_one (headers, "Content-Type"));
    soup_message_set_request_body_from_bytes (message, type, body);
  }

  gboolean is_read = g_str_equal (request->method, "GET");
  soup_message_add_flags (message, SOUP_MESSAGE_NO_REDIRECT);
  soup_message_disable_feature (message, SOUP_TYPE_AUTH_MANAGER);
  if (request->own_connection || !is_read) {
    soup_message_add_flags (message, SOUP_MESSAGE_NEW_CONNECTION);
    soup_message_headers_replace (headers, "Connection", "close");
  }

  if (http->certificate != NULL)
    soup_message_set_tls_client_certificate (message, http->certificate);

  g_signal_connect_swapped (message, "starting", G_CALLBACK (on_starting), exchange);
  g_signal_connect (message, "accept-certificate", G_CALLBACK (on_bad_certificate), exchange);
  /* Not even a read: libsoup would repeat it without our certificate. */
  g_signal_connect_swapped (message, "restarted", G_CALLBACK (on_restarted), exchange);
  return g_steal_pointer (&message);
}

/* libsoup takes an early end of the connection for the end of the body. */
static gboolean
is_cut_short (SoupMessage *message, gsize size)
{
  SoupMessageHeaders *headers = soup_message_get_response_headers (message);

  return !soup_message_headers_get_one (headers, "Content-Encoding") &&
         soup_message_headers_get_content_length (headers) > (goffset) size;
}

static GBytes *
transfer (TolarHttp *http, SoupMessage *message, Exchange *exchange, GError **error)
{
  soup_session_send_async (http->session, message, G_PRIORITY_DEFAULT, exchange->stop, on_ready,
                           exchange);
  g_autoptr (GAsyncResult) sent = await (http, exchange);
  g_autoptr (GInputStream) stream = soup_session_send_finish (http->session, sent, error);
  g_autoptr (GByteArray) body = g_byte_array_new ();
  gssize count = stream ? 1 : -1;

  while (count > 0 && body->len <= MAX_REPLY_SIZE) {
    guint length = body->len;

    g_byte_array_set_size (body, length + READ_SIZE);
    g_input_stream_read_async (stream, body->data + length, READ_SIZE, G_PRIORITY_DEFAULT,
                               exchange->stop, on_ready, exchange);
    g_autoptr (GAsyncResult) read = await (http, exchange);
    count = g_input_stream_read_finish (stream, read, error);
    g_byte_array_set_size (body, length + (guint) MAX (count, 0));
  }
  if (stream != NULL) {
    /* Closing reads the rest of the body, unless the exchange is stopped first. */
    if (count != 0)
      g_cancellable_cancel (exchange->stop);
    g_input_stream_close_async (stream, G_PRIORITY_DEFAULT, exchange->stop, on_ready, exchange);
    g_object_unref (await (http, exchange));
  }
  exchange->reply->is_too_large = count > 0;
  if (count > 0)
    return tolar_fail_null (error, TOLAR_ERROR_BAD_REPLY, _ ("The bank’s reply is too large."));
  if (count == 0 && is_cut_short (message, body->len)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT,
                         _ ("The reply is cut short."));
    return NULL;
  }
  return count == 0 ? g_byte_array_free_to_bytes (g_steal_pointer (&body)) : NULL;
}

static const char *
describe_distrust (GTlsCertificateFlags flags)
{
  if (flags & G_TLS_CERTIFICATE_UNKNOWN_CA)
    return _ ("its certificate is not from a trusted authority");
  if (flags & G_TLS_CERTIFICATE_BAD_IDENTITY)
    return _ ("its certificate is for another server");
  if (flags & (G_TLS_CERTIFICATE_EXPIRED | G_TLS_CERTIFICATE_NOT_ACTIVATED))
    return _ ("its certificate has expired or is not valid yet");
  return _ ("its certificate is revoked or too weak");
}

static gboolean
explain (const Exchange *exchange, const char *host, const GError *cause, GError **error)
{
  if (cause->domain == TOLAR_ERROR)
    return tolar_fail (error, cause->code, "%s", cause->message);
  if (exchange->distrust != 0 && exchange->http->pin != NULL)
    return tolar_fail (error, TOLAR_ERROR_UNTRUSTED,
                       _ ("The server %s shows another certificate than the one whose fingerprint "
                          "you confirmed. Nothing was sent to it. Ask the bank before you trust "
                          "the new one.\nNew fingerprint: %s"),
                       host, exchange->http->refused_fingerprint);
  if (exchange->distrust != 0)
    return tolar_fail (error, TOLAR_ERROR_UNTRUSTED,
                       _ ("The server %s cannot be trusted: %s. Nothing was sent to it."), host,
                       describe_distrust (exchange->distrust));
  if (exchange->timed_out)
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("%s did not answer in time. Try again later."), host);
  if (exchange->restarted)
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("%s did not answer the request. Try again later."), host);

  if (g_error_matches (cause, G_TLS_ERROR, G_TLS_ERROR_CERTIFICATE_REQUIRED) ||
      (g_error_matches (cause, G_TLS_ERROR, G_TLS_ERROR_MISC) && strstr (cause->message, "alert")))
    g_set_error (
        error, TOLAR_ERROR, TOLAR_ERROR_CERTIFICATE,
        _ ("%s refused the secure connection. Check that the bank knows your certificate."), host);
  else if (exchange->reply->was_sent)
    g_set_error (error, TOLAR_ERROR, TOLAR_ERROR_TEMPORARY,
                 _ ("The connection to %s was lost. Try again later; if it goes on, check that the "
                    "bank knows your certificate."),
                 host);
  else
    g_set_error (error, TOLAR_ERROR, TOLAR_ERROR_TEMPORARY,
                 _ ("%s cannot be reached. Check the network and try again."), host);
  tolar_error_add_detail (error, "%s", cause->message);
  return FALSE;
}

static int
read_retry_after (SoupMessage *message)
{
  const char *text =
      soup_message_headers_get_one (soup_message_get_response_headers (message), "Retry-After");

  if (tolar_text_is_digits (text))
    return (int) MIN (g_ascii_strtoull (text, NULL, 10), MAX_RETRY_AFTER);

  g_autoptr (GDateTime) time = text ? soup_date_time_new_from_http_string (text) : NULL;
  return time ? (int) CLAMP (g_date_time_to_unix (time) - tolar_clock_now (), 0, MAX_RETRY_AFTER)
              : -1;
}

static GSource *
attach (TolarHttp *http, GSource *source, GSourceFunc callback, Exchange *exchange)
{
  g_source_set_callback (source, callback, exchange, NULL);
  g_source_attach (source, http->context);
  return source;
}

/* A proxy cannot reach our loopback address, and must not see plain http meant for it. */
static void
bypass_proxy (TolarHttp *http)
{
  g_autoptr (GProxyResolver) direct = g_simple_proxy_resolver_new (NULL, NULL);

  soup_session_set_proxy_resolver (http->session, direct);
}

gboolean
tolar_http_send (TolarHttp *http, const TolarRequest *request, TolarReply *reply,
                 GCancellable *cancellable, GError **error)
{
  g_autoptr (GMainContextPusher) pusher G_GNUC_UNUSED = g_main_context_pusher_new (http->context);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  Exchange exchange = { .http = http, .reply = reply, .stop = stop };
  g_autoptr (SoupMessage) message = build_message (http, request, &exchange, error);
  g_autoptr (GError) cause = NULL;

  reply->retry_after = -1;
  if (message == NULL || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;

  GUri *uri = soup_message_get_uri (message);
  if (tolar_url_is_loopback (uri))
    bypass_proxy (http);

  g_autoptr (GSource) deadline =
      attach (http, g_timeout_source_new (get_deadline_ms ()), on_deadline, &exchange);
  g_autoptr (GSource) cancel = attach (http, g_cancellable_source_new (cancellable),
                                       G_SOURCE_FUNC (on_cancelled), &exchange);
  reply->body = transfer (http, message, &exchange, &cause);
  g_source_destroy (deadline);
  g_source_destroy (cancel);
  g_signal_handlers_disconnect_by_data (message, &exchange);

  reply->status = soup_message_get_status (message);
  reply->is_too_slow = reply->body == NULL && exchange.timed_out;
  g_debug ("%s %s: %u", request->method,
           request->has_secret_path ? "(hidden)" : g_uri_get_path (uri), reply->status);
  if (reply->body == NULL)
    return !g_cancellable_set_error_if_cancelled (cancellable, error) &&
           explain (&exchange, g_uri_get_host (uri), cause, error);
  reply->retry_after = read_retry_after (message);
  return TRUE;
}

char *
tolar_http_probe_fingerprint (const char *url, GCancellable *cancellable, GError **error)
{
  g_autoptr (TolarHttp) http = tolar_http_new (NULL, NULL, NULL);
  g_auto (TolarReply) reply = { 0 };
  g_autoptr (GError) cause = NULL;

  tolar_http_pin (http, "none");
  if (!g_str_has_prefix (url, "https:") ||
      tolar_http_send (http, &(TolarRequest){ "GET", url }, &reply, cancellable, &cause))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("%s shows no certificate."), url);
  if (http->refused_fingerprint == NULL)
    g_propagate_error (error, g_steal_pointer (&cause));
  return g_steal_pointer (&http->refused_fingerprint);
}
