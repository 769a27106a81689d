#pragma once

#include <adwaita.h>

#include "core/history/filter.h"

typedef enum {
  UI_PAGE_OVERVIEW,
  UI_PAGE_HISTORY,
  UI_PAGE_PAYMENTS,
  UI_PAGE_STANDING_ORDERS,
  UI_PAGE_WELCOME,
  UI_PAGE_UPGRADE,
  UI_N_PAGES
} UiPage;

void ui_window_create (GtkApplication *application);
/* The one main window, or NULL. */
GtkWidget *ui_window (void);

/* @account_id is for the history; 0 is all accounts. Returns the page that is shown, which is the
 * welcome while nothing is stored. */
GtkWidget *ui_show_page (UiPage page, gint64 account_id);
void ui_show_history (const TolarFilter *filter);
void ui_start_search (void);

/* A box whose children stand side by side in a wide window, and one above the other in a narrow
 * one. */
GtkWidget *ui_adaptive_box (GtkWidget *parent, int spacing);
