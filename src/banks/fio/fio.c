#include <glib/gi18n.h>
#include <string.h>

#include "banks/fio/fio-private.h"
#include "banks/pace.h"
#include "core/values/text.h"

#define PAUSE_SECONDS 30
#define ADVANCED N_ ("Advanced")

static const TolarBankField fields[] = {
  { FIO_KEY_TOKEN, N_ ("Token"), TOLAR_FIELD_SECRET,
    TOLAR_FIELD_REQUIRED | TOLAR_FIELD_CHANGEABLE },
  { TOLAR_KEY_API_URL, N_ ("Another API server"), TOLAR_FIELD_TEXT, 0, ADVANCED },
  { TOLAR_KEY_CA_FILE, N_ ("Trust only this authority"), TOLAR_FIELD_FILE, TOLAR_FIELD_CHANGEABLE,
    ADVANCED },
  { NULL },
};

char *
tolar_fio_build_url (TolarSession *session, const char *path)
{
  return g_strconcat (tolar_bank_get_origin (session->bank, session->connection), "/v1/rest/", path,
                      NULL);
}

gboolean
tolar_fio_wait_turn (TolarSession *session, GError **error)
{
  return tolar_pace_wait (session, PAUSE_SECONDS, error);
}

gboolean
tolar_fio_send (TolarSession *session, TolarRequest request, TolarReply *reply, GError **error)
{
  request.has_secret_path = TRUE;
  tolar_reply_clear (reply);

  gboolean ok = tolar_http_send (session->http, &request, reply, session->cancellable, error);
  tolar_pace_note (session, reply->was_sent);
  session->is_down = !reply->was_sent;
  session->retry_after = MAX (reply->retry_after, 0);
  return ok;
}

static gboolean
fail_status (TolarSession *session, guint status, GError **error)
{
  switch (status) {
  case 409:
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("Fio allows one request in 30 seconds, and something else has just used "
                          "this token. Try again later."));
  case 413:
    return tolar_fail (error, TOLAR_ERROR_REFUSED, _ ("Fio finds the request too large."));
  case 422:
    return tolar_fail (error, TOLAR_ERROR_HISTORY_LOCKED, "%s", _ (tolar_bank_fio.unlock_advice));
  case 500:
    return tolar_fail (error, TOLAR_ERROR_REFUSED,
                       _ ("Fio does not know the token. A new one starts to work after five "
                          "minutes, and lasts at most 180 days."));
  default:
    return tolar_session_fail_status (session, status, error);
  }
}

gboolean
tolar_fio_fail (TolarSession *session, guint status, const TolarFioAnswer *answer, GError **error)
{
  g_autofree char *quote = tolar_session_quote (session, answer->messages);

  if (tolar_fio_answer_is_outage (answer)) {
    session->is_down = TRUE;
    g_set_error_literal (error, TOLAR_ERROR, TOLAR_ERROR_TEMPORARY,
                         _ ("Fio banka has an outage. Try again later."));
  } else {
    fail_status (session, status, error);
  }
  if (quote != NULL)
    tolar_error_add_detail (error, _ ("The bank said: %s"), quote);
  return FALSE;
}

static TolarCapabilities
get_capabilities (const TolarConnection *connection)
{
  return TOLAR_CAN_READ | TOLAR_CAN_PAY;
}

static gboolean
check_values (GHashTable *values, GError **error)
{
  char *token = g_strstrip (g_hash_table_lookup (values, FIO_KEY_TOKEN));

  return (*token && token[strspn (token, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS)] == '\0') ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("A token is 64 letters and digits. Copy the whole of it."));
}

const TolarBank tolar_bank_fio = {
  .id = "fio",
  .name = "Fio banka",
  .requirements = N_ ("For any client. Make a token in internet banking, under Settings → API, and "
                      "paste it here. Orders need a token that may pay."),
  .unlock_advice =
      N_ ("Fio serves history older than 90 days for ten minutes after you click the token’s "
          "padlock in internet banking, under Settings → API, and confirm it."),
  .origin = "https://fioapi.fio.cz",
  .fields = fields,
  .history_years = 10,
  .free_days = FIO_FREE_DAYS,
  .order_kinds = 1 << TOLAR_ORDER_DOMESTIC | 1 << TOLAR_ORDER_SEPA,
  .get_capabilities = get_capabilities,
  .check_values = check_values,
  .list_accounts = tolar_fio_list_accounts,
  .get_balance = tolar_fio_get_balance,
  .list_transactions = tolar_fio_list_transactions,
  .pack_order = tolar_fio_pack_order,
  .wait_turn = tolar_fio_wait_turn,
  .send_order = tolar_fio_send_order,
  .describe_status = tolar_fio_describe_status,
};
