/* KB's registration, login page and tokens. */

#include "core/values/text.h"
#include "demo/banks.h"

#define ACCESS_SECONDS 3600
#define CODE_SECONDS 600
#define CONSENT_SECONDS (180L * 86400)
#define OAUTH "/(?:serverapi|sandbox)/oauth2/v1"

typedef struct {
  const char *id;
  const char *secret;
  JsonNode *fields;
} Client;

/* One login. Its strings are interned, and NULL once they are used up or revoked. */
typedef struct {
  const char *client_id, *redirect_uri;
  const char *code, *access, *refresh;
  gint64 logged_in_at, refreshed_at;
} Consent;

static GHashTable *clients;
static GArray *consents;

static const char *
make_secret (void)
{
  g_autofree char *secret = tolar_text_random (32);

  return g_intern_string (secret);
}

static void
free_client (gpointer client)
{
  json_node_unref (((Client *) client)->fields);
  g_free (client);
}

static Client *
add_client (JsonNode *fields)
{
  g_autofree char *id = g_strdup_printf ("Demo-%.8s", make_secret ());
  Client *client = g_new (Client, 1);

  *client = (Client){ g_intern_string (id), make_secret (), json_node_ref (fields) };
  g_hash_table_insert (clients, (gpointer) client->id, client);
  return client;
}

void
demo_kb_open (const char **out_client_id, const char **out_secret)
{
  g_autoptr (GString) json = g_string_new (NULL);

  demo_append (json,
               "{'application_type':'web','redirect_uris':[%s],'client_name':'Tolar "
               "Demo','logo_uri':'http://127.0.0.1/"
               "logo.png','contact':'demo@example.org','scopes':['aisp']}",
               DEMO_REDIRECT_URI);
  clients = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_client);
  consents = g_array_new (FALSE, FALSE, sizeof (Consent));

  g_autoptr (JsonNode) fields = json_from_string (json->str, NULL);
  const Client *client = add_client (fields);
  *out_client_id = client->id;
  *out_secret = client->secret;
}

void
demo_kb_withdraw_consents (void)
{
  g_array_set_size (consents, 0);
}

static void
fail (DemoCall *call, guint status, const char *code)
{
  demo_reply (call, status, "{'error':%s}", code);
}

static Client *
find_client (DemoCall *call, const char *id)
{
  Client *client = id ? g_hash_table_lookup (clients, id) : NULL;

  if (client == NULL)
    fail (call, 401, "invalid_client");
  return client;
}

static gboolean
check_fields (DemoCall *call)
{
  JsonNode *uris = demo_member (call->json, "redirect_uris");
  gboolean ok = g_strcmp0 (demo_text (call->json, "application_type"), "web") == 0 && uris &&
                JSON_NODE_HOLDS_ARRAY (uris) && demo_text (call->json, "client_name") &&
                demo_text (call->json, "logo_uri") && demo_text (call->json, "contact") &&
                demo_member (call->json, "scopes") && demo_header (call, "x-request-id");

  if (!ok)
    fail (call, 400, "invalid_request");
  return ok;
}

static void
describe (DemoCall *call, guint status, const Client *client, gboolean with_secret)
{
  g_autofree char *fields = json_to_string (client->fields, FALSE);

  demo_reply (call, status, "{'client_id':%s,", client->id);
  if (with_secret)
    demo_append (call->reply, "'client_secret':%s,'client_secret_expires_at':0,", client->secret);
  demo_append (call->reply, "%r", fields + 1);
}

static void
serve_register (DemoCall *call)
{
  if (!demo_header (call, "Tpp_id"))
    fail (call, 400, "invalid_request");
  else if (check_fields (call))
    describe (call, 201, add_client (call->json), TRUE);
}

static void
serve_registration (DemoCall *call)
{
  Client *client = find_client (call, call->parts[1]);

  if (client == NULL)
    return;

  if (g_str_equal (call->method, "GET")) {
    describe (call, 200, client, TRUE);
  } else if (g_str_equal (call->method, "POST")) {
    client->secret = make_secret ();
    demo_reply (call, 200, "{'client_id':%s,'client_secret':%s}", client->id, client->secret);
  } else if (g_str_equal (call->method, "DELETE")) {
    g_hash_table_remove (clients, client->id);
    call->status = 201;
  } else if (g_strcmp0 (demo_header (call, "client_id"), client->id) != 0) {
    fail (call, 400, "invalid_request");
  } else if (check_fields (call)) {
    json_node_unref (client->fields);
    client->fields = json_node_ref (call->json);
    describe (call, 200, client, FALSE);
  }
}

static gboolean
check_login_request (DemoCall *call)
{
  const Client *client = find_client (call, demo_parameter (call, "client_id"));
  JsonArray *uris =
      client ? json_node_get_array (demo_member (client->fields, "redirect_uris")) : NULL;

  if (client == NULL)
    return FALSE;
  if (g_strcmp0 (demo_parameter (call, "response_type"), "code") != 0 ||
      g_strcmp0 (demo_parameter (call, "scope"), "aisp") != 0 || !demo_parameter (call, "state")) {
    fail (call, 400, "invalid_request");
    return FALSE;
  }
  for (guint i = 0; i < json_array_get_length (uris); i++)
    if (g_strcmp0 (demo_text (json_array_get_element (uris, i), ""),
                   demo_parameter (call, "redirect_uri")) == 0)
      return TRUE;
  fail (call, 400, "invalid_redirect_uri");
  return FALSE;
}

static void
show_login_page (DemoCall *call)
{
  gboolean is_menu = demo_settings.kb_login_has_popup && !demo_parameter (call, "window");
  g_autoptr (GBytes) page =
      g_resources_lookup_data (is_menu ? "/demo/login-popup.html" : "/demo/login.html", 0, NULL);

  call->status = 200;
  call->type = "text/html; charset=UTF-8";
  g_string_append (call->reply, g_bytes_get_data (page, NULL));
}

static void
redirect (DemoCall *call, gboolean is_allowed)
{
  Consent consent = { g_intern_string (demo_parameter (call, "client_id")),
                      g_intern_string (demo_parameter (call, "redirect_uri")), make_secret (),
                      .logged_in_at = tolar_clock_now () };
  g_autofree char *query =
      soup_form_encode (is_allowed ? "code" : "error", is_allowed ? consent.code : "access_denied",
                        "state", demo_parameter (call, "state"), NULL);
  g_autofree char *address = g_strconcat (consent.redirect_uri, "?", query, NULL);

  if (is_allowed)
    g_array_append_val (consents, consent);
  soup_message_headers_replace (soup_server_message_get_response_headers (call->message),
                                "Location", address);
  call->status = 302;
}

static void
serve_login (DemoCall *call)
{
  if (!check_login_request (call))
    return;
  if (g_str_equal (call->method, "GET"))
    show_login_page (call);
  else
    redirect (call, g_str_equal (call->body, "answer=allow"));
}

/* The living consent whose member at @offset is @value. */
static Consent *
find_consent (glong offset, const char *value)
{
  for (guint i = 0; value && i < consents->len; i++) {
    Consent *consent = &g_array_index (consents, Consent, i);

    if (g_strcmp0 (G_STRUCT_MEMBER (const char *, consent, offset), value) == 0 &&
        tolar_clock_now () < consent->logged_in_at + CONSENT_SECONDS &&
        g_hash_table_contains (clients, consent->client_id))
      return consent;
  }
  return NULL;
}

#define FIND_CONSENT(member, value) find_consent (G_STRUCT_OFFSET (Consent, member), value)

static const Client *
authenticate (DemoCall *call)
{
  const Client *client = find_client (call, demo_parameter (call, "client_id"));

  if (client == NULL || g_strcmp0 (client->secret, demo_parameter (call, "client_secret")) == 0)
    return client;
  fail (call, 401, "invalid_client");
  return NULL;
}

static void
serve_token (DemoCall *call)
{
  const Client *client = authenticate (call);
  gboolean is_refresh = g_strcmp0 (demo_parameter (call, "grant_type"), "refresh_token") == 0;
  Consent *consent = is_refresh ? FIND_CONSENT (refresh, demo_parameter (call, "refresh_token"))
                                : FIND_CONSENT (code, demo_parameter (call, "code"));

  if (client == NULL)
    return;
  if (consent == NULL || consent->client_id != client->id ||
      (!is_refresh && tolar_clock_now () > consent->logged_in_at + CODE_SECONDS)) {
    fail (call, 400, "invalid_grant");
    return;
  }
  if (g_strcmp0 (demo_parameter (call, "redirect_uri"), consent->redirect_uri) != 0) {
    fail (call, 400, "invalid_request");
    return;
  }

  /* A refresh token works once, which is the hardest case for a client. */
  consent->code = NULL;
  consent->access = make_secret ();
  consent->refresh = make_secret ();
  consent->refreshed_at = tolar_clock_now ();
  demo_reply (
      call, 200,
      "{'access_token':%s,'refresh_token':%s,'token_type':'Bearer','expires_in':%d,'scope':'aisp'}",
      consent->access, consent->refresh, ACCESS_SECONDS);
}

static void
serve_revoke (DemoCall *call)
{
  Consent *consent = FIND_CONSENT (refresh, demo_parameter (call, "token"));

  if (!authenticate (call))
    return;
  consent = consent ? consent : FIND_CONSENT (access, demo_parameter (call, "token"));
  if (consent == NULL) {
    fail (call, 401, "invalid_token");
    return;
  }
  consent->access = consent->refresh = NULL;
  call->status = 204;
}

void
demo_kb_fail (DemoCall *call, guint status, const char *code, const char *message)
{
  demo_reply (call, status, "{'errors':[{'error':%s,'message':%s}]}", code, message);
}

gint64
demo_kb_authorize (DemoCall *call)
{
  const char *bearer = tolar_text_or (demo_header (call, "Authorization"), "");
  const Consent *consent =
      FIND_CONSENT (access, g_str_has_prefix (bearer, "Bearer ") ? bearer + 7 : NULL);

  if (!demo_header (call, "TPP-Name") || !demo_header (call, "Content-Type") ||
      !demo_header (call, "x-request-id"))
    demo_kb_fail (call, 400, "FIELD_MISSING", "A required header is missing");
  else if (demo_settings.kb_refuses_certificate)
    demo_kb_fail (call, 401, "UNAUTHORISED", "The provider is not authenticated");
  else if (consent == NULL || tolar_clock_now () >= consent->refreshed_at + ACCESS_SECONDS)
    demo_kb_fail (call, 401, "UNAUTHORISED", "The token is not valid");
  else
    return consent->logged_in_at;
  return 0;
}

const DemoRoute demo_kb_oauth_routes[] = {
  { "POST", OAUTH "/register", serve_register },
  { "GET PUT POST DELETE", OAUTH "/register/([^/]+)", serve_registration },
  { "POST", OAUTH "/token", serve_token },
  { "POST", OAUTH "/revoke", serve_revoke },
  { "GET POST", "/autfe/ssologin", serve_login, TRUE },
  { NULL },
};
