#pragma once

#include "ui/payments/order-item.h"

/* Every order and template, sorted into the lists of the Payments page. An order keeps its
 * UiOrderItem for as long as it exists. "changed" is emitted after a reload, and after a tick. */
#define UI_TYPE_ORDERS (ui_orders_get_type ())
G_DECLARE_FINAL_TYPE (UiOrders, ui_orders, UI, ORDERS, GObject)

struct _UiOrders {
  GObject parent;
  GtkWidget *owner;
  GHashTable *items; /* by id */
  GCancellable *loading;

  /* Properties: */
  GListStore *to_pay, *waiting, *history, *templates;
  guint n_to_pay, n_waiting, n_unseen;
  char *date_notice;
};

/* @owner's jobs load it. */
UiOrders *ui_orders_new (GtkWidget *owner);
void ui_orders_reload (UiOrders *orders);

/* NULL if it is not loaded. */
UiOrderItem *ui_orders_find (UiOrders *orders, gint64 id);

/* Takes over the user's choice from an item of another list, and remembers it. */
void ui_orders_follow_choice (UiOrders *orders, UiOrderItem *other);

/* Only the user ticks an order that has a warning, so this does not. */
void ui_orders_tick_all (UiOrders *orders, gboolean is_ticked);
void ui_orders_mend_dates (UiOrders *orders);

/* The name of the list that it is in: "to-pay", "waiting", "history" or "templates". */
const char *ui_order_get_tab (const TolarOrder *order);
