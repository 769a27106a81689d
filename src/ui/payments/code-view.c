#include "ui/payments/code-view.h"

#include "ui/kit/dialog.h"
#include "ui/kit/properties.h"
#include "ui/payments/checkout.h"

struct _UiCodeView {
  GtkBox parent;
  GtkWidget *done;
  UiCheckout *checkout;
};

G_DEFINE_FINAL_TYPE (UiCodeView, ui_code_view, GTK_TYPE_BOX)

static void
copy (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (widget),
                             GDK_TEXTURE (UI_CODE_VIEW (widget)->checkout->code));
  ui_toast (widget, _ ("Copied"));
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (UI_CODE_VIEW (widget)->done);
}

static void
ui_code_view_class_init (UiCodeViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiCodeView, checkout, UI_TYPE_CHECKOUT),
    { NULL },
  };

  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/code-view.ui");
  gtk_widget_class_bind_template_child (widget_class, UiCodeView, done);
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_install_action (widget_class, "code.copy", NULL, copy);
}

static void
ui_code_view_init (UiCodeView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
