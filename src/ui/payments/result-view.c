#include "ui/payments/result-view.h"

#include "ui/kit/properties.h"
#include "ui/payments/order-list.h"
#include "ui/payments/result.h"

struct _UiResultView {
  GtkBox parent;
  GtkWidget *done;
  UiResult *result;
};

G_DEFINE_FINAL_TYPE (UiResultView, ui_result_view, GTK_TYPE_BOX)

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (UI_RESULT_VIEW (widget)->done);
}

static void
ui_result_view_class_init (UiResultViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiResultView, result, UI_TYPE_RESULT),
    { NULL },
  };

  g_type_ensure (UI_TYPE_BANNER);
  g_type_ensure (UI_TYPE_ORDER_LIST);
  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/result-view.ui");
  gtk_widget_class_bind_template_child (widget_class, UiResultView, done);
  widget_class->grab_focus = grab_focus;
}

static void
ui_result_view_init (UiResultView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
