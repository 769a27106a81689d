#include "ui/payments/order-row.h"

#include "ui/kit/properties.h"
#include "ui/kit/widgets.h"
#include "ui/payments/order-item.h"

struct _UiOrderRow {
  GtkBox parent;
  GtkWidget *check, *icon, *note;
  UiOrderItem *item;
  GSignalGroup *signals;
};

G_DEFINE_FINAL_TYPE (UiOrderRow, ui_order_row, GTK_TYPE_BOX)

/* What a binding in the template cannot do. */
static void
show_item (UiOrderRow *self)
{
  const UiOrderItem *item = self->item;
  GtkWidget *holder = gtk_widget_get_parent (GTK_WIDGET (self));

  if (item == NULL || holder == NULL)
    return;
  gtk_check_button_set_active (GTK_CHECK_BUTTON (self->check), item->is_ticked);
  ui_set_tone (self->note, GTK_IMAGE (self->icon), item->tone);
  ui_set_class (holder, "shown", item->is_shown);
  /* Translators: the name of a check box; a payee and an amount. */
  ui_name (self->check, ui_format (_ ("Pay %s, %s"), item->title, item->amount));
  ui_name (holder, ui_join (item->title, item->amount, item->facts, item->remark));
}

static void
on_toggled (UiOrderRow *self)
{
  gboolean is_active = gtk_check_button_get_active (GTK_CHECK_BUTTON (self->check));

  if (self->item && is_active != self->item->is_ticked)
    ui_order_item_choose (self->item, is_active);
}

static gboolean
open_order (GtkWidget *check, GVariant *arguments, gpointer row)
{
  const UiOrderItem *item = UI_ORDER_ROW (row)->item;

  return item &&
         gtk_widget_activate_action (check, "payments.show-order", "x", item->reviewed->order->id);
}

/* The check box takes its row's focus, and Enter would tick what the user only wants to see. */
static void
open_on_enter (UiOrderRow *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string ("Return|KP_Enter"),
                        gtk_callback_action_new (open_order, self, NULL)));
  gtk_widget_add_controller (self->check, keys);
}

static void
on_item_set (UiOrderRow *self)
{
  g_signal_group_set_target (self->signals, self->item);
  show_item (self);
}

static void
ui_order_row_class_init (UiOrderRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiOrderRow, item, UI_TYPE_ORDER_ITEM),
    UI_PROPERTY (UiOrderRow, signals, G_TYPE_SIGNAL_GROUP),
    { NULL },
  };

  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/order-row.ui");
  gtk_widget_class_bind_template_child (widget_class, UiOrderRow, check);
  gtk_widget_class_bind_template_child (widget_class, UiOrderRow, icon);
  gtk_widget_class_bind_template_child (widget_class, UiOrderRow, note);
}

static void
ui_order_row_init (UiOrderRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->signals = g_signal_group_new (UI_TYPE_ORDER_ITEM);
  g_signal_group_connect_object (self->signals, "notify", G_CALLBACK (show_item), self,
                                 G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::item", G_CALLBACK (on_item_set), NULL);
  g_signal_connect_swapped (self->check, "toggled", G_CALLBACK (on_toggled), self);
  open_on_enter (self);
}
