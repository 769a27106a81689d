#include "services/payments/outbox.h"

#include <glib/gi18n.h>

#include "banks/registry.h"
#include "core/history/filter.h"
#include "core/values/text.h"
#include "services/payments/outbox-private.h"
#include "store/payments/orders.h"

gboolean
tolar_outbox_abandon_sending (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_abandon_sending (workspace->store,
                                      _ ("Tolar stopped while it was sending the order."), error);
}

/* A sender holds the lock, so with the lock free, an order that is being sent has lost its own. */
static gboolean
recover (TolarWorkspace *workspace)
{
  g_autoptr (TolarLock) lock = tolar_lock_try (workspace, TOLAR_SEND_LOCK);

  return lock && tolar_outbox_abandon_sending (workspace, NULL);
}

GPtrArray *
tolar_list_orders (TolarWorkspace *workspace, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_store_list_orders (workspace->store, error);

  for (guint i = 0; orders && i < orders->len; i++)
    if (((TolarOrder *) orders->pdata[i])->state == TOLAR_ORDER_SENDING && recover (workspace))
      return tolar_store_list_orders (workspace->store, error);
  return g_steal_pointer (&orders);
}

GPtrArray *
tolar_list_templates (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_list_templates (workspace->store, error);
}

TolarOrder *
tolar_get_order (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarOrder) order = tolar_store_get_order (workspace->store, id, error);

  return order && order->state == TOLAR_ORDER_SENDING && recover (workspace)
             ? tolar_store_get_order (workspace->store, id, error)
             : g_steal_pointer (&order);
}

gboolean
tolar_save_draft (TolarWorkspace *workspace, TolarOrder *order, GError **error)
{
  order->is_held = FALSE;
  tolar_order_set_problem (order, TOLAR_ORDER_FIELD_NONE, NULL);
  tolar_order_tidy (order);
  return tolar_order_check (order, NULL, error) &&
         tolar_store_save_draft (workspace->store, order, error);
}

gboolean
tolar_delete_draft (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarOrder) order = tolar_get_order (workspace, id, error);

  return order && tolar_store_delete_draft (workspace->store, id, error);
}

gboolean
tolar_mend_date (TolarWorkspace *workspace, gint64 id, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (TolarOrder) order = unit ? tolar_store_get_order (workspace->store, id, error) : NULL;

  if (order == NULL)
    return FALSE;
  order->date = tolar_order_get_nearest_date (order);
  return tolar_store_save_draft (workspace->store, order, error) && tolar_unit_commit (unit, error);
}

TolarOrder *
tolar_keep_template (TolarWorkspace *workspace, const TolarOrder *order, GError **error)
{
  g_autoptr (TolarOrder) template = tolar_order_repeat (order);

  template->is_template = TRUE;
  return tolar_store_save_draft (workspace->store, template, error) ? g_steal_pointer (&template)
                                                                    : NULL;
}

gboolean
tolar_order_can_be_settled (const TolarOrder *order)
{
  return order->state == TOLAR_ORDER_UNKNOWN || order->state == TOLAR_ORDER_ACCEPTED;
}

gboolean
tolar_settle_order (TolarWorkspace *workspace, gint64 id, gboolean was_paid, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  g_autoptr (TolarOrder) order = unit ? tolar_store_get_order (workspace->store, id, error) : NULL;

  if (order == NULL)
    return FALSE;
  if (!tolar_order_can_be_settled (order))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Order %lld is not open."), (long long) id);
  order->state = was_paid ? TOLAR_ORDER_DONE : TOLAR_ORDER_CANCELLED;
  tolar_text_set (&order->bank_status, NULL);
  tolar_order_set_problem (order, TOLAR_ORDER_FIELD_NONE, NULL);
  return tolar_store_save_order_progress (workspace->store, order, error) &&
         tolar_unit_commit (unit, error);
}

TolarOrder *
tolar_order_from_transaction (const TolarTransaction *transaction)
{
  if (transaction->counterparty_account == NULL)
    return NULL;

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

char *
tolar_order_dup_problem (const TolarOrder *order, gboolean *out_blocks, TolarOrderField *out_field)
{
  g_autoptr (GError) error = NULL;
  TolarOrderField field = order->problem_field;
  gboolean blocks = order->state == TOLAR_ORDER_DRAFT && !order->is_template &&
                    !tolar_order_check (order, &field, &error);

  if (out_blocks != NULL)
    *out_blocks = blocks;
  if (out_field != NULL)
    *out_field = field;
  return g_strdup (blocks ? error->message : order->problem);
}

const char *
tolar_order_describe_state (const TolarOrder *order)
{
  for (const TolarBank *const *bank = tolar_banks_list (); order->bank_status && *bank; bank++) {
    const char *words =
        (*bank)->describe_status ? (*bank)->describe_status (order->bank_status) : NULL;

    if (words != NULL)
      return words;
  }
  return order->bank_status && order->state == TOLAR_ORDER_ACCEPTED
             ? order->bank_status
             : tolar_order_state_get_label (order->state);
}

char *
tolar_orders_dup_totals (GPtrArray *orders)
{
  g_autoptr (TolarSelection) sums = tolar_selection_new ();
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    gint64 minor = ABS (order->amount.minor);

    tolar_selection_add (sums, order->id,
                         tolar_money (order->kind == TOLAR_ORDER_DIRECT_DEBIT ? minor : -minor,
                                      order->amount.currency),
                         NULL);
  }
  g_string_printf (text, ngettext ("%u order", "%u orders", orders->len), orders->len);
  for (guint i = 0; i < sums->totals->len; i++) {
    TolarTotal total = g_array_index (sums->totals, TolarTotal, i);
    g_autofree char *paid =
        tolar_money_display (tolar_money (-total.spending.minor, total.spending.currency));
    g_autofree char *collected = tolar_money_display (total.income);

    if (total.spending.minor != 0)
      g_string_append_printf (text, " · %s", paid);
    if (total.income.minor != 0)
      g_string_append_printf (g_string_append (text, " · "), _ ("%s to collect"), collected);
  }
  return g_string_free (text, FALSE);
}
