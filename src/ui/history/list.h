#pragma once

#include <gtk/gtk.h>

/* A scrolling list of transactions, each of which opens its details. */
GtkWidget *ui_transaction_list_new (void);
/* @ids is an array of gint64. */
void ui_transaction_list_set (GtkWidget *widget, GArray *ids, gboolean goes_to_top);
