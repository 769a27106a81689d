#pragma once

#include <gtk/gtk.h>

#include "core/history/filter.h"

GtkWidget *ui_history_page_new (void);
void ui_history_page_show (GtkWidget *widget, const TolarFilter *filter);
void ui_history_page_focus_search (GtkWidget *widget);
/* What the list shows now; NULL if it is not on the screen. */
const TolarFilter *ui_get_shown_filter (void);

void ui_show_transaction (GtkWidget *source, gint64 id);
void ui_review_doubts (GtkWidget *source, gint64 id);
