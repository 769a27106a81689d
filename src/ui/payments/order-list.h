#pragma once

#include <adwaita.h>

/* Shows a "model" of UiOrderItems, or "empty-title" and "empty-text" while it has none. A row
 * activates payments.show-order. */
#define UI_TYPE_ORDER_LIST (ui_order_list_get_type ())
G_DECLARE_FINAL_TYPE (UiOrderList, ui_order_list, UI, ORDER_LIST, AdwBin)
