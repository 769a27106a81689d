#pragma once

#include "ui/window/window.h"

void ui_window_add_actions (GtkApplicationWindow *window);

GtkWidget *ui_sidebar_new (void);
void ui_sidebar_select (GtkWidget *sidebar, UiPage page, gint64 account_id);

/* What needs the user's attention, whatever the page. */
GtkWidget *ui_alerts_new (void);
GtkWidget *ui_welcome_page_new (void);

void ui_show_preferences (GtkWidget *source, gint64 id);
void ui_show_about (GtkWidget *source, gint64 id);
GtkWidget *ui_upgrade_page_new (void);
