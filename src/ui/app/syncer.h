#pragma once

#include <gtk/gtk.h>

/* Syncs in the background: on request, at start and on a timer. Also polls open orders, fetches
 * exchange rates and notifies of incoming payments. */

/* Returns the bar that shows the progress. It must be put into the main window. */
GtkWidget *ui_syncer_new (void);
void ui_syncer_start (void);
void ui_syncer_cancel (void);

/* If it is syncing already, it goes again afterwards only for old history. */
void ui_sync (gint64 connection_id, gboolean wants_old_history);
void ui_sync_all (void);
void ui_poll_orders (void);
void ui_fetch_rates (void);
