#include "ui/payments/order-list.h"

#include "ui/kit/properties.h"
#include "ui/kit/widgets.h"
#include "ui/payments/order-item.h"
#include "ui/payments/order-row.h"

struct _UiOrderList {
  AdwBin parent;
  GtkWidget *stack, *scroller, *view, *empty;
  GListModel *model;
  char *empty_title, *empty_text;
};

G_DEFINE_FINAL_TYPE (UiOrderList, ui_order_list, ADW_TYPE_BIN)

static void
on_activate (UiOrderList *self, guint position)
{
  g_autoptr (UiOrderItem) item = g_list_model_get_item (self->model, position);

  gtk_widget_activate_action (GTK_WIDGET (self), "payments.show-order", "x",
                              item->reviewed->order->id);
}

static void
set_up_row (GtkListItemFactory *factory, GtkListItem *holder)
{
  gtk_list_item_set_child (holder, g_object_new (UI_TYPE_ORDER_ROW, NULL));
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *holder)
{
  g_object_set (gtk_list_item_get_child (holder), "item", gtk_list_item_get_item (holder), NULL);
}

static void
show_if_empty (UiOrderList *self)
{
  gboolean is_empty = self->empty_title && g_list_model_get_n_items (self->model) == 0;

  ui_stack_show (self->stack, is_empty ? self->empty : self->scroller);
}

static void
on_model_set (UiOrderList *self)
{
  if (self->model == NULL)
    return;

  g_autoptr (GtkNoSelection) rows = gtk_no_selection_new (g_object_ref (self->model));
  gtk_list_view_set_model (GTK_LIST_VIEW (self->view), GTK_SELECTION_MODEL (rows));
  g_signal_connect_object (rows, "items-changed", G_CALLBACK (show_if_empty), self,
                           G_CONNECT_SWAPPED);
  show_if_empty (self);
}

static void
ui_order_list_class_init (UiOrderListClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiOrderList, model, G_TYPE_LIST_MODEL),
    UI_PROPERTY (UiOrderList, empty_title, G_TYPE_STRING),
    UI_PROPERTY (UiOrderList, empty_text, G_TYPE_STRING),
    { NULL },
  };

  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/order-list.ui");
  gtk_widget_class_bind_template_child (widget_class, UiOrderList, stack);
  gtk_widget_class_bind_template_child (widget_class, UiOrderList, scroller);
  gtk_widget_class_bind_template_child (widget_class, UiOrderList, view);
  gtk_widget_class_bind_template_child (widget_class, UiOrderList, empty);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
}

static void
ui_order_list_init (UiOrderList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  gtk_list_view_set_factory (GTK_LIST_VIEW (self->view), factory);
  g_signal_connect (self, "notify::model", G_CALLBACK (on_model_set), NULL);
}
