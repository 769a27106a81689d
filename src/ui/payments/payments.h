#pragma once

/* The ways into the Payments page from elsewhere. */

#include <gtk/gtk.h>

void ui_new_payment (GtkWidget *source, gint64 unused);
void ui_pay_again (GtkWidget *source, gint64 transaction_id);
void ui_show_order (GtkWidget *source, gint64 id);
void ui_show_drafts (void);
void ui_undelete_draft (GtkWidget *source, gint64 id);

/* Takes an array of GBytes and an array of their names. */
void ui_import_payments (GtkWidget *source, GPtrArray *contents, GPtrArray *names);
void ui_import_payment_bytes (GtkWidget *source, GBytes *contents);
void ui_paste_payment (GtkWidget *source, gint64 unused);

void ui_request_money (GtkWidget *source, gint64 account_id);
