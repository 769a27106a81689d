#pragma once

#include "ui/payments/checkout.h"
#include "ui/payments/draft.h"
#include "ui/payments/page.h"

struct _UiPaymentsPage {
  AdwBin parent;
  GtkWidget *split, *stages, *lists, *go, *tabs, *checkout_view, *code_view, *result_view, *panes,
      *order_pane, *form;
  gint64 wanted_id; /* of the order to show once it is loaded */

  /* Properties: */
  UiOrders *orders;
  UiOrderItem *shown;
  UiDraft *draft;
  UiCheckout *checkout;
  UiResult *result;
  char *tab, *totals, *verb;
  gboolean has_foot;
};

/* Takes the gint64 @ids. See ui_checkout_new(). */
void ui_payments_page_check_out (UiPaymentsPage *page, GArray *ids, UiWay way, GListModel *offered);
void ui_payments_page_pay (UiPaymentsPage *page, gint64 id, UiWay way);
/* Back to the lists, unless orders are leaving. */
void ui_payments_page_go_back (UiPaymentsPage *page);
/* What was typed becomes a draft. */
void ui_payments_page_close_pane (UiPaymentsPage *page);

void ui_payments_page_install_actions (GtkWidgetClass *widget_class);
void ui_payments_page_enable_actions (UiPaymentsPage *page);
void ui_payments_page_install_order_actions (GtkWidgetClass *widget_class);
void ui_payments_page_offer_order_actions (UiPaymentsPage *page);
