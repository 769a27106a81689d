#pragma once

#include <gtk/gtk.h>

/* One order, its "item": what speaks against it, its facts and its timeline. Its rows activate the
 * page's "order" actions. */
#define UI_TYPE_ORDER_PANE (ui_order_pane_get_type ())
G_DECLARE_FINAL_TYPE (UiOrderPane, ui_order_pane, UI, ORDER_PANE, GtkBox)
