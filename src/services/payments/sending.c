/* At most once: an order is on the disk as "sending" before its first byte leaves, and leaves that
 * state only for what the bank's answer proves. */

#include "services/payments/sending.h"

#include <glib/gi18n.h>

#include "banks/registry.h"
#include "services/connections/connections.h"
#include "services/connections/credentials.h"
#include "services/connections/health.h"
#include "services/payments/outbox-private.h"
#include "services/payments/outbox.h"
#include "store/connections/connections.h"
#include "store/history/accounts.h"
#include "store/payments/orders.h"

struct TolarCourier {
  TolarWorkspace *workspace;
  TolarConnection *connection;
  TolarSession *session;
  TolarIdentity *signer;
};

static TolarAccount *
get_account (TolarWorkspace *workspace, const TolarOrder *order, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_accounts (workspace->store, error);

  for (guint i = 0; accounts && i < accounts->len; i++)
    if (((TolarAccount *) accounts->pdata[i])->id == order->account_id)
      return g_ptr_array_steal_index (accounts, i);
  return accounts ? tolar_fail_null (error, TOLAR_ERROR_INVALID,
                                     _ ("The order’s account no longer exists."))
                  : NULL;
}

TolarConnection *
tolar_find_sender (TolarWorkspace *workspace, const TolarOrder *order, GError **error)
{
  g_autoptr (TolarAccount) account = get_account (workspace, order, error);

  if (account == NULL)
    return NULL;

  g_autoptr (TolarConnection) connection =
      tolar_get_connection (workspace, account->connection_id, NULL);
  if (tolar_connection_can (connection, TOLAR_CAN_PAY))
    return g_steal_pointer (&connection);
  if (connection && tolar_bank_find (connection->bank)->send_order)
    return tolar_fail_null (
        error, TOLAR_ERROR_INVALID,
        _ ("To pay, the connection “%s” needs a user ID and a signing certificate."),
        connection->name);
  return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                          _ ("Tolar cannot send orders from %s. Save the draft as a file for "
                             "internet banking, or pay it by its QR code."),
                          tolar_account_get_number (account));
}

TolarUnlock
tolar_connection_get_unlock (const TolarConnection *connection)
{
  if (tolar_credentials_signer_is_token (connection))
    return TOLAR_UNLOCK_PIN;
  return tolar_credentials_signer_needs_password (connection) ? TOLAR_UNLOCK_PASSWORD
                                                              : TOLAR_UNLOCK_NOTHING;
}

/* What to do about an order that may have arrived. */
static const char *
get_unknown_advice (const TolarBank *bank)
{
  return bank->refuses_repeats
             ? _ ("It is unknown whether the bank has the order, and Tolar will not send it again "
                  "by itself. You can: it keeps its reference, so the bank pays it only once.")
             : _ ("It is unknown whether the bank has the order, and it would take a second one "
                  "for a new payment. Look for it in internet banking first, then mark it as paid "
                  "or not paid.");
}

static gboolean
check_sendable (const TolarBank *bank, const TolarOrder *order, GError **error)
{
  if (!(bank->order_kinds & 1U << order->kind))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Tolar cannot send this kind of order to %s."), bank->name);
  if (order->state == TOLAR_ORDER_UNKNOWN && !bank->refuses_repeats)
    return tolar_fail (error, TOLAR_ERROR_OUTCOME_UNKNOWN, "%s", get_unknown_advice (bank));
  if (order->is_template)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("A template cannot be sent. Repeat it to make a draft."));
  if (order->state == TOLAR_ORDER_REJECTED || order->state == TOLAR_ORDER_CANCELLED)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The order has ended unpaid. Repeat it to make a new draft."));
  /* An unknown order goes again exactly as it was, even if its date has passed. */
  return order->state != TOLAR_ORDER_DRAFT || tolar_order_check (order, NULL, error);
}

static gboolean
pack (TolarWorkspace *workspace, TolarSession *session, const TolarOrder *order,
      TolarIdentity *signer, TolarParcel *out_parcel, GError **error)
{
  g_autoptr (TolarAccount) account =
      check_sendable (session->bank, order, error) ? get_account (workspace, order, error) : NULL;

  return account && session->bank->pack_order (session, account, order, signer, out_parcel, error);
}

gboolean
tolar_preview_order (TolarWorkspace *workspace, const TolarOrder *order, TolarParcel *out_parcel,
                     GError **error)
{
  g_autoptr (TolarConnection) connection = tolar_find_sender (workspace, order, error);
  g_autoptr (TolarSession) session =
      connection
          ? tolar_session_new (tolar_bank_find (connection->bank), connection, workspace->dir, NULL)
          : NULL;

  return session && pack (workspace, session, order, NULL, out_parcel, error);
}

static gboolean
unlock_signer (TolarCourier *courier, const char *password, GError **error)
{
  static const char *const learned[] = { TOLAR_KEY_SIGNER_NAME, TOLAR_KEY_SIGNER_EXPIRY };

  courier->signer =
      tolar_credentials_unlock_signer (courier->workspace, courier->connection, password, error);
  for (gsize i = 0; courier->signer && i < G_N_ELEMENTS (learned); i++)
    if (!tolar_store_save_setting (courier->workspace->store, courier->connection->id, learned[i],
                                   tolar_connection_get (courier->connection, learned[i]), error))
      return FALSE;
  return courier->signer != NULL;
}

TolarCourier *
tolar_courier_new (TolarWorkspace *workspace, gint64 connection_id, const char *password,
                   GError **error)
{
  g_autoptr (TolarCourier) courier = g_new0 (TolarCourier, 1);

  courier->workspace = workspace;
  courier->connection = tolar_get_connection (workspace, connection_id, error);
  if (courier->connection == NULL || (tolar_connection_can (courier->connection, TOLAR_CAN_SIGN) &&
                                      !unlock_signer (courier, password, error)))
    return NULL;
  /* No cancellable: breaking a request off could only make its outcome unknown. */
  courier->session = tolar_credentials_open_session (workspace, courier->connection, NULL, error);
  return courier->session ? g_steal_pointer (&courier) : NULL;
}

void
tolar_courier_free (TolarCourier *courier)
{
  g_clear_pointer (&courier->signer, tolar_identity_free);
  g_clear_pointer (&courier->session, tolar_session_free);
  g_clear_pointer (&courier->connection, tolar_connection_free);
  g_free (courier);
}

const TolarConnection *
tolar_courier_get_connection (TolarCourier *courier)
{
  return courier->connection;
}

static gboolean
fail_unknown (TolarCourier *courier, const char *cause, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_OUTCOME_UNKNOWN, "%s\n%s",
                     get_unknown_advice (courier->session->bank), tolar_text_or (cause, ""));
}

static gboolean
is_at_bank (const TolarOrder *order)
{
  return order->state == TOLAR_ORDER_ACCEPTED || order->state == TOLAR_ORDER_DONE;
}

/* Returns the order as "sending", on the disk. NULL with no error means that the bank has it. */
static TolarOrder *
claim (TolarCourier *courier, const TolarOrder *reviewed, GError **error)
{
  TolarStore *store = courier->workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (TolarOrder) order = unit ? tolar_store_get_order (store, reviewed->id, error) : NULL;

  if (order == NULL || is_at_bank (order))
    return NULL;

  gboolean has_moved = order->state != reviewed->state || order->attempts != reviewed->attempts;
  if (has_moved && order->state == TOLAR_ORDER_UNKNOWN) {
    fail_unknown (courier, order->problem, error);
    return NULL;
  }
  if (has_moved || !tolar_order_has_same_content (order, reviewed))
    return tolar_fail_null (
        error, TOLAR_ERROR_FAILED,
        _ ("The order was changed or sent elsewhere meanwhile. Look at it again."));

  order->state = TOLAR_ORDER_SENDING;
  order->attempts++;
  tolar_order_set_problem (order, TOLAR_ORDER_FIELD_NONE, NULL);
  return tolar_store_save_order_progress (store, order, error) && tolar_unit_commit (unit, error)
             ? g_steal_pointer (&order)
             : NULL;
}

static TolarOrderState
decide_state (TolarDelivery delivery, const TolarOrder *order, gboolean may_have_arrived)
{
  switch (delivery) {
  case TOLAR_DELIVERY_TAKEN:
    return order->state;
  case TOLAR_DELIVERY_DUPLICATE:
    return TOLAR_ORDER_ACCEPTED;
  /* A refusal of a second request says nothing about the first. */
  case TOLAR_DELIVERY_REFUSED:
    return may_have_arrived ? TOLAR_ORDER_UNKNOWN : TOLAR_ORDER_REJECTED;
  case TOLAR_DELIVERY_FAILED:
    return may_have_arrived ? TOLAR_ORDER_UNKNOWN : TOLAR_ORDER_DRAFT;
  default:
    return TOLAR_ORDER_UNKNOWN;
  }
}

gboolean
tolar_courier_send (TolarCourier *courier, const TolarOrder *reviewed, GError **error)
{
  TolarWorkspace *workspace = courier->workspace;
  g_auto (TolarParcel) parcel = { 0 };
  g_autoptr (GError) cause = NULL;

  if (is_at_bank (reviewed))
    return TRUE;
  if (courier->session->is_down)
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("Not sent, because the bank cannot take orders now. Try again later."));
  if (!pack (workspace, courier->session, reviewed, courier->signer, &parcel, error) ||
      (courier->session->bank->wait_turn &&
       !courier->session->bank->wait_turn (courier->session, error)))
    return FALSE;

  g_autoptr (TolarLock) lock = tolar_lock_take (workspace, TOLAR_SEND_LOCK, NULL, error);
  if (lock == NULL || !tolar_outbox_abandon_sending (workspace, error))
    return FALSE;

  g_autoptr (TolarOrder) order = claim (courier, reviewed, &cause);
  if (order == NULL)
    return cause == NULL || tolar_error_pass (error, &cause);

  g_auto (TolarAnswer) answer = { 0 };
  TolarDelivery delivery =
      courier->session->bank->send_order (courier->session, &parcel, &answer, &cause);
  order->state = answer.state;
  order->problem_field = answer.field;
  tolar_text_set (&order->bank_id, answer.bank_id);
  tolar_text_set (&order->bank_status, answer.status);
  order->state = decide_state (delivery, order, reviewed->state == TOLAR_ORDER_UNKNOWN);
  tolar_text_set (&order->problem, cause ? cause->message : NULL);

  g_autoptr (GError) unsaved = NULL;
  if (!tolar_store_save_order_progress (workspace->store, order, &unsaved))
    return fail_unknown (courier, unsaved->message, error);
  if (order->state == TOLAR_ORDER_UNKNOWN)
    return fail_unknown (courier, order->problem, error);
  if (cause != NULL)
    return tolar_error_pass (error, &cause);
  return is_at_bank (order) || tolar_fail (error, TOLAR_ERROR_REFUSED, "%s\n%s",
                                           tolar_order_describe_state (order), order->bank_status);
}
