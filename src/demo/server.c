/* Routes requests, notes them, and breaks those that a test asks for. */

#include "demo/server.h"

#include <string.h>

#include "core/values/text.h"
#include "demo/banks.h"

#define MAX_LOG_BYTES (16 << 20)

DemoSettings demo_settings = { .page_size = 500,
                               .unlock_seconds = 300,
                               .standing_orders = G_MAXINT,
                               .fio_pause = 30,
                               .fio_limit = 50000,
                               .ppf_refusal_status = 400,
                               .kb_hides_currency = -1 };

static GQueue faults;
static GString *requests;

void
demo_add_fault (JsonNode *fault)
{
  g_queue_push_tail (&faults, json_node_ref (fault));
}

void
demo_clear_faults (void)
{
  g_queue_clear_full (&faults, (GDestroyNotify) json_node_unref);
}

void
demo_take_requests (GString *json)
{
  demo_append (json, "%r]", requests->str);
  g_string_assign (requests, "[");
}

static gboolean
count_down (JsonNode *fault, const char *name, gint64 fallback)
{
  gint64 left = demo_number (fault, name, fallback);

  json_object_set_int_member (json_node_get_object (fault), name, MAX (left - 1, 0));
  return left > 0;
}

static JsonNode *
find_fault (const char *line)
{
  for (GList *link = faults.head; link; link = link->next)
    if (g_regex_match_simple (tolar_text_or (demo_text (link->data, "on"), ""), line, 0, 0) &&
        !count_down (link->data, "skip", 0) && count_down (link->data, "times", 1))
      return link->data;
  return NULL;
}

/* libsoup tells only the first request of a connection, so it is noted on the socket. */
static const char *
get_peer (DemoCall *call)
{
  GTlsCertificate *peer = soup_server_message_get_tls_peer_certificate (call->message);
  GObject *socket = G_OBJECT (soup_server_message_get_socket (call->message));

  if (peer != NULL)
    g_object_set_data_full (socket, "peer", g_tls_certificate_get_subject_name (peer), g_free);
  return g_object_get_data (socket, "peer");
}

static void
note_header (const char *name, const char *value, gpointer json)
{
  demo_append (json, "%,[%s,%s]", name, value);
}

static void
note_request (DemoCall *call, const char *line)
{

  if (requests->len > MAX_LOG_BYTES)
    g_string_assign (requests, "[");
  demo_append (requests, "%,{'line':%s,'status':%d,'peer':%s,'body':%s,'headers':[", line,
               call->status, get_peer (call), call->body);
  soup_message_headers_foreach (soup_server_message_get_request_headers (call->message),
                                note_header, requests);
  demo_append (requests, "]}");
}

static GStrv
match_route (const DemoRoute *route, const char *method, const char *path)
{
  g_autofree char *pattern = g_strconcat ("^", route->pattern, "$", NULL);
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  GStrv parts = strstr (route->method, method) && g_regex_match (regex, path, 0, &match)
                    ? g_match_info_fetch_all (match)
                    : NULL;

  for (GStrv part = parts; part && *part; part++) {
    g_autofree char *decoded = g_uri_unescape_string (*part, NULL);

    tolar_text_set (part, tolar_text_or (decoded, ""));
  }
  return parts;
}

static void
route (DemoCall *call, const char *path)
{
  static const DemoRoute *const lists[] = { demo_kb_account_routes, demo_kb_oauth_routes,
                                            demo_kb_funds_routes,   demo_ppf_routes,
                                            demo_fio_routes,        demo_cnb_routes };

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++) {
    for (const DemoRoute *entry = lists[i]; entry->method; entry++) {
      g_auto (GStrv) parts = match_route (entry, call->method, path);

      if (parts == NULL)
        continue;
      call->parts = parts;
      if (entry->is_public || get_peer (call))
        entry->serve (call);
      else
        demo_kb_fail (call, 401, "UNAUTHORISED", "No client certificate");
      call->parts = NULL;
      return;
    }
  }
  call->status = 404;
}

static void
drop (DemoCall *call, gboolean with_half_reply)
{
  g_autoptr (GIOStream) stream = soup_server_message_steal_connection (call->message);

  if (with_half_reply)
    g_output_stream_printf (g_io_stream_get_output_stream (stream), NULL, NULL, NULL,
                            "HTTP/1.1 %u OK\r\nContent-Length: %zu\r\n\r\n%.*s", call->status,
                            call->reply->len, (int) call->reply->len / 2, call->reply->str);
  g_io_stream_close (stream, NULL, NULL);
}

static void
resume (gpointer data)
{
  g_autoptr (SoupServerMessage) message = data;

  if (!g_object_get_data (data, "finished"))
    soup_server_message_unpause (message);
}

static void
note_finished (GObject *message)
{
  g_object_set_data (message, "finished", message);
}

static void
send_reply (DemoCall *call, JsonNode *fault)
{
  guint delay = (guint) demo_number (fault, "delay", demo_settings.latency + call->delay);
  guint status = (guint) demo_number (fault, "status", call->status);
  const char *body = demo_member (fault, "status") ? tolar_text_or (demo_text (fault, "body"), "")
                                                   : call->reply->str;

  if (demo_text (fault, "retry_after"))
    soup_message_headers_replace (soup_server_message_get_response_headers (call->message),
                                  "Retry-After", demo_text (fault, "retry_after"));
  soup_server_message_set_status (call->message, status, NULL);
  soup_server_message_set_response (call->message, call->type, SOUP_MEMORY_COPY, body,
                                    strlen (body));
  if (delay > 0) {
    g_signal_connect (call->message, "finished", G_CALLBACK (note_finished), NULL);
    soup_server_message_pause (call->message);
    g_timeout_add_once (delay, resume, g_object_ref (call->message));
  }
}

static void
on_request (SoupServer *server, SoupServerMessage *message, const char *path, GHashTable *query,
            gpointer data)
{
  SoupMessageBody *content = soup_server_message_get_request_body (message);
  GUri *uri = soup_server_message_get_uri (message);
  g_autofree char *body = g_utf8_make_valid (content->length ? content->data : "", content->length);
  g_autofree char *line =
      g_strdup_printf ("%s %s?%s", soup_server_message_get_method (message), g_uri_get_path (uri),
                       tolar_text_or (g_uri_get_query (uri), ""));
  g_autoptr (GHashTable) form = query ? g_hash_table_ref (query) : soup_form_decode (body);
  g_autoptr (JsonNode) json = *body == '{' ? json_from_string (body, NULL) : NULL;
  g_autoptr (GString) reply = g_string_new (NULL);
  DemoCall call = { message, soup_server_message_get_method (message),
                    NULL,    form,
                    body,    json,
                    500,     "application/json",
                    reply };
  JsonNode *fault = find_fault (line);

  if (fault == NULL || demo_number (fault, "after", FALSE))
    route (&call, g_uri_get_path (uri));
  note_request (&call, line);
  if (demo_text (fault, "drop"))
    drop (&call, g_str_equal (demo_text (fault, "drop"), "midway"));
  else
    send_reply (&call, fault);
}

static gboolean
on_accept_certificate (SoupServerMessage *message, GTlsCertificate *certificate,
                       GTlsCertificateFlags errors)
{
  return errors == 0;
}

static void
on_request_started (SoupServer *server, SoupServerMessage *message)
{
  g_signal_connect (message, "accept-certificate", G_CALLBACK (on_accept_certificate), NULL);
}

SoupServer *
demo_listen (const char *dir, gboolean wants_certificate, char **out_origin, GError **error)
{
  g_autofree char *own_path = g_build_filename (dir, "server.pem", NULL);
  g_autofree char *ca_path = g_build_filename (dir, "ca.pem", NULL);
  g_autoptr (GTlsCertificate) own = g_tls_certificate_new_from_file (own_path, error);
  g_autoptr (GTlsDatabase) authority = own ? g_tls_file_database_new (ca_path, error) : NULL;

  if (authority == NULL)
    return NULL;

  g_autoptr (SoupServer) server = soup_server_new (
      "tls-certificate", own, "tls-database", authority, "tls-auth-mode",
      wants_certificate ? G_TLS_AUTHENTICATION_REQUESTED : G_TLS_AUTHENTICATION_NONE, "raw-paths",
      TRUE, NULL);
  requests = requests ? requests : g_string_new ("[");
  g_signal_connect (server, "request-started", G_CALLBACK (on_request_started), NULL);
  soup_server_add_handler (server, NULL, on_request, NULL, NULL);
  if (!soup_server_listen_local (server, 0, SOUP_SERVER_LISTEN_HTTPS | SOUP_SERVER_LISTEN_IPV4_ONLY,
                                 error))
    return NULL;

  GSList *uris = soup_server_get_uris (server);
  *out_origin = g_strdup_printf ("https://127.0.0.1:%d", g_uri_get_port (uris->data));
  g_slist_free_full (uris, (GDestroyNotify) g_uri_unref);
  return g_steal_pointer (&server);
}
