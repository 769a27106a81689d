#pragma once

#include "ui/payments/orders.h"

/* What came of each order of a batch, failures first. It follows the orders, so that a rejection
 * that comes moments later shows here too. */
#define UI_TYPE_RESULT (ui_result_get_type ())
G_DECLARE_FINAL_TYPE (UiResult, ui_result, UI, RESULT, GObject)

struct _UiResult {
  GObject parent;
  UiOrders *orders;
  GArray *lines;

  /* Properties: */
  GListStore *items;
  char *summary;
  UiTone tone;
};

UiResult *ui_result_new (UiOrders *orders);

/* @failure is why its request failed, or NULL. */
void ui_result_add_tried (UiResult *result, gint64 id, const char *failure);
/* For an order that was not sent. @obstacle is NULL if it could have been. */
void ui_result_add_left_out (UiResult *result, gint64 id, const char *obstacle);
