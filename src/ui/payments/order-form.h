#pragma once

#include <gtk/gtk.h>

#include "core/payments/order.h"

/* Edits its "draft", a UiDraft. */
#define UI_TYPE_ORDER_FORM (ui_order_form_get_type ())
G_DECLARE_FINAL_TYPE (UiOrderForm, ui_order_form, UI, ORDER_FORM, GtkBox)

void ui_order_form_focus (UiOrderForm *form, TolarOrderField field);
