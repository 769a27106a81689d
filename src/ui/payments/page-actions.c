/* The commands of the Payments page, and of the order in its pane. */

#include "services/payments/outbox.h"
#include "services/payments/sender.h"
#include "ui/app/job.h"
#include "ui/history/history.h"
#include "ui/payments/page-private.h"

static void
check_out_ticked (UiPaymentsPage *page, gboolean wants_file)
{
  GListModel *offered = G_LIST_MODEL (page->orders->to_pay);
  g_autoptr (GPtrArray) ticked = ui_list_ticked (offered);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  UiWay way = ticked->len == 1 && !wants_file ? UI_WAY_CODE : UI_WAY_ABO;

  for (guint i = 0; i < ticked->len; i++) {
    const TolarOrder *order = ((UiOrderItem *) ticked->pdata[i])->reviewed->order;

    g_array_append_val (ids, order->id);
    if (!wants_file && ui_order_has_sender (order))
      way = UI_WAY_SEND;
  }
  ui_payments_page_check_out (page, ids, way, offered);
}

static gboolean
is_paying (UiPaymentsPage *page)
{
  return g_str_equal (page->tab, "to-pay") && page->orders->n_to_pay > 0;
}

static void
go (UiPaymentsPage *page)
{
  if (is_paying (page))
    check_out_ticked (page, FALSE);
  else
    gtk_widget_activate_action (GTK_WIDGET (page), "win.new-payment", NULL);
}

static void
export_ticked (UiPaymentsPage *page)
{
  check_out_ticked (page, TRUE);
}

static void
tick_all (UiPaymentsPage *page)
{
  ui_orders_tick_all (page->orders, TRUE);
}

static void
untick_all (UiPaymentsPage *page)
{
  ui_orders_tick_all (page->orders, FALSE);
}

static void
mend_dates (UiPaymentsPage *page)
{
  ui_orders_mend_dates (page->orders);
}

static void
discard (UiPaymentsPage *page)
{
  g_object_set (page, "draft", NULL, NULL);
  ui_payments_page_close_pane (page);
}

static void
escape (UiPaymentsPage *page)
{
  if (page->draft || page->shown)
    ui_payments_page_close_pane (page);
  else if (page->checkout || page->result)
    ui_payments_page_go_back (page);
}

static const TolarOrder *
get_order (UiPaymentsPage *page)
{
  return page->shown->reviewed->order;
}

static void
send_order (UiPaymentsPage *page)
{
  ui_payments_page_pay (page, get_order (page)->id, UI_WAY_SEND);
}

static void
show_code (UiPaymentsPage *page)
{
  ui_payments_page_pay (page, get_order (page)->id, UI_WAY_CODE);
}

static void
export_order (UiPaymentsPage *page)
{
  ui_payments_page_pay (page, get_order (page)->id, UI_WAY_ABO);
}

static void
edit (UiPaymentsPage *page)
{
  ui_payments_page_edit (page, tolar_order_copy (get_order (page)));
}

static void
repeat (UiPaymentsPage *page)
{
  const TolarOrder *order = get_order (page);
  TolarOrder *draft = tolar_order_repeat (order);

  /* The form points at what the bank refused. */
  if (order->state == TOLAR_ORDER_REJECTED) {
    draft->problem_field = order->problem_field;
    draft->problem = g_strdup (order->problem);
  }
  ui_payments_page_edit (page, draft);
}

static void
show_transaction (UiPaymentsPage *page)
{
  ui_show_transaction (GTK_WIDGET (page), get_order (page)->transaction_id);
}

static void
work_settle (TolarWorkspace *workspace, UiJob *job)
{
  tolar_settle_order (workspace, job->id, job->other_id != 0, &job->error);
}

static void
mark_paid (UiPaymentsPage *page)
{
  ui_run (GTK_WIDGET (page), (UiJob){ work_settle, .id = get_order (page)->id, .other_id = TRUE });
}

static void
mark_not_paid (GtkWidget *window, gint64 id)
{
  ui_run (window, (UiJob){ work_settle, .id = id, .other_id = FALSE });
}

/* This one silences the warning of a duplicate, so it asks. */
static void
ask_to_mark_not_paid (UiPaymentsPage *page)
{
  ui_confirm (GTK_WIDGET (page), _ ("Mark as Not Paid"),
              _ ("Do this only after you have looked the order up in internet banking. It changes "
                 "nothing at the bank."),
              _ ("Mark"), ADW_RESPONSE_DEFAULT, mark_not_paid, get_order (page)->id);
}

static void
work_reopen (TolarWorkspace *workspace, UiJob *job)
{
  tolar_reopen_order (workspace, job->id, &job->error);
}

static void
reopen (GtkWidget *window, gint64 id)
{
  ui_run (window, (UiJob){ work_reopen, .id = id });
}

static void
ask_to_reopen (UiPaymentsPage *page)
{
  const TolarOrder *order = get_order (page);

  if (order->is_linked)
    ui_confirm (GTK_WIDGET (page), _ ("Reopen the Order?"),
                _ ("Its transaction will never be taken for its payment again."), _ ("Reopen"),
                ADW_RESPONSE_DEFAULT, reopen, order->id);
  else
    reopen (GTK_WIDGET (page), order->id);
}

static void
work_keep (TolarWorkspace *workspace, UiJob *job)
{
  tolar_order_free (tolar_keep_template (workspace, job->input, &job->error));
}

static void
on_kept (GtkWidget *page, UiJob *job)
{
  ui_toast (page, _ ("Saved"));
}

static void
keep (UiPaymentsPage *page)
{
  ui_run (GTK_WIDGET (page),
          (UiJob){ work_keep, on_kept, .input = tolar_order_copy (get_order (page)),
                   .free_input = (GDestroyNotify) tolar_order_free });
}

static void
work_delete (TolarWorkspace *workspace, UiJob *job)
{
  tolar_delete_draft (workspace, job->id, &job->error);
}

static void
on_deleted (GtkWidget *page, UiJob *job)
{
  ui_toast_with_action (page, _ ("Deleted"), _ ("Undo"), "win.undelete-draft", job->id);
}

static void
delete_order (UiPaymentsPage *page)
{
  ui_run (GTK_WIDGET (page), (UiJob){ work_delete, on_deleted, .id = get_order (page)->id });
}

static const struct {
  const char *name;
  void (*run) (UiPaymentsPage *page);
} actions[] = {
  { "payments.go", go },
  { "payments.export", export_ticked },
  { "payments.tick-all", tick_all },
  { "payments.untick-all", untick_all },
  { "payments.mend-dates", mend_dates },
  { "payments.discard", discard },
  { "payments.escape", escape },
  { "payments.back", ui_payments_page_go_back },
  { "payments.close-pane", ui_payments_page_close_pane },
  { "order.send", send_order },
  { "order.resend", send_order },
  { "order.code", show_code },
  { "order.export", export_order },
  { "order.edit", edit },
  { "order.use", repeat },
  { "order.repeat", repeat },
  { "order.transaction", show_transaction },
  { "order.paid", mark_paid },
  { "order.not-paid", ask_to_mark_not_paid },
  { "order.reopen", ask_to_reopen },
  { "order.keep", keep },
  { "order.delete", delete_order },
};

static void
activate (GtkWidget *widget, const char *name, GVariant *parameter)
{
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    if (g_str_equal (actions[i].name, name))
      actions[i].run (UI_PAYMENTS_PAGE (widget));
}

static void
show_order (GtkWidget *widget, const char *name, GVariant *id)
{
  ui_payments_page_show_order (UI_PAYMENTS_PAGE (widget), g_variant_get_int64 (id));
}

void
ui_payments_page_install_actions (GtkWidgetClass *widget_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, NULL, activate);
  gtk_widget_class_install_action (widget_class, "payments.show-order", "x", show_order);
  gtk_widget_class_install_property_action (widget_class, "payments.tab", "tab");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "payments.escape", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_v, GDK_CONTROL_MASK,
                                       "win.paste-payment", NULL);
}

static void
enable_order_actions (GtkWidget *page, const TolarOrder *order)
{
  const TolarConnection *connection = ui_get_connection_of (order->account_id);
  gboolean is_draft = tolar_order_is_draft (order),
           is_ready = is_draft && tolar_order_check (order, NULL, NULL);
  gboolean has_sender = ui_order_has_sender (order);
  gboolean can_settle = tolar_order_is_open (order) && order->state != TOLAR_ORDER_SENDING &&
                        !tolar_order_awaits_status (order, connection);

  gtk_widget_action_set_enabled (page, "order.send", is_ready && has_sender);
  gtk_widget_action_set_enabled (page, "order.resend",
                                 order->state == TOLAR_ORDER_UNKNOWN && !order->has_clashed &&
                                     has_sender &&
                                     tolar_bank_find (connection->bank)->refuses_repeats);
  gtk_widget_action_set_enabled (page, "order.code", is_ready && tolar_check_code (order, NULL));
  gtk_widget_action_set_enabled (page, "order.export", is_ready);
  gtk_widget_action_set_enabled (page, "order.edit", order->state == TOLAR_ORDER_DRAFT);
  gtk_widget_action_set_enabled (page, "order.use", order->is_template);
  gtk_widget_action_set_enabled (page, "order.repeat", order->state != TOLAR_ORDER_DRAFT);
  gtk_widget_action_set_enabled (page, "order.transaction", order->transaction_id != 0);
  gtk_widget_action_set_enabled (page, "order.paid", can_settle);
  gtk_widget_action_set_enabled (page, "order.not-paid", can_settle);
  gtk_widget_action_set_enabled (page, "order.reopen", tolar_order_can_be_reopened (order));
  gtk_widget_action_set_enabled (page, "order.keep", !order->is_template);
  gtk_widget_action_set_enabled (page, "order.delete", order->state == TOLAR_ORDER_DRAFT);
}

void
ui_payments_page_enable_actions (UiPaymentsPage *page)
{
  GtkWidget *widget = GTK_WIDGET (page);
  g_autoptr (GPtrArray) ticked = ui_list_ticked (G_LIST_MODEL (page->orders->to_pay));

  gtk_widget_action_set_enabled (widget, "payments.go", !is_paying (page) || ticked->len > 0);
  gtk_widget_action_set_enabled (widget, "payments.export", is_paying (page) && ticked->len > 0);
  gtk_widget_action_set_enabled (widget, "payments.tick-all", is_paying (page));
  gtk_widget_action_set_enabled (widget, "payments.untick-all", is_paying (page));
  if (page->shown != NULL) {
    enable_order_actions (widget, get_order (page));
    return;
  }
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    if (g_str_has_prefix (actions[i].name, "order."))
      gtk_widget_action_set_enabled (widget, actions[i].name, FALSE);
}
