/* One request to KB, and what its failure means. */

#include <glib/gi18n.h>
#include <string.h>

#include "banks/kb/kb-private.h"

#define REFUSED TOLAR_ERROR_REFUSED

static const struct {
  const char *code;
  TolarError kind;
  const char *message;
} failures[] = {
  { "invalid_grant", TOLAR_ERROR_LOGIN_NEEDED,
    N_ ("The consent has expired or was withdrawn. Log in again; the stored history stays.") },
  { "invalid_token", TOLAR_ERROR_LOGIN_NEEDED,
    N_ ("The bank no longer knows this login. Log in again.") },
  { "access_token_expired", TOLAR_ERROR_HISTORY_LOCKED,
    N_ ("The bank serves history older than 90 days only for five minutes after a login. Log in "
        "again to fetch the rest.") },
  { "invalid_client", REFUSED,
    N_ ("The bank does not know the client ID or its secret. Show the registration, which fetches "
        "the current secret.") },
  { "unauthorized_client", REFUSED,
    N_ ("The registration may not make this request. Check that it was made with this "
        "certificate.") },
  { "access_denied", REFUSED,
    N_ ("The login was refused or cancelled. Try again, and give the consent.") },
  { "invalid_request", REFUSED,
    N_ ("The bank found a field missing or invalid. Check the connection’s details.") },
  { "invalid_scope", REFUSED,
    N_ ("The registration does not cover account information. Update it, with a certificate that "
        "has the AISP role.") },
  { "insufficient_scope", REFUSED,
    N_ ("The certificate lacks the role for this service. Use one that has it.") },
  { "invalid_redirect_uri", REFUSED,
    N_ ("The bank does not accept the redirect address. Use a full https address.") },
  { "server_error", TOLAR_ERROR_TEMPORARY,
    N_ ("The bank’s login server has an outage. Try again later.") },
  { "unauthorised", REFUSED,
    N_ ("The bank saw no valid certificate or login. Check the certificate.") },
  { "forbidden", REFUSED,
    N_ ("The bank rejects the certificate, or the licence does not cover this service. Check the "
        "certificate’s roles.") },
  { "id_not_found", REFUSED, N_ ("The bank no longer knows this account or order. Sync again.") },
  { "page_not_found", REFUSED, N_ ("The bank has no such page of results. Sync again.") },
  { "transaction_missing", REFUSED, N_ ("The bank no longer has this order. Sync again.") },
  { "not_implemented", REFUSED,
    N_ ("The bank does not offer this service here. Check the environment.") },
  { "parameter_invalid", REFUSED,
    N_ ("The bank rejected a parameter of the request. If this goes on, ask its support.") },
  { "field_missing", REFUSED,
    N_ ("The bank wants a field that was left empty. Fill it in and try again.") },
  { "field_invalid", REFUSED,
    N_ ("The bank rejected the value of a field. Correct it and try again.") },
  { "ac02", REFUSED, N_ ("The bank has no such account. Check the IBAN.") },
  { "ac09", REFUSED, N_ ("The account is not held in this currency. Check the currency.") },
  { "ac12", REFUSED,
    N_ ("The bank does not offer this service for this type of account. Use a payment account.") },
  { "ag01", REFUSED,
    N_ ("The account’s holder has not given consent to this. Ask them to give it at the bank.") },
  { "am11", REFUSED, N_ ("The bank has no exchange rate for this currency. Use another.") },
  { "am12", REFUSED, N_ ("The bank rejected the amount. Check its size and decimals.") },
  { "dt01", REFUSED,
    N_ ("The bank rejected the dates of the request. Check this computer’s clock.") },
  { "ff01", REFUSED,
    N_ ("The bank could not read the request. If this goes on, ask its support.") },
  { "rf01", REFUSED, N_ ("The bank has seen this query’s number before. Try again.") },
  { "rr10", REFUSED,
    N_ ("The text has a character that the bank does not allow. Use plain letters and digits.") },
  { "narr", REFUSED,
    N_ ("The bank refused, for the reason in the details. If this goes on, ask its support.") },
};

gboolean
tolar_kb_fail_code (const char *code, GError **error)
{
  for (gsize i = 0; i < G_N_ELEMENTS (failures); i++)
    if (g_ascii_strcasecmp (code, failures[i].code) == 0)
      return tolar_fail (error, failures[i].kind, "%s", _ (failures[i].message));
  return FALSE;
}

/* The account calls list their errors; the OAuth2 calls have one, at the top. */
static JsonNode *
first_failure (JsonNode *reply)
{
  JsonArray *errors = tolar_json_get_array (reply, "errors");

  return errors && json_array_get_length (errors) > 0 ? json_array_get_element (errors, 0) : reply;
}

static void
read_code (TolarKbCall *call, const char *code, const char *text)
{
  /* "ERR_CODE_401" says nothing that the status does not; the text may open with the real code. */
  g_autofree char *lower = g_ascii_strdown (g_str_has_prefix (code, "ERR_CODE_") ? text : code, -1);

  lower[strspn (lower, G_CSET_a_2_z G_CSET_DIGITS "_")] = '\0';
  g_strlcpy (call->code,
             call->status == 400 && strstr (text, "ACCESS_TOKEN_EXPIRED") ? "access_token_expired"
                                                                          : lower,
             sizeof call->code);
}

static void
explain (TolarSession *session, TolarKbCall *call, JsonNode *reply, GError **error)
{
  JsonNode *failure = first_failure (reply);
  const char *code = tolar_text_or (tolar_json_get_text (failure, "error"),
                                    tolar_text_or (tolar_json_get_text (failure, "code"), ""));
  const char *text =
      tolar_text_or (tolar_json_get_text (failure, "message"),
                     tolar_text_or (tolar_json_get_text (failure, "error_description"), ""));
  g_autofree char *words =
      g_strjoin (" ", code, tolar_text_or (tolar_json_get_text (failure, "scope"), ""), text, NULL);
  g_autofree char *quote = tolar_session_quote (session, words);
  GError *cause = NULL;

  if (!tolar_status_is_temporary (call->status)) {
    read_code (call, code, text);
    tolar_kb_fail_code (call->code, &cause);
  }
  if (cause == NULL)
    tolar_session_fail_status (session, call->status, &cause);
  if (quote != NULL)
    tolar_error_add_detail (&cause, _ ("The bank said: %s"), quote);
  g_propagate_error (error, cause);
}

/* By the manual, 401 is for the token or for the certificate. */
static gboolean
may_blame_certificate (const TolarKbCall *call, const GError *failure)
{
  if (tolar_error_is (failure, TOLAR_ERROR_CERTIFICATE) || g_str_equal (call->code, "forbidden"))
    return TRUE;
  return call->status == 401 && (call->token || !g_str_has_prefix (call->code, "invalid_"));
}

JsonNode *
tolar_kb_call (TolarSession *session, TolarKbCall *call, GError **error)
{
  g_autoptr (TolarSecret) bearer = call->token ? g_strconcat ("Bearer ", call->token, NULL) : NULL;
  g_autofree char *provider = g_str_to_ascii (tolar_session_get (session, KB_KEY_TPP_NAME), "C");
  const char *headers[] = {
    "x-request-id",
    NULL,
    "Accept",
    "application/json",
    "Content-Type",
    call->is_form ? "application/x-www-form-urlencoded" : "application/json; charset=UTF-8",
    "TPP-Name",
    provider,
    "Authorization",
    bearer,
    call->header[0],
    call->header[1],
    NULL,
  };
  g_auto (TolarReply) reply = { 0 };
  g_autofree char *request_id = NULL;
  JsonNode *result = NULL;

  call->status = 0;
  call->code[0] = '\0';
  if (tolar_session_send (session, &(TolarRequest){ call->method, call->url, headers, call->body },
                          &reply, &request_id, error)) {
    call->status = reply.status;
    if (tolar_status_is_success (reply.status) && call->page != NULL) {
      call->page->body = g_steal_pointer (&reply.body);
      call->page->request_id = g_steal_pointer (&request_id);
      result = json_node_new (JSON_NODE_NULL);
    } else if (tolar_status_is_success (reply.status)) {
      result = call->ignores_reply ? json_node_new (JSON_NODE_NULL)
                                   : tolar_json_parse (reply.body, error);
    } else {
      g_autoptr (JsonNode) body = tolar_json_parse (reply.body, NULL);
      explain (session, call, body, error);
    }
  }
  if (error != NULL && may_blame_certificate (call, *error))
    tolar_error_add_detail (error, "%s", _ (session->bank->certificate_advice));
  if (result == NULL && reply.was_sent)
    tolar_error_add_detail (error, _ ("Request id: %s"), request_id);
  return result;
}
