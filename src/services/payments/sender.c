#include "services/payments/sender.h"

#include <glib/gi18n.h>

#include "banks/session.h"
#include "core/payments/order-fields.h"
#include "services/connections/lookup.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"

TolarConnection *
tolar_find_connection_of (TolarWorkspace *workspace, const TolarOrder *order)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (workspace->store, NULL);
  const TolarAccount *account = accounts ? tolar_accounts_get (accounts, order->account_id) : NULL;

  return account ? tolar_get_connection (workspace, account->connection_id, NULL) : NULL;
}

gboolean
tolar_check_sender (const TolarConnection *connection, const TolarAccount *account,
                    TolarOrderKind kind, GError **error)
{
  const TolarBank *bank = connection ? tolar_bank_find (connection->bank) : NULL;

  if (account == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The order’s account no longer exists."));
  if (bank == NULL || bank->send_order == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Tolar cannot send orders from %s. Save the draft as a file for "
                          "internet banking, or pay it by its QR code."),
                       tolar_account_get_number (account));
  if (!tolar_connection_can (connection, TOLAR_CAN_PAY))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("To pay, the connection “%s” needs a user ID and a signing certificate."),
                       connection->name);
  return (bank->order_kinds & 1U << kind) ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Tolar cannot send this kind of order to %s."),
                     bank->name);
}

gboolean
tolar_order_has_status (const TolarOrder *order, const TolarConnection *connection)
{
  const TolarBank *bank = connection ? tolar_bank_find (connection->bank) : NULL;

  return order->bank_state == TOLAR_ORDER_ACCEPTED && order->bank_id && bank && bank->refresh_order;
}

gboolean
tolar_order_awaits_status (const TolarOrder *order, const TolarConnection *connection)
{
  return tolar_order_has_status (order, connection) && order->problem == NULL;
}

const char *
tolar_bank_get_unknown_advice (const TolarBank *bank)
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
  if (order->state == TOLAR_ORDER_UNKNOWN && !bank->refuses_repeats)
    return tolar_fail (error, TOLAR_ERROR_OUTCOME_UNKNOWN, "%s",
                       tolar_bank_get_unknown_advice (bank));
  if (order->is_template)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("A template cannot be sent. Repeat it to make a draft."));
  if (order->state == TOLAR_ORDER_REJECTED || order->state == TOLAR_ORDER_CANCELLED)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The order has ended unpaid. Repeat it to make a new draft."));
  /* An unknown order goes again exactly as it was, even if its date has passed. */
  return order->state != TOLAR_ORDER_DRAFT || tolar_order_check (order, NULL, error);
}

gboolean
tolar_pack_order (TolarSession *session, const TolarAccount *account, const TolarOrder *order,
                  TolarIdentity *signer, TolarParcel *out_parcel, GError **error)
{
  return tolar_check_sender (session->connection, account, order->kind, error) &&
         check_sendable (session->bank, order, error) &&
         session->bank->pack_order (session, account, order, signer, out_parcel, error);
}
