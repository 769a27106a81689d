#include "banks/ppf/ppf.h"

#include <glib/gi18n.h>

#include "banks/ppf/ppf-private.h"

#define PAYMENTS N_ ("For Payments")
#define TRUST N_ ("The Bank’s Server")

static const TolarBankField fields[] = {
  { TOLAR_KEY_CERT, N_ ("Client certificate"), TOLAR_FIELD_FILE,
    TOLAR_FIELD_REQUIRED | TOLAR_FIELD_CHANGEABLE },
  { TOLAR_KEY_PASSWORD, N_ ("Certificate’s password"), TOLAR_FIELD_SECRET, TOLAR_FIELD_CHANGEABLE },
  { PPF_KEY_CLIENT_ID, N_ ("Client ID"), TOLAR_FIELD_TEXT, TOLAR_FIELD_REQUIRED },
  { PPF_KEY_USER_ID, N_ ("User ID"), TOLAR_FIELD_TEXT, TOLAR_FIELD_CHANGEABLE, PAYMENTS },
  { TOLAR_KEY_SIGNING_CERT, N_ ("Signing certificate, or its pkcs11: address"), TOLAR_FIELD_FILE,
    TOLAR_FIELD_CHANGEABLE, PAYMENTS },
  { TOLAR_KEY_CA_FILE, N_ ("PPF’s certificate authority"), TOLAR_FIELD_FILE, TOLAR_FIELD_CHANGEABLE,
    TRUST },
  { TOLAR_KEY_FINGERPRINT, N_ ("Or the server’s SHA-256 fingerprint"), TOLAR_FIELD_TEXT,
    TOLAR_FIELD_CHANGEABLE, TRUST },
  { TOLAR_KEY_API_URL, N_ ("Another API server"), TOLAR_FIELD_TEXT, 0, TRUST },
  { NULL },
};

char *
tolar_ppf_build_url (TolarSession *session, const char *path)
{
  return g_strconcat (tolar_bank_get_origin (session->bank, session->connection),
                      "/PPFminiAPI/my/clientAPI", path, NULL);
}

gboolean
tolar_ppf_send (TolarSession *session, const char *url, const TolarParcel *parcel,
                TolarReply *reply, GError **error)
{
  const char *headers[] = {
    "Accept",
    "application/json",
    "hostClientId",
    tolar_session_get (session, PPF_KEY_CLIENT_ID),
    "userId",
    tolar_session_get (session, PPF_KEY_USER_ID),
    "Content-Type",
    parcel ? "application/json; charset=UTF-8" : NULL,
    "X-Content-Signature",
    parcel ? parcel->signature : NULL,
    NULL,
  };
  TolarRequest request = { parcel ? "POST" : "GET", url, headers, parcel ? parcel->body : NULL,
                           .own_connection = TRUE };

  return tolar_session_send (session, &request, reply, NULL, error);
}

char *
tolar_ppf_dup_text (JsonNode *node, const char *path)
{
  g_autoptr (GString) text = g_string_new (tolar_json_get_text (node, path));

  g_string_replace (text, "<BR/>", " ", 0);
  return g_str_equal (text->str, "null") ? NULL : tolar_text_clean (text->str);
}

GBytes *
tolar_ppf_get_body (TolarSession *session, const char *url, guint *out_status, GError **error)
{
  g_auto (TolarReply) reply = { 0 };

  if (!tolar_ppf_send (session, url, NULL, &reply, error))
    return NULL;
  if (out_status != NULL)
    *out_status = reply.status;
  if (tolar_status_is_success (reply.status))
    return g_steal_pointer (&reply.body);

  g_autoptr (JsonNode) body = tolar_json_parse (reply.body, NULL);
  g_autofree char *words = g_strjoin (" ", tolar_json_get_text (body, "error"),
                                      tolar_json_get_text (body, "message"), NULL);
  g_autofree char *quote = tolar_session_quote (session, words);

  tolar_session_fail_status (session, reply.status, error);
  if (quote != NULL)
    tolar_error_add_detail (error, _ ("The bank said: %s"), quote);
  return NULL;
}

JsonNode *
tolar_ppf_get (TolarSession *session, const char *url, GError **error)
{
  g_autoptr (GBytes) body = tolar_ppf_get_body (session, url, NULL, error);

  return body ? tolar_json_parse (body, error) : NULL;
}

static TolarCapabilities
get_capabilities (const TolarConnection *connection)
{
  gboolean can_pay = tolar_connection_get (connection, PPF_KEY_USER_ID) &&
                     tolar_connection_get (connection, TOLAR_KEY_SIGNING_CERT);

  return can_pay ? TOLAR_CAN_READ | TOLAR_CAN_PAY | TOLAR_CAN_SIGN : TOLAR_CAN_READ;
}

const TolarBank tolar_bank_ppf = {
  .id = "ppf",
  .name = "PPF banka",
  .requirements = N_ ("For the bank’s own clients, with no licence. Needs the client certificate "
                      "and client ID that the bank issues for its API; to pay, also a user ID and "
                      "that user’s signing certificate."),
  .origin = "https://api.ppfbanka.cz",
  .fields = fields,
  .history_years = 2,
  .order_kinds = (1 << TOLAR_N_ORDER_KINDS) - 1,
  .refuses_repeats = TRUE,
  .get_capabilities = get_capabilities,
  .list_accounts = tolar_ppf_list_accounts,
  .get_balance = tolar_ppf_get_balance,
  .list_transactions = tolar_ppf_list_transactions,
  .pack_order = tolar_ppf_pack_order,
  .send_order = tolar_ppf_send_order,
  .refresh_order = tolar_ppf_refresh_order,
  .describe_status = tolar_ppf_describe_status,
};
