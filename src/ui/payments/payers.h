#pragma once

#include <gtk/gtk.h>

/* Fills a ui_choice() with the accounts, those that can pay first. Without a @selected_id, the
 * first is chosen. */
void ui_add_payers (GtkWidget *choice, gint64 selected_id);
