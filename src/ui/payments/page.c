#include "ui/payments/page-private.h"

#include "services/payments/outbox.h"
#include "ui/app/job.h"
#include "ui/kit/properties.h"
#include "ui/kit/split.h"
#include "ui/payments/checkout-view.h"
#include "ui/payments/code-view.h"
#include "ui/payments/order-form.h"
#include "ui/payments/order-list.h"
#include "ui/payments/order-pane.h"
#include "ui/payments/result-view.h"

G_DEFINE_FINAL_TYPE (UiPaymentsPage, ui_payments_page, ADW_TYPE_BIN)

static void
show_foot (UiPaymentsPage *self)
{
  g_autoptr (GPtrArray) ticked = ui_list_ticked (G_LIST_MODEL (self->orders->to_pay));
  gboolean is_paying = g_str_equal (self->tab, "to-pay") && self->orders->n_to_pay > 0;
  const char *verb = ticked->len > 1 ? _ ("Save as a File") : _ ("Review and Send");

  for (guint i = 0; i < ticked->len; i++) {
    const TolarOrder *order = ((UiOrderItem *) ticked->pdata[i])->reviewed->order;

    if (ticked->len == 1 || ui_order_has_sender (order))
      verb = ui_order_get_verb (order);
  }
  g_object_set (self, "totals", is_paying ? ui_format_totals (ticked) : NULL, "verb",
                is_paying ? verb : _ ("New Payment"), NULL);
  /* Beside the form's own button, this one would be taken for it. */
  g_object_set (self, "has-foot", self->draft == NULL, NULL);
  ui_payments_page_enable_actions (self);
}

static void
show_tab (UiPaymentsPage *self)
{
  ui_stack_show (self->tabs, gtk_stack_get_child_by_name (GTK_STACK (self->tabs), self->tab));
  show_foot (self);
}

static void
set_shown (UiPaymentsPage *self, UiOrderItem *item)
{
  if (self->shown != NULL)
    g_object_set (self->shown, "is-shown", FALSE, NULL);
  if (item != NULL)
    g_object_set (item, "is-shown", TRUE, NULL);
  g_object_set (self, "shown", item, NULL);
  ui_payments_page_enable_actions (self);
}

static void
keep_typed (UiPaymentsPage *self)
{
  if (self->draft && ui_draft_keep (self->draft))
    ui_toast (GTK_WIDGET (self), _ ("What you typed is kept as a draft"));
  g_object_set (self, "draft", NULL, NULL);
}

static void
open_pane (UiPaymentsPage *self, GtkWidget *pane)
{
  ui_stack_show (self->panes, pane);
  g_object_set (self->split, "shows-pane", TRUE, NULL);
}

void
ui_payments_page_close_pane (UiPaymentsPage *page)
{
  gboolean had_focus = gtk_widget_get_focus_child (page->panes) != NULL;

  page->wanted_id = 0;
  g_object_set (page->split, "shows-pane", FALSE, NULL);
  keep_typed (page);
  set_shown (page, NULL);
  if (had_focus)
    gtk_widget_child_focus (page->stages, GTK_DIR_TAB_FORWARD);
}

static void
work_seen (TolarWorkspace *workspace, UiJob *job)
{
  tolar_note_order_seen (workspace, job->id, &job->error);
}

static void
show_item (UiPaymentsPage *self, UiOrderItem *item)
{
  const TolarOrder *order = item->reviewed->order;

  self->wanted_id = 0;
  keep_typed (self);
  set_shown (self, item);
  open_pane (self, self->order_pane);
  g_object_set (self, "tab", ui_order_get_tab (order), NULL);
  if (order->is_unseen)
    ui_run (GTK_WIDGET (self), (UiJob){ work_seen, .id = order->id });
}

void
ui_payments_page_show_order (UiPaymentsPage *page, gint64 id)
{
  /* What is loaded may be older than the news that brought the user here. */
  page->wanted_id = id;
  ui_orders_reload (page->orders);
}

static void
on_orders_changed (UiPaymentsPage *self)
{
  UiOrderItem *wanted = ui_orders_find (self->orders, self->wanted_id);

  if (wanted != NULL)
    show_item (self, wanted);
  else if (self->shown &&
           ui_orders_find (self->orders, self->shown->reviewed->order->id) != self->shown)
    ui_payments_page_close_pane (self);
  show_foot (self);
}

static void
show_stage (UiPaymentsPage *self, GtkWidget *stage)
{
  ui_stack_show (self->stages, stage);
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || self->draft != NULL)
    return;
  if (stage == self->code_view || stage == self->result_view)
    gtk_widget_grab_focus (stage);
  else
    gtk_widget_child_focus (stage, GTK_DIR_TAB_FORWARD);
}

static gboolean
is_sending (UiPaymentsPage *self)
{
  return self->checkout && self->checkout->batch;
}

void
ui_payments_page_go_back (UiPaymentsPage *page)
{
  if (is_sending (page))
    return;
  if (page->checkout && page->checkout->code && page->orders->n_to_pay == 0)
    g_object_set (page, "tab", "waiting", NULL);
  if (page->result && page->orders->n_to_pay == 0)
    g_object_set (page, "tab", page->orders->n_waiting > 0 ? "waiting" : "history", NULL);
  show_stage (page, page->lists);
  g_object_set (page, "checkout", NULL, "result", NULL, NULL);
}

void
ui_payments_page_show_drafts (UiPaymentsPage *page)
{
  ui_payments_page_go_back (page);
  g_object_set (page, "tab", "to-pay", NULL);
}

static void
on_checkout_ended (UiPaymentsPage *self, GParamSpec *spec, UiCheckout *checkout)
{
  if (checkout != self->checkout)
    return;
  if (checkout->result != NULL) {
    g_object_set (self, "result", checkout->result, NULL);
    show_stage (self, self->result_view);
    g_object_set (self, "checkout", NULL, NULL);
  } else if (checkout->code != NULL) {
    show_stage (self, self->code_view);
  } else {
    ui_toast (GTK_WIDGET (self), _ ("Saved"));
    ui_payments_page_go_back (self);
    g_object_set (self, "tab", "waiting", NULL);
  }
}

void
ui_payments_page_check_out (UiPaymentsPage *page, GArray *ids, UiWay way, GListModel *offered)
{
  static const char *const endings[] = { "notify::result", "notify::code", "notify::is-saved" };

  if (is_sending (page)) {
    ui_toast (GTK_WIDGET (page), _ ("Wait until these orders are sent"));
    g_array_unref (ids);
    return;
  }
  ui_payments_page_close_pane (page);

  g_autoptr (UiCheckout) checkout = ui_checkout_new (page->orders, ids, way, offered);
  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    g_signal_connect_object (checkout, endings[i], G_CALLBACK (on_checkout_ended), page,
                             G_CONNECT_SWAPPED);
  g_object_set (page, "checkout", checkout, "result", NULL, NULL);
  show_stage (page, page->checkout_view);
}

void
ui_payments_page_pay (UiPaymentsPage *page, gint64 id, UiWay way)
{
  ui_payments_page_check_out (page, g_array_append_val (g_array_new (FALSE, FALSE, sizeof id), id),
                              way, NULL);
}

static void
on_draft_saved (UiPaymentsPage *self, gint64 id, gboolean pays_now, UiDraft *draft)
{
  if (draft != self->draft)
    return;
  if (tolar_order_count_doubts (draft->order) > 0 && pays_now) {
    ui_payments_page_show_order (self, id);
  } else if (pays_now) {
    ui_payments_page_pay (self, id, ui_order_has_sender (draft->order) ? UI_WAY_SEND : UI_WAY_CODE);
  } else {
    g_object_set (self, "tab", ui_order_get_tab (draft->order), NULL);
    ui_payments_page_close_pane (self);
  }
}

void
ui_payments_page_edit (UiPaymentsPage *page, TolarOrder *draft)
{
  TolarOrderField field = draft->problem_field;
  const char *refusal = field
                            ? ui_format ("%s: %s", tolar_order_field_get_label (field, draft->kind),
                                         ui_summary (tolar_text_or (draft->problem, "")))
                            : NULL;

  if (field == TOLAR_ORDER_FIELD_NONE && draft->to && tolar_order_check (draft, &field, NULL))
    field = TOLAR_ORDER_FIELD_AMOUNT;
  keep_typed (page);
  set_shown (page, NULL);
  page->wanted_id = 0;

  g_autoptr (UiDraft) model = ui_draft_new (GTK_WIDGET (page), draft);
  g_object_set (model, "error", refusal, NULL);
  g_signal_connect_object (model, "saved", G_CALLBACK (on_draft_saved), page, G_CONNECT_SWAPPED);
  g_object_set (page, "draft", model, NULL);
  open_pane (page, page->form);
  ui_order_form_focus (UI_ORDER_FORM (page->form), field);
}

gboolean
ui_payments_page_resume (UiPaymentsPage *page)
{
  if (page->draft == NULL || !page->draft->is_dirty || page->draft->order->id != 0)
    return FALSE;
  ui_order_form_focus (UI_ORDER_FORM (page->form), TOLAR_ORDER_FIELD_TO);
  return TRUE;
}

static void
refresh (GtkWidget *widget)
{
  UiPaymentsPage *self = UI_PAYMENTS_PAGE (widget);

  ui_orders_reload (self->orders);
  if (self->draft != NULL)
    ui_draft_refresh (self->draft);
}

/* The window is closing. */
static void
unroot (GtkWidget *widget)
{
  UiPaymentsPage *self = UI_PAYMENTS_PAGE (widget);

  if (self->draft != NULL)
    ui_draft_keep (self->draft);
  if (self->checkout != NULL)
    ui_checkout_stop (self->checkout);
  GTK_WIDGET_CLASS (ui_payments_page_parent_class)->unroot (widget);
}

static void
ui_payments_page_class_init (UiPaymentsPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiPaymentsPage, orders, UI_TYPE_ORDERS),
    UI_PROPERTY (UiPaymentsPage, shown, UI_TYPE_ORDER_ITEM),
    UI_PROPERTY (UiPaymentsPage, draft, UI_TYPE_DRAFT),
    UI_PROPERTY (UiPaymentsPage, checkout, UI_TYPE_CHECKOUT),
    UI_PROPERTY (UiPaymentsPage, result, UI_TYPE_RESULT),
    UI_PROPERTY (UiPaymentsPage, tab, G_TYPE_STRING),
    UI_PROPERTY (UiPaymentsPage, totals, G_TYPE_STRING),
    UI_PROPERTY (UiPaymentsPage, verb, G_TYPE_STRING),
    UI_PROPERTY (UiPaymentsPage, has_foot, G_TYPE_BOOLEAN),
    { NULL },
  };

  g_type_ensure (UI_TYPE_BANNER);
  g_type_ensure (UI_TYPE_SPLIT);
  g_type_ensure (UI_TYPE_ORDER_LIST);
  g_type_ensure (UI_TYPE_ORDER_PANE);
  g_type_ensure (UI_TYPE_ORDER_FORM);
  g_type_ensure (UI_TYPE_CHECKOUT_VIEW);
  g_type_ensure (UI_TYPE_CODE_VIEW);
  g_type_ensure (UI_TYPE_RESULT_VIEW);
  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/page.ui");
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, split);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, stages);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, lists);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, go);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, tabs);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, checkout_view);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, code_view);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, result_view);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, panes);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, order_pane);
  gtk_widget_class_bind_template_child (widget_class, UiPaymentsPage, form);
  widget_class->unroot = unroot;
  ui_payments_page_install_actions (widget_class);
}

static void
ui_payments_page_init (UiPaymentsPage *self)
{
  self->orders = ui_orders_new (GTK_WIDGET (self));
  self->tab = g_strdup ("to-pay");
  gtk_widget_init_template (GTK_WIDGET (self));
  ui_button_allow_wrap (self->go);
  g_signal_connect_object (self->orders, "changed", G_CALLBACK (on_orders_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::tab", G_CALLBACK (show_tab), NULL);
  g_signal_connect (self, "notify::draft", G_CALLBACK (show_foot), NULL);
  show_tab (self);
  ui_stack_show (self->stages, self->lists);
  ui_follow_model (GTK_WIDGET (self), refresh);
}

GtkWidget *
ui_payments_page_new (void)
{
  return g_object_new (UI_TYPE_PAYMENTS_PAGE, NULL);
}
