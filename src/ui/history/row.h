#pragma once

#include <gtk/gtk.h>

#include "core/history/transaction.h"

GtkWidget *ui_transaction_row_new (void);
/* Returns the row in words, for a screen reader; see ui_temp(). */
const char *ui_transaction_row_show (GtkWidget *row, const TolarTransaction *transaction);
