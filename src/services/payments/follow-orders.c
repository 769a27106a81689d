#include "services/payments/follow-orders.h"

#include <glib/gi18n.h>

#include "services/payments/linking.h"
#include "services/payments/order-text.h"
#include "services/payments/sender.h"
#include "store/history/accounts.h"
#include "store/payments/orders.h"

/* For this long, the bank is asked even about what the user or a transaction has closed. */
#define DAYS_OF_SECOND_OPINION 60

/* Oldest first. */
static GPtrArray *
list_own_orders (TolarStore *store, gint64 connection_id, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, error);
  g_autoptr (GPtrArray) all = accounts ? tolar_store_list_orders (store, error) : NULL;
  GPtrArray *own = all ? tolar_order_array_new () : NULL;

  for (guint i = all ? all->len : 0; i > 0; i--) {
    const TolarAccount *account =
        tolar_accounts_get (accounts, ((TolarOrder *) all->pdata[i - 1])->account_id);

    if (account && account->connection_id == connection_id)
      g_ptr_array_add (own, g_steal_pointer (&all->pdata[i - 1]));
  }
  return own;
}

static void
tell (GPtrArray *news, const TolarOrder *order, const char *text)
{
  g_autofree char *amount = tolar_money_display (order->amount);

  /* Translators: an order's number, its payee and amount, and what became of it. */
  g_ptr_array_add (news, g_strdup_printf (_ ("Order %lld (%s, %s): %s"), (long long) order->id,
                                          tolar_order_get_title (order), amount, text));
}

static gboolean
is_news (const TolarOrder *order, const TolarEvent *event)
{
  return event->answer.state != order->state ||
         g_strcmp0 (event->answer.status, order->bank_status) != 0 ||
         g_strcmp0 (event->text, order->problem) != 0;
}

/* The bank's word outranks the user's, and a link. */
static gboolean
note_answer (TolarStore *store, const TolarOrder *asked, TolarEvent event, GPtrArray *news,
             GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (TolarOrder) order = unit ? tolar_store_get_order (store, asked->id, error) : NULL;

  if (order == NULL || g_strcmp0 (order->bank_id, asked->bank_id) != 0 || !is_news (order, &event))
    return order != NULL;
  if (order->is_linked && event.answer.state != TOLAR_ORDER_DONE &&
      !tolar_unlink_order (store, order, TOLAR_EVENT_UNLINKED, error))
    return FALSE;
  if (!tolar_store_log (store, order, event, error) || !tolar_unit_commit (unit, error))
    return FALSE;
  if (order->is_unseen) {
    g_autofree char *reason =
        g_strdup_printf ("%s (%s)", tolar_order_describe_state (order), order->bank_status);
    tell (news, order, reason);
  }
  return TRUE;
}

static gboolean
refresh (TolarStore *store, TolarSession *session, const TolarOrder *order, GPtrArray *news,
         GError **error)
{
  g_auto (TolarAnswer) answer = { 0 };
  g_autoptr (GError) cause = NULL;

  if (session->bank->refresh_order (session, order->bank_id, &answer, &cause))
    return note_answer (store, order, (TolarEvent){ TOLAR_EVENT_ANSWERED, NULL, answer }, news,
                        error);

  gboolean is_lasting =
      tolar_error_is (cause, TOLAR_ERROR_REFUSED) || tolar_error_is (cause, TOLAR_ERROR_BAD_REPLY);
  if (is_lasting && order->state != TOLAR_ORDER_ACCEPTED)
    return TRUE;
  /* With this in its log, the user or the history may close it. */
  if (is_lasting)
    note_answer (store, order,
                 (TolarEvent){ TOLAR_EVENT_ANSWERED,
                               cause->message,
                               { order->state, .status = order->bank_status } },
                 news, NULL);
  g_prefix_error (&cause, _ ("Order %s: "), order->reference);
  return tolar_error_pass (error, &cause);
}

gboolean
tolar_refresh_orders (TolarStore *store, TolarSession *session, GPtrArray *news, GError **error)
{
  g_autoptr (GPtrArray) orders = list_own_orders (store, session->connection->id, error);
  gboolean ok = orders != NULL;

  for (guint i = 0; orders && i < orders->len && !session->is_down; i++) {
    const TolarOrder *order = orders->pdata[i];

    if (tolar_order_has_status (order, session->connection) &&
        (order->state == TOLAR_ORDER_ACCEPTED ||
         tolar_date_today () <= order->date + DAYS_OF_SECOND_OPINION))
      ok &= refresh (store, session, order, news, ok ? error : NULL);
  }
  return ok;
}

gboolean
tolar_follow_orders (TolarStore *store, gint64 connection_id, GPtrArray *news, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (GPtrArray) orders = NULL;

  if (unit == NULL || !tolar_link_orders (store, TOLAR_NO_NEWS, error) ||
      !(orders = list_own_orders (store, connection_id, error)))
    return FALSE;
  for (guint i = 0; i < orders->len; i++)
    if (tolar_order_get_question (orders->pdata[i]))
      tell (news, orders->pdata[i], tolar_order_get_question (orders->pdata[i]));
  return tolar_unit_commit (unit, error);
}
