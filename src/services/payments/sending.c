/* At most once: an order is on the disk as "sending" before its first byte leaves, and leaves that
 * state only for what the bank's answer proves. */

#include "services/payments/sending.h"

#include <glib/gi18n.h>

#include "banks/registry.h"
#include "services/connections/credentials.h"
#include "services/connections/lookup.h"
#include "services/payments/order-text.h"
#include "services/payments/outbox-private.h"
#include "services/payments/sender.h"
#include "store/connections/connections.h"
#include "store/history/accounts.h"
#include "store/payments/links.h"
#include "store/payments/orders.h"

struct TolarCourier {
  TolarWorkspace *workspace;
  TolarConnection *connection;
  TolarSession *session;
  TolarIdentity *signer;
  gint64 verified_revision; /* of the database; -1 for none */
};

TolarUnlock
tolar_connection_get_unlock (const TolarConnection *connection)
{
  if (tolar_credentials_signer_is_token (connection))
    return TOLAR_UNLOCK_PIN;
  return tolar_credentials_signer_needs_password (connection) ? TOLAR_UNLOCK_PASSWORD
                                                              : TOLAR_UNLOCK_NOTHING;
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
  courier->verified_revision = -1;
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

gboolean
tolar_courier_verify (TolarCourier *courier, GPtrArray *review, GError **error)
{
  TolarWorkspace *workspace = courier->workspace;
  /* Another process may be sending one of them. */
  g_autoptr (TolarLock) lock = tolar_outbox_lock (workspace, error);
  gint64 revision = tolar_workspace_get_revision (workspace);

  if (lock == NULL || !tolar_review_verify (workspace, review, error))
    return FALSE;
  courier->verified_revision = revision;
  return TRUE;
}

static gboolean
sign (TolarCourier *courier, const TolarReviewed *reviewed, TolarParcel *out_parcel, GError **error)
{
  g_autoptr (GPtrArray) accounts =
      tolar_store_list_bare_accounts (courier->workspace->store, error);

  if (accounts == NULL ||
      !tolar_pack_order (courier->session,
                         tolar_accounts_get (accounts, reviewed->order->account_id),
                         reviewed->order, courier->signer, out_parcel, error))
    return FALSE;
  return (g_strcmp0 (out_parcel->body, reviewed->parcel.body) == 0 &&
          g_strcmp0 (out_parcel->url, reviewed->parcel.url) == 0) ||
         tolar_fail (error, TOLAR_ERROR_FAILED,
                     _ ("Order %lld has changed since it was reviewed. Review it again."),
                     (long long) reviewed->order->id);
}

/* Returns the order as "sending", on the disk, unless the bank has it. */
static TolarOrder *
claim (TolarCourier *courier, const TolarReviewed *reviewed, GError **error)
{
  TolarWorkspace *workspace = courier->workspace;
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (GPtrArray) review = g_ptr_array_new ();

  g_ptr_array_add (review, (gpointer) reviewed);
  if (unit == NULL || (tolar_workspace_get_revision (workspace) != courier->verified_revision &&
                       !tolar_review_verify (workspace, review, error)))
    return NULL;

  g_autoptr (TolarOrder) order = tolar_reviewed_reload (workspace, reviewed, error);
  if (order == NULL || tolar_order_is_at_bank (order))
    return g_steal_pointer (&order);

  gboolean is_first = order->state == TOLAR_ORDER_DRAFT;
  if (!tolar_store_log (workspace->store, order, (TolarEvent){ TOLAR_EVENT_SENT }, error) ||
      (is_first && !tolar_store_exclude_known (workspace->store, order, error)) ||
      !tolar_unit_commit (unit, error))
    return NULL;
  return g_steal_pointer (&order);
}

/* TRUE if it was made into another payment, and never was this one. */
static gboolean
is_another_payment (const TolarOrder *order)
{
  for (guint i = 0; order->earlier && i < order->earlier->len; i++)
    if (tolar_order_is_same_payment (order, order->earlier->pdata[i]))
      return FALSE;
  return order->earlier != NULL;
}

/* The bank has the reference. That proves the order only if no other content can have had it. */
static void
read_duplicate (const TolarOrder *order, TolarEvent *event)
{
  gboolean is_resent = order->state != TOLAR_ORDER_DRAFT;

  if (!order->is_restored && !order->has_clashed && (is_resent || !order->is_edited)) {
    event->answer.state = TOLAR_ORDER_ACCEPTED;
    event->text =
        _ ("The bank has this order, but cannot be asked about it. Its transaction will close it.");
    return;
  }
  event->kind = TOLAR_EVENT_CLASHED;
  if (!is_resent && is_another_payment (order)) {
    event->answer.state = TOLAR_ORDER_REJECTED;
    event->text = _ ("An earlier version of this order is at the bank, and this one is not. See in "
                     "internet banking what the bank has, before you repeat it.");
  } else {
    event->answer.state = TOLAR_ORDER_UNKNOWN;
    event->text =
        _ ("The bank already has an order with this reference: this one, or an earlier version of "
           "it. Look for it in internet banking, then mark it as paid or not paid.");
  }
}

/* What the delivery proves of @order, as it was before. Borrows from its arguments. */
static TolarEvent
read_delivery (const TolarOrder *order, TolarDelivery delivery, const TolarAnswer *answer,
               const GError *cause)
{
  TolarEvent event = { TOLAR_EVENT_ANSWERED, cause ? cause->message : NULL, *answer };

  if (delivery == TOLAR_DELIVERY_TAKEN)
    return event;
  if (delivery == TOLAR_DELIVERY_DUPLICATE)
    read_duplicate (order, &event);
  /* A refusal of a second request says nothing about the first. */
  else if (delivery == TOLAR_DELIVERY_UNKNOWN || order->state != TOLAR_ORDER_DRAFT)
    event.answer.state = TOLAR_ORDER_UNKNOWN;
  else
    event.answer.state =
        delivery == TOLAR_DELIVERY_REFUSED ? TOLAR_ORDER_REJECTED : TOLAR_ORDER_DRAFT;
  return event;
}

static gboolean
note_answer (TolarStore *store, TolarOrder *order, TolarEvent event, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  return unit && tolar_store_log (store, order, event, error) && tolar_unit_commit (unit, error);
}

static gboolean
fail_unknown (TolarCourier *courier, const char *cause, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_OUTCOME_UNKNOWN, "%s\n%s",
                     tolar_bank_get_unknown_advice (courier->session->bank),
                     tolar_text_or (cause, ""));
}

static gboolean
deliver (TolarCourier *courier, const TolarOrder *before, TolarOrder *order,
         const TolarParcel *parcel, GError **error)
{
  g_auto (TolarAnswer) answer = { 0 };
  g_autoptr (GError) cause = NULL;
  g_autoptr (GError) unsaved = NULL;
  TolarDelivery delivery =
      courier->session->bank->send_order (courier->session, parcel, &answer, &cause);
  TolarEvent event = read_delivery (before, delivery, &answer, cause);

  if (!note_answer (courier->workspace->store, order, event, &unsaved))
    return fail_unknown (courier, unsaved->message, error);
  if (event.kind == TOLAR_EVENT_CLASHED)
    return tolar_fail (error,
                       order->state == TOLAR_ORDER_UNKNOWN ? TOLAR_ERROR_OUTCOME_UNKNOWN
                                                           : TOLAR_ERROR_REFUSED,
                       "%s", event.text);
  if (order->state == TOLAR_ORDER_UNKNOWN)
    return fail_unknown (courier, order->problem, error);
  if (cause != NULL)
    return tolar_error_pass (error, &cause);
  return tolar_order_is_at_bank (order) ||
         tolar_fail (error, TOLAR_ERROR_REFUSED, "%s\n%s", tolar_order_describe_state (order),
                     order->bank_status);
}

gboolean
tolar_courier_send (TolarCourier *courier, const TolarReviewed *reviewed, GError **error)
{
  const TolarBank *bank = courier->session->bank;
  g_auto (TolarParcel) parcel = { 0 };

  if (tolar_order_is_at_bank (reviewed->order))
    return TRUE;
  g_return_val_if_fail (reviewed->connection_id == courier->connection->id, FALSE);
  if (courier->session->is_down)
    return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                       _ ("Not sent, because the bank cannot take orders now. Try again later."));
  if (!sign (courier, reviewed, &parcel, error) ||
      (bank->wait_turn && !bank->wait_turn (courier->session, error)))
    return FALSE;

  g_autoptr (TolarLock) lock = tolar_outbox_lock (courier->workspace, error);
  g_autoptr (TolarOrder) order = lock ? claim (courier, reviewed, error) : NULL;
  return order && (tolar_order_is_at_bank (order) ||
                   deliver (courier, reviewed->order, order, &parcel, error));
}
