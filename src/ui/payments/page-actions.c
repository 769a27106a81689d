/* The commands of the Payments page. */

#include "ui/app/job.h"
#include "ui/payments/page-private.h"

static gboolean
lacks_money (gconstpointer element)
{
  return (*(UiOrderItem **) element)->reviewed->warnings[TOLAR_WARNING_FUNDS] != NULL;
}

static int
compare_by_money (gconstpointer a, gconstpointer b)
{
  return lacks_money (a) - lacks_money (b);
}

static void
check_out_ticked (UiPaymentsPage *page, gboolean wants_file)
{
  GListModel *offered = G_LIST_MODEL (page->orders->to_pay);
  g_autoptr (GPtrArray) ticked = ui_list_ticked (offered);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  UiWay way = ticked->len == 1 && !wants_file ? UI_WAY_CODE : UI_WAY_ABO;

  /* What the balance does not cover goes last, so that it takes no money from the rest. */
  g_ptr_array_sort (ticked, compare_by_money);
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
  ui_payments_page_install_order_actions (widget_class);
  gtk_widget_class_install_action (widget_class, "payments.show-order", "x", show_order);
  gtk_widget_class_install_property_action (widget_class, "payments.tab", "tab");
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
  ui_payments_page_offer_order_actions (page);
}
