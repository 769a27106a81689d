#pragma once

#include <gtk/gtk.h>

/* One order, its "item": what speaks against it, its facts and its timeline. */
#define UI_TYPE_ORDER_PANE (ui_order_pane_get_type ())
G_DECLARE_FINAL_TYPE (UiOrderPane, ui_order_pane, UI, ORDER_PANE, GtkBox)

/* A button; none if its action is NULL. */
typedef struct {
  const char *action, *label;
} UiOffer;

/* What its foot offers to do with the order. */
void ui_order_pane_offer (UiOrderPane *pane, UiOffer first, UiOffer second, GMenuModel *all);
