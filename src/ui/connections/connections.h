#pragma once

#include <gtk/gtk.h>

/* Adds the banks that can be connected, each with what it requires. */
void ui_add_bank_list (GtkWidget *box);
void ui_show_connections (GtkWidget *source, gint64 unused);

/* @id is a connection's. */
void ui_show_connection (GtkWidget *source, gint64 id);
void ui_change_connection (GtkWidget *source, gint64 id);
void ui_show_registration (GtkWidget *source, gint64 id);
void ui_check_funds (GtkWidget *source, gint64 id);
void ui_log_in (GtkWidget *source, gint64 id);
void ui_log_in_with_browser (GtkWidget *source, gint64 id);
/* After a login, where the bank needs one. */
void ui_fetch_old_history (GtkWidget *source, gint64 id);
