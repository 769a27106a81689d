/* What became of the orders that a bank has taken. */

#include <glib/gi18n.h>

#include "services/sync/sync-private.h"
#include "store/history/accounts.h"
#include "store/payments/orders.h"

static gboolean
link_to_history (TolarStore *store, const TolarOrder *order, GError **error)
{
  if (!tolar_store_link_order (store, order, error))
    return FALSE;
  if (order->state == TOLAR_ORDER_DONE)
    return TRUE;

  g_autoptr (TolarOrder) linked = tolar_store_get_order (store, order->id, error);
  if (linked == NULL || linked->transaction_id == 0)
    return linked != NULL;
  linked->state = TOLAR_ORDER_DONE;
  return tolar_store_save_order_progress (store, linked, error);
}

static gboolean
refresh (TolarSession *session, TolarOrder *order, GError **error)
{
  g_auto (TolarAnswer) answer = { 0 };

  if (!session->bank->refresh_order (session, order->bank_id, &answer, error))
    return FALSE;
  order->state = answer.state;
  tolar_text_set (&order->bank_status, answer.status);
  return TRUE;
}

static gboolean
follow (TolarStore *store, TolarSession *session, TolarOrder *order, GError **error)
{
  if (order->state == TOLAR_ORDER_ACCEPTED && order->bank_id && session->bank->refresh_order &&
      !(refresh (session, order, error) && tolar_store_save_order_progress (store, order, error))) {
    g_prefix_error (error, _ ("Order %s: "), order->reference);
    return FALSE;
  }

  /* Of an order that cannot be asked about, only the history tells. */
  gboolean is_silent =
      order->state == TOLAR_ORDER_ACCEPTED && !(order->bank_id && session->bank->refresh_order);
  return order->transaction_id != 0 || !(is_silent || order->state == TOLAR_ORDER_DONE) ||
         link_to_history (store, order, error);
}

gboolean
tolar_follow_orders (TolarStore *store, TolarSession *session, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_accounts (store, error);
  g_autoptr (GPtrArray) orders = accounts ? tolar_store_list_orders (store, error) : NULL;
  gboolean ok = orders != NULL;

  for (guint i = orders ? orders->len : 0; i > 0 && !session->is_down; i--) {
    TolarOrder *order = orders->pdata[i - 1];
    const TolarAccount *account = tolar_accounts_get (accounts, order->account_id);

    if (account && account->connection_id == session->connection->id)
      ok &= follow (store, session, order, ok ? error : NULL);
  }
  return ok;
}
