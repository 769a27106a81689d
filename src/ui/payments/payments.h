#pragma once

#include <gtk/gtk.h>

#include "core/payments/order.h"

GtkWidget *ui_payments_page_new (void);

void ui_new_payment (GtkWidget *source, gint64 unused);
/* Takes @draft, which need not be stored. */
void ui_edit_order (GtkWidget *source, TolarOrder *draft);
void ui_show_order (GtkWidget *source, gint64 id);
/* Takes the array of TolarOrders. */
void ui_review_orders (GtkWidget *source, GPtrArray *orders);

/* Takes an array of GBytes and an array of their names. */
void ui_import_payments (GtkWidget *source, GPtrArray *contents, GPtrArray *names);
void ui_import_payment_bytes (GtkWidget *source, GBytes *contents);
void ui_paste_payment (GtkWidget *source, gint64 unused);

void ui_show_draft_code (GtkWidget *source, const TolarOrder *draft);
void ui_request_money (GtkWidget *source, gint64 account_id);
