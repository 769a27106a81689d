#pragma once

#include <adwaita.h>

#include "core/payments/order.h"

/* The lists of orders, with a pane for one order or the form. A checkout and its result take the
 * place of the lists. */
#define UI_TYPE_PAYMENTS_PAGE (ui_payments_page_get_type ())
G_DECLARE_FINAL_TYPE (UiPaymentsPage, ui_payments_page, UI, PAYMENTS_PAGE, AdwBin)

GtkWidget *ui_payments_page_new (void);

/* Opens the form, and takes @draft, which need not be stored. */
void ui_payments_page_edit (UiPaymentsPage *page, TolarOrder *draft);
/* Goes back to the form if something is typed in it. Returns FALSE if not. */
gboolean ui_payments_page_resume (UiPaymentsPage *page);
void ui_payments_page_show_order (UiPaymentsPage *page, gint64 id);
void ui_payments_page_show_drafts (UiPaymentsPage *page);
