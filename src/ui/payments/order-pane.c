#include "ui/payments/order-pane.h"

#include "core/values/account-number.h"
#include "services/payments/order-text.h"
#include "services/payments/outbox.h"
#include "services/payments/sender.h"
#include "ui/app/job.h"
#include "ui/kit/properties.h"
#include "ui/payments/order-item.h"

struct _UiOrderPane {
  GtkBox parent;
  GtkWidget *state, *notes, *facts, *timeline, *more, *first, *second;
  UiOrderItem *item;
  GSignalGroup *signals;
  GCancellable *loading;
  char *shown_key;
};

G_DEFINE_FINAL_TYPE (UiOrderPane, ui_order_pane, GTK_TYPE_BOX)

static void
work_release (TolarWorkspace *workspace, UiJob *job)
{
  tolar_release_draft (workspace, job->id, (TolarOrderField) job->other_id, &job->error);
}

static void
release (GtkWidget *button, gint64 field)
{
  GtkWidget *pane = gtk_widget_get_ancestor (button, UI_TYPE_ORDER_PANE);

  ui_run (pane, (UiJob){ work_release, .id = UI_ORDER_PANE (pane)->item->reviewed->order->id,
                         .other_id = field });
}

static void
add_draft_notes (GtkWidget *box, const TolarOrder *order)
{
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < tolar_order_count_doubts (order); i++) {
    const TolarOrderDoubt *doubt = tolar_order_get_doubt (order, i);

    ui_button (ui_banner (box, UI_WARNING, doubt->text), _ ("Checked"), NULL, release,
               doubt->field);
  }
  if (!order->handed_over && !tolar_order_check_fields (order, NULL, &error))
    ui_banner (box, UI_ERROR, error->message);
  ui_banner (box, UI_WARNING, tolar_order_get_question (order));
  ui_banner (box, UI_ERROR, order->problem);
}

static void
add_sent_notes (GtkWidget *box, const TolarOrder *order)
{
  const TolarConnection *connection = ui_get_connection_of (order->account_id);
  const char *problem = ui_temp (tolar_order_dup_problem (order, NULL));

  if (problem && order->problem_field != TOLAR_ORDER_FIELD_NONE)
    problem = ui_format ("%s: %s", tolar_order_field_get_label (order->problem_field, order->kind),
                         problem);
  if (order->state == TOLAR_ORDER_REJECTED && problem == NULL)
    problem = tolar_order_describe_state (order);
  if (order->state == TOLAR_ORDER_UNKNOWN && !order->has_clashed)
    ui_banner (box, UI_WARNING,
               connection ? tolar_bank_get_unknown_advice (tolar_bank_find (connection->bank))
                          : _ ("It is unknown whether the bank has this order."));
  ui_banner (box, order->state == TOLAR_ORDER_REJECTED ? UI_ERROR : UI_WARNING, problem);
  ui_banner (box, UI_NOTICE, order->bank_remark);
}

static void
show_notes (UiOrderPane *self)
{
  const TolarReviewed *reviewed = self->item->reviewed;

  ui_clear (self->notes);
  if (tolar_order_is_draft (reviewed->order))
    add_draft_notes (self->notes, reviewed->order);
  else
    add_sent_notes (self->notes, reviewed->order);
  for (TolarWarning warning = 0; warning < TOLAR_N_WARNINGS; warning++)
    if (warning != TOLAR_WARNING_RESTORED || self->item->can_tick)
      ui_banner (self->notes, UI_WARNING, reviewed->warnings[warning]);
  gtk_widget_set_visible (self->notes, gtk_widget_get_first_child (self->notes) != NULL);
}

static void
show_facts (UiOrderPane *self, const TolarOrder *order)
{
  const TolarAccount *account = ui_get_account (order->account_id);

  ui_clear (self->facts);

  GtkWidget *group = ui_group (self->facts, NULL, NULL);
  ui_fact (group, _ ("From account"),
           account ? ui_join (account->name, tolar_account_get_number (account), account->currency)
                   : NULL);
  ui_fact (group, tolar_order_field_get_label (TOLAR_ORDER_FIELD_TO, order->kind),
           ui_join (order->to, tolar_bank_name_of_account (order->to), order->bic));
  ui_fact (group, _ ("Address"),
           ui_join (order->address, order->street, order->postcode, order->town, order->country));
  ui_fact (group, _ ("Due date"), order->is_template ? NULL : ui_date (order->date));
  ui_add_symbols (group, &order->symbols);
  ui_fact (group, _ ("Message"), order->message);
  ui_fact (group, _ ("Reference"), order->was_sent ? order->reference : NULL);
}

static void
work_log (TolarWorkspace *workspace, UiJob *job)
{
  job->result = tolar_get_order_log (workspace, job->id, NULL);
}

static void
show_timeline (GtkWidget *pane, UiJob *job)
{
  GtkWidget *timeline = UI_ORDER_PANE (pane)->timeline;
  GPtrArray *log = job->result;

  ui_clear (timeline);
  for (guint i = 0; log && i < log->len; i++) {
    const TolarEvent *event = log->pdata[i];
    GtkWidget *step = ui_style (ui_column (timeline, 1), "step");

    ui_label (step, tolar_event_get_label (event), NULL);
    ui_label (step, ui_join (ui_time (event->time), ui_temp (tolar_log_dup_detail (log, i))),
              "caption faint");
  }
}

/* A reload that changes nothing here must not take the focus away. */
static void
show_item (UiOrderPane *self)
{
  const UiOrderItem *item = self->item;
  const TolarOrder *order = item ? item->reviewed->order : NULL;
  const char *key = item ? ui_join (order->reference, ui_format ("%u", order->n_events),
                                    item->amount, item->facts, item->remark)
                         : NULL;

  if (g_strcmp0 (key, self->shown_key) == 0)
    return;
  tolar_text_set (&self->shown_key, key);
  if (item == NULL)
    return;
  gtk_label_set_text (GTK_LABEL (self->state), ui_join (tolar_order_kind_get_label (order->kind),
                                                        tolar_order_describe_state (order)));
  show_notes (self);
  show_facts (self, order);
  ui_run (GTK_WIDGET (self), (UiJob){ work_log, show_timeline, .id = order->id,
                                      .free_result = (GDestroyNotify) g_ptr_array_unref,
                                      .cancellable = ui_renew_cancellable (&self->loading) });
}

static void
show_offer (GtkWidget *button, UiOffer offer)
{
  gtk_widget_set_visible (button, offer.action != NULL);
  if (offer.action == NULL)
    return;
  g_object_set (button, "action-name", offer.action, "label", offer.label, NULL);
  ui_button_allow_wrap (button);
}

void
ui_order_pane_offer (UiOrderPane *pane, UiOffer first, UiOffer second, GMenuModel *all)
{
  GtkPopover *popover = gtk_menu_button_get_popover (GTK_MENU_BUTTON (pane->more));

  show_offer (pane->first, first);
  show_offer (pane->second, second);
  if (popover == NULL || !gtk_widget_get_visible (GTK_WIDGET (popover)))
    gtk_menu_button_set_menu_model (GTK_MENU_BUTTON (pane->more), all);
}

static void
on_item_set (UiOrderPane *self)
{
  g_signal_group_set_target (self->signals, self->item);
  show_item (self);
}

static void
ui_order_pane_class_init (UiOrderPaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiOrderPane, item, UI_TYPE_ORDER_ITEM),
    UI_PROPERTY (UiOrderPane, signals, G_TYPE_SIGNAL_GROUP),
    UI_PROPERTY (UiOrderPane, loading, G_TYPE_CANCELLABLE),
    UI_PROPERTY (UiOrderPane, shown_key, G_TYPE_STRING),
    { NULL },
  };

  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/order-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, UiOrderPane, state);
  gtk_widget_class_bind_template_child (widget_class, UiOrderPane, notes);
  gtk_widget_class_bind_template_child (widget_class, UiOrderPane, facts);
  gtk_widget_class_bind_template_child (widget_class, UiOrderPane, timeline);
  gtk_widget_class_bind_template_child (widget_class, UiOrderPane, more);
  gtk_widget_class_bind_template_child (widget_class, UiOrderPane, first);
  gtk_widget_class_bind_template_child (widget_class, UiOrderPane, second);
}

static void
ui_order_pane_init (UiOrderPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->signals = g_signal_group_new (UI_TYPE_ORDER_ITEM);
  g_signal_group_connect_object (self->signals, "updated", G_CALLBACK (show_item), self,
                                 G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::item", G_CALLBACK (on_item_set), NULL);
}
