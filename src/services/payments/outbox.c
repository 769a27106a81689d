#include <glib/gi18n.h>

#include "core/values/text.h"
#include "services/payments/linking.h"
#include "services/payments/outbox-private.h"
#include "services/payments/sender.h"
#include "store/history/transactions.h"
#include "store/payments/links.h"
#include "store/payments/orders.h"

#define UNDO_SECONDS 86400

static gboolean
has_sending (GPtrArray *orders)
{
  for (guint i = 0; i < orders->len; i++)
    if (((TolarOrder *) orders->pdata[i])->state == TOLAR_ORDER_SENDING)
      return TRUE;
  return FALSE;
}

/* Call it with the lock held. */
static gboolean
abandon_sending (TolarStore *store, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (GPtrArray) orders = unit ? tolar_store_list_sending (store, error) : NULL;
  TolarEvent silence = { TOLAR_EVENT_ANSWERED,
                         _ ("Tolar stopped while it was sending the order."),
                         { TOLAR_ORDER_UNKNOWN } };

  for (guint i = 0; orders && i < orders->len; i++)
    if (!tolar_store_log (store, orders->pdata[i], silence, error))
      return FALSE;
  return orders && tolar_unit_commit (unit, error);
}

TolarLock *
tolar_outbox_lock (TolarWorkspace *workspace, GError **error)
{
  g_autoptr (TolarLock) lock = tolar_lock_take (workspace, TOLAR_SEND_LOCK, NULL, error);

  return lock && abandon_sending (workspace->store, error) ? g_steal_pointer (&lock) : NULL;
}

static gboolean
recover (TolarWorkspace *workspace)
{
  g_autoptr (TolarLock) lock = tolar_lock_try (workspace, TOLAR_SEND_LOCK);

  return lock && abandon_sending (workspace->store, NULL);
}

void
tolar_outbox_recover (TolarWorkspace *workspace)
{
  g_autoptr (GPtrArray) sending = tolar_store_list_sending (workspace->store, NULL);

  if (sending && sending->len > 0)
    recover (workspace);
}

static gboolean
is_shown (const TolarOrder *order)
{
  return !order->is_deleted && order->account_id != 0;
}

static GPtrArray *
list (TolarWorkspace *workspace, gboolean wants_templates, GError **error)
{
  g_autoptr (GPtrArray) all = tolar_store_list_orders (workspace->store, error);

  if (all && has_sending (all) && recover (workspace)) {
    g_ptr_array_unref (all);
    all = tolar_store_list_orders (workspace->store, error);
  }
  if (all == NULL)
    return NULL;

  GPtrArray *orders = tolar_order_array_new ();
  for (guint i = 0; i < all->len; i++) {
    const TolarOrder *order = all->pdata[i];

    if (is_shown (order) && order->is_template == wants_templates)
      g_ptr_array_add (orders, g_steal_pointer (&all->pdata[i]));
  }
  return orders;
}

GPtrArray *
tolar_list_orders (TolarWorkspace *workspace, GError **error)
{
  return list (workspace, FALSE, error);
}

GPtrArray *
tolar_list_templates (TolarWorkspace *workspace, GError **error)
{
  return list (workspace, TRUE, error);
}

static TolarOrder *
get_shown (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (TolarOrder) order = tolar_store_get_order (store, id, error);

  if (order && !is_shown (order))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no order %lld."),
                            (long long) id);
  return g_steal_pointer (&order);
}

TolarOrder *
tolar_get_order (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarOrder) order = get_shown (workspace->store, id, error);

  if (order && order->state == TOLAR_ORDER_SENDING && recover (workspace))
    return get_shown (workspace->store, id, error);
  return g_steal_pointer (&order);
}

GPtrArray *
tolar_get_order_log (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarOrder) order = tolar_get_order (workspace, id, error);

  return order ? tolar_store_list_events (workspace->store, order, error) : NULL;
}

typedef gboolean (*Change) (TolarWorkspace *workspace, TolarOrder *order, gpointer data,
                            GError **error);

/* Reads the order and changes it in one unit. */
static gboolean
change (TolarWorkspace *workspace, gint64 id, Change make, gpointer data, GError **error)
{
  tolar_order_free (tolar_get_order (workspace, id, NULL)); /* its sender may have died */

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (TolarOrder) order = unit ? get_shown (workspace->store, id, error) : NULL;
  return order && make (workspace, order, data, error) && tolar_unit_commit (unit, error);
}

static gboolean
check_draft (const TolarOrder *order, GError **error)
{
  return order->state == TOLAR_ORDER_DRAFT ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("Order %lld is not a draft, so it cannot be changed."),
                     (long long) order->id);
}

static gboolean
edit (TolarWorkspace *workspace, TolarOrder *order, gpointer data, GError **error)
{
  TolarStore *store = workspace->store;
  TolarOrder *content = data;
  gboolean is_same_payment = tolar_order_is_same_payment (order, content);

  if (!g_str_equal (order->reference, content->reference))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is no order %lld."),
                       (long long) order->id);
  if (!check_draft (order, error))
    return FALSE;
  if (tolar_order_has_same_content (order, content) && order->problem == NULL &&
      tolar_order_count_doubts (order) == tolar_order_count_doubts (content))
    return TRUE;
  return tolar_store_set_payer (store, order, content->account_id, error) &&
         tolar_store_log (store, order, (TolarEvent){ TOLAR_EVENT_EDITED, .content = content },
                          error) &&
         (!order->handed_over || is_same_payment ||
          tolar_store_exclude_known (store, order, error));
}

static gboolean
add (TolarStore *store, TolarOrder *order, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  return unit && tolar_store_add_order (store, order, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_save_draft (TolarWorkspace *workspace, TolarOrder *order, GError **error)
{
  tolar_order_tidy (order);
  if (!tolar_order_check_fields (order, NULL, error))
    return FALSE;
  return order->id ? change (workspace, order->id, edit, order, error)
                   : add (workspace->store, order, error);
}

gboolean
tolar_keep_unfinished (TolarWorkspace *workspace, const TolarOrder *order, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  if (unit == NULL)
    return FALSE;

  g_autoptr (TolarOrder) draft = get_shown (store, order->id, NULL);
  g_autoptr (TolarOrder) content = tolar_order_copy (order);
  gboolean is_edit = draft && draft->state == TOLAR_ORDER_DRAFT &&
                     g_str_equal (draft->reference, order->reference);
  if (!is_edit) {
    tolar_order_free (draft);
    draft = tolar_order_new (order->kind, order->account_id);
    tolar_order_set_content (draft, order);
  }
  return (is_edit ? edit (workspace, draft, content, error)
                  : tolar_store_add_order (store, draft, error)) &&
         tolar_store_set_aside (store, draft->id, TRUE, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_set_aside (TolarWorkspace *workspace, GArray *ids, gboolean is_set_aside, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);

  for (guint i = 0; unit && i < ids->len; i++)
    if (!tolar_store_set_aside (workspace->store, g_array_index (ids, gint64, i), is_set_aside,
                                error))
      return FALSE;
  return unit && tolar_unit_commit (unit, error);
}

static gboolean
mend_date (TolarWorkspace *workspace, TolarOrder *order, gpointer data, GError **error)
{
  g_autoptr (TolarOrder) content = tolar_order_copy (order);

  content->date = tolar_order_get_nearest_date (order);
  return edit (workspace, order, content, error);
}

gboolean
tolar_mend_date (TolarWorkspace *workspace, gint64 id, GError **error)
{
  return change (workspace, id, mend_date, NULL, error);
}

static gboolean
release (TolarWorkspace *workspace, TolarOrder *order, gpointer field, GError **error)
{
  g_autoptr (TolarOrder) content = tolar_order_copy (order);

  tolar_order_release (content, *(TolarOrderField *) field);
  return edit (workspace, order, content, error);
}

gboolean
tolar_release_draft (TolarWorkspace *workspace, gint64 id, TolarOrderField field, GError **error)
{
  return change (workspace, id, release, &field, error);
}

static gboolean
delete_draft (TolarWorkspace *workspace, TolarOrder *order, gpointer data, GError **error)
{
  return check_draft (order, error) &&
         tolar_store_purge_drafts (workspace->store, tolar_clock_now () - UNDO_SECONDS, error) &&
         tolar_store_log (workspace->store, order, (TolarEvent){ TOLAR_EVENT_DELETED }, error);
}

gboolean
tolar_delete_draft (TolarWorkspace *workspace, gint64 id, GError **error)
{
  return change (workspace, id, delete_draft, NULL, error);
}

gboolean
tolar_undelete_draft (TolarWorkspace *workspace, gint64 id, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (TolarOrder) order = unit ? tolar_store_get_order (store, id, error) : NULL;

  if (order == NULL || !order->is_deleted)
    return order != NULL;
  return tolar_store_log (store, order, (TolarEvent){ TOLAR_EVENT_UNDELETED }, error) &&
         tolar_link_orders (store, TOLAR_NO_NEWS, error) && tolar_unit_commit (unit, error);
}

TolarOrder *
tolar_keep_template (TolarWorkspace *workspace, const TolarOrder *order, GError **error)
{
  g_autoptr (TolarOrder) template = tolar_order_repeat (order);

  template->is_template = TRUE;
  return add (workspace->store, template, error) ? g_steal_pointer (&template) : NULL;
}

static gboolean
settle (TolarWorkspace *workspace, TolarOrder *order, gpointer state, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarConnection) connection = tolar_find_connection_of (workspace, order);
  TolarEvent event = { TOLAR_EVENT_SETTLED, .answer.state = *(TolarOrderState *) state };

  if (!tolar_order_is_open (order) || order->state == TOLAR_ORDER_SENDING)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Order %lld is not open."),
                       (long long) order->id);
  if (tolar_order_awaits_status (order, connection))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The bank has order %lld, and each sync asks what became of it. To stop "
                          "it, cancel it in internet banking."),
                       (long long) order->id);
  return tolar_store_log (store, order, event, error) &&
         tolar_link_orders (store, TOLAR_NO_NEWS, error);
}

gboolean
tolar_settle_order (TolarWorkspace *workspace, gint64 id, gboolean was_paid, GError **error)
{
  TolarOrderState state = was_paid ? TOLAR_ORDER_DONE : TOLAR_ORDER_CANCELLED;

  return change (workspace, id, settle, &state, error);
}

gboolean
tolar_order_can_be_reopened (const TolarOrder *order)
{
  return order->is_linked || order->settled_as != TOLAR_ORDER_DRAFT;
}

static gboolean
reopen (TolarWorkspace *workspace, TolarOrder *order, gpointer data, GError **error)
{
  TolarStore *store = workspace->store;

  if (!tolar_order_can_be_reopened (order))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Order %lld is neither linked to a transaction nor settled, so there is "
                          "nothing to take back."),
                       (long long) order->id);
  return tolar_unlink_order (store, order, TOLAR_EVENT_REOPENED, error) &&
         tolar_link_orders (store, TOLAR_NO_NEWS, error);
}

gboolean
tolar_reopen_order (TolarWorkspace *workspace, gint64 id, GError **error)
{
  return change (workspace, id, reopen, NULL, error);
}

static gboolean
note_seen (TolarWorkspace *workspace, TolarOrder *order, gpointer data, GError **error)
{
  return !order->is_unseen ||
         tolar_store_log (workspace->store, order, (TolarEvent){ TOLAR_EVENT_SEEN }, error);
}

gboolean
tolar_note_order_seen (TolarWorkspace *workspace, gint64 id, GError **error)
{
  return change (workspace, id, note_seen, NULL, error);
}

gboolean
tolar_outbox_detach (TolarStore *store, gint64 account_id, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_store_list_orders (store, error);

  for (guint i = 0; orders && i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];

    if (order->account_id == account_id && tolar_order_is_open (order) &&
        !tolar_store_detach_order (store, order, error))
      return FALSE;
  }
  return orders != NULL;
}

static TolarOrder *
draft_from (const TolarTransaction *transaction)
{
  TolarMoney amount = tolar_money_is_set (transaction->original_amount)
                          ? transaction->original_amount
                          : transaction->amount;
  TolarOrder *order =
      tolar_order_new (tolar_order_kind_guess (transaction->counterparty_account, amount.currency),
                       transaction->account_id);

  order->amount = tolar_money (ABS (amount.minor), amount.currency);
  order->symbols = transaction->symbols;
  order->to = g_strdup (transaction->counterparty_account);
  order->name = g_strdup (transaction->counterparty_name);
  order->message = g_strdup (transaction->message);
  if (tolar_order_kind_is_cross_border (order->kind))
    order->bic = g_strdup (transaction->counterparty_bic);
  tolar_order_tidy (order);
  return order;
}

TolarOrder *
tolar_pay_again (TolarWorkspace *workspace, gint64 transaction_id, GError **error)
{
  g_autoptr (TolarTransaction) transaction =
      tolar_store_get_transaction (workspace->store, transaction_id, error);
  g_autoptr (GPtrArray) orders =
      transaction ? tolar_store_list_orders (workspace->store, error) : NULL;

  if (orders == NULL)
    return NULL;
  /* Its order knows the address and the message, which a statement may lose. */
  for (guint i = 0; transaction->amount.minor < 0 && i < orders->len; i++) {
    if (((TolarOrder *) orders->pdata[i])->transaction_id != transaction_id)
      continue;

    TolarOrder *draft = tolar_order_repeat (orders->pdata[i]);
    draft->account_id = transaction->account_id;
    if (draft->name == NULL)
      tolar_order_set_field (draft, TOLAR_ORDER_FIELD_NAME, transaction->counterparty_name, NULL);
    return draft;
  }
  if (transaction->counterparty_account == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The transaction names no account to pay to."));
  return draft_from (transaction);
}
