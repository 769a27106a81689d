#include "ui/payments/checkout-view.h"

#include "ui/kit/dialog.h"
#include "ui/kit/properties.h"
#include "ui/payments/checkout.h"
#include "ui/payments/order-list.h"

struct _UiCheckoutView {
  GtkBox parent;
  GtkWidget *password, *holder, *go, *exact_toggle;
  UiCheckout *checkout;
  GSignalGroup *signals;
};

G_DEFINE_FINAL_TYPE (UiCheckoutView, ui_checkout_view, GTK_TYPE_BOX)

static void
save_to (GtkWidget *widget, GStrv paths, gint64 id)
{
  UiCheckoutView *self = UI_CHECKOUT_VIEW (widget);

  if (self->checkout != NULL)
    ui_checkout_save (
        self->checkout, paths[0],
        self->checkout->needs_holder ? tolar_text_or (ui_entry_text (self->holder), NULL) : NULL);
}

static void
go (GtkWidget *widget, const char *action, GVariant *parameter)
{
  UiCheckoutView *self = UI_CHECKOUT_VIEW (widget);
  UiCheckout *checkout = self->checkout;

  if (checkout->way == UI_WAY_SEND)
    ui_checkout_send (checkout, checkout->secret_name ? ui_entry_text (self->password) : NULL);
  else if (checkout->way == UI_WAY_CODE)
    ui_checkout_show_code (checkout);
  else
    ui_choose_target (widget, _ ("Save as a File"),
                      checkout->way == UI_WAY_ABO ? "payments.kpc" : "payments.xml", save_to, 0);
}

static void
on_entered (GtkWidget *widget)
{
  gtk_widget_activate_action (widget, "checkout.go", NULL);
}

static void
on_exact_toggled (UiCheckoutView *self)
{
  if (self->checkout != NULL)
    g_object_set (self->checkout, "shows-exact",
                  gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->exact_toggle)), NULL);
}

/* A hyphen at a line's end could pass for a part of an account number. */
static void
keep_verbatim (GtkTextBuffer *buffer)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (buffer, &start, &end);
  gtk_text_buffer_apply_tag_by_name (buffer, "verbatim", &start, &end);
}

static void
pass_on (GtkWidget *widget, const char *action, GVariant *parameter)
{
  UiCheckout *checkout = UI_CHECKOUT_VIEW (widget)->checkout;

  if (g_str_equal (action, "checkout.review"))
    ui_checkout_review (checkout);
  else if (g_str_equal (action, "checkout.stop"))
    ui_checkout_stop (checkout);
  else
    ui_checkout_take_other_way (checkout);
}

static void
enable_go (UiCheckoutView *self)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "checkout.go",
                                 self->checkout && self->checkout->can_go);
}

/* The focus never starts on the button: a second Enter must not pay. */
static void
ask_for_secret (UiCheckoutView *self)
{
  if (self->checkout->secret_name == NULL || !self->checkout->is_idle)
    return;
  ui_name (self->password, self->checkout->secret_name);
  gtk_widget_grab_focus (self->password);
}

static void
on_checkout_set (UiCheckoutView *self)
{
  g_signal_group_set_target (self->signals, self->checkout);
  gtk_editable_set_text (GTK_EDITABLE (self->password), "");
  gtk_editable_set_text (GTK_EDITABLE (self->holder), "");
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->exact_toggle), FALSE);
  enable_go (self);
}

static void
ui_checkout_view_class_init (UiCheckoutViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const UiProperty properties[] = {
    UI_PROPERTY (UiCheckoutView, checkout, UI_TYPE_CHECKOUT),
    UI_PROPERTY (UiCheckoutView, signals, G_TYPE_SIGNAL_GROUP),
    { NULL },
  };

  g_type_ensure (UI_TYPE_BANNER);
  g_type_ensure (UI_TYPE_ORDER_LIST);
  ui_class_add_properties (class, properties);
  ui_class_set_template (class, "payments/checkout-view.ui");
  gtk_widget_class_bind_template_child (widget_class, UiCheckoutView, password);
  gtk_widget_class_bind_template_child (widget_class, UiCheckoutView, holder);
  gtk_widget_class_bind_template_child (widget_class, UiCheckoutView, go);
  gtk_widget_class_bind_template_child (widget_class, UiCheckoutView, exact_toggle);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_exact_toggled);
  gtk_widget_class_bind_template_callback (widget_class, keep_verbatim);
  gtk_widget_class_install_action (widget_class, "checkout.go", NULL, go);
  gtk_widget_class_install_action (widget_class, "checkout.review", NULL, pass_on);
  gtk_widget_class_install_action (widget_class, "checkout.stop", NULL, pass_on);
  gtk_widget_class_install_action (widget_class, "checkout.other-way", NULL, pass_on);
}

static void
ui_checkout_view_init (UiCheckoutView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ui_button_allow_wrap (self->go);
  self->signals = g_signal_group_new (UI_TYPE_CHECKOUT);
  g_signal_group_connect_object (self->signals, "notify::can-go", G_CALLBACK (enable_go), self,
                                 G_CONNECT_SWAPPED);
  g_signal_group_connect_object (self->signals, "notify::is-idle", G_CALLBACK (ask_for_secret),
                                 self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::checkout", G_CALLBACK (on_checkout_set), NULL);
}
