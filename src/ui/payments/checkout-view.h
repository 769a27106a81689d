#pragma once

#include <gtk/gtk.h>

/* Shows its "checkout", a UiCheckout, and asks for what its way needs. */
#define UI_TYPE_CHECKOUT_VIEW (ui_checkout_view_get_type ())
G_DECLARE_FINAL_TYPE (UiCheckoutView, ui_checkout_view, UI, CHECKOUT_VIEW, GtkBox)
