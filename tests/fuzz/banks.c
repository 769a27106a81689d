/* Runs a bank's client against bytes in place of a server. The linker's --wrap puts the functions
 * below in place of the network, the keyring and the waiting; see tests/meson.build. */

#include "banks/cnb/cnb.h"
#include "banks/pace.h"
#include "banks/registry.h"
#include "parsers.h"

#define NOWHERE "https://127.0.0.1:1"

static GBytes *reply_body;
static guint reply_status;

gboolean __wrap_tolar_http_send (TolarHttp *http, const TolarRequest *request, TolarReply *reply);
TolarHttp *__wrap_tolar_http_new (void);
void __wrap_tolar_http_free (TolarHttp *http);
char *__wrap_tolar_keyring_require (void);
gboolean __wrap_tolar_pace_wait (void);
void __wrap_tolar_pace_note (void);

gboolean
__wrap_tolar_http_send (TolarHttp *http, const TolarRequest *request, TolarReply *reply)
{
  *reply = (TolarReply){
    .was_sent = TRUE, .status = reply_status, .retry_after = -1, .body = g_bytes_ref (reply_body)
  };
  return TRUE;
}

TolarHttp *
__wrap_tolar_http_new (void)
{
  return g_malloc (1);
}

void
__wrap_tolar_http_free (TolarHttp *http)
{
  g_free (http);
}

char *
__wrap_tolar_keyring_require (void)
{
  return g_strdup ("secret");
}

gboolean
__wrap_tolar_pace_wait (void)
{
  return TRUE;
}

void
__wrap_tolar_pace_note (void)
{
}

static gboolean
read_history (TolarSession *session)
{
  g_autoptr (GPtrArray) accounts = session->bank->list_accounts (session, NULL);
  g_autoptr (GPtrArray) items = tolar_transaction_array_new ();

  if (accounts == NULL || accounts->len == 0)
    return FALSE;

  gboolean ok =
      session->bank->get_balance (session, accounts->pdata[0], &(TolarBalance){ 0 }, NULL);
  ok &=
      session->bank->list_transactions (session, accounts->pdata[0], session->period, items, NULL);
  for (guint i = 0; i < items->len; i++)
    fuzz_use_transaction (items->pdata[i]);
  return ok && items->len > 0;
}

static gboolean
send_order (TolarSession *session, guint status)
{
  g_auto (TolarAnswer) answer = { 0 }, later = { 0 };
  g_autoptr (GError) error = NULL;
  TolarParcel parcel = { (char *) NOWHERE, (char *) "order" };

  reply_status = status;

  TolarDelivery delivery = session->bank->send_order (session, &parcel, &answer, &error);
  g_assert_true (error == NULL || g_utf8_validate (error->message, -1, NULL));
  if (delivery == TOLAR_DELIVERY_TAKEN && session->bank->refresh_order)
    session->bank->refresh_order (session, answer.bank_id, &later, NULL);
  return delivery != TOLAR_DELIVERY_UNKNOWN;
}

gboolean
fuzz_call_bank (const char *bank, GBytes *reply)
{
  g_autoptr (TolarConnection) connection = tolar_connection_new ("uuid", "name", bank);
  g_autoptr (TolarSession) session =
      tolar_session_new (tolar_bank_find (connection->bank), connection, "/nonexistent", NULL);

  tolar_connection_set (connection, TOLAR_KEY_API_URL, NOWHERE);
  session->period = (TolarDateRange){ tolar_date_today () - 30, tolar_date_today () };
  reply_body = reply;
  reply_status = 200;

  gboolean ok = read_history (session);
  ok |= send_order (session, 200);
  send_order (session, 400);
  return ok;
}

gboolean
fuzz_fetch_rates (GBytes *reply)
{
  reply_body = reply;
  reply_status = 200;

  g_autoptr (GArray) rates = tolar_cnb_fetch_year (&(TolarRateSource){ NOWHERE }, 2026, NULL, NULL);
  return rates != NULL;
}
