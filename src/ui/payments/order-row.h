#pragma once

#include <gtk/gtk.h>

/* Shows its "item", a UiOrderItem, in a list. */
#define UI_TYPE_ORDER_ROW (ui_order_row_get_type ())
G_DECLARE_FINAL_TYPE (UiOrderRow, ui_order_row, UI, ORDER_ROW, GtkBox)
