#pragma once

#include <gtk/gtk.h>

/* The orders that need the user, whatever the page. It notifies of each that a bank turns down. */
#define UI_TYPE_ORDER_WATCH (ui_order_watch_get_type ())
G_DECLARE_FINAL_TYPE (UiOrderWatch, ui_order_watch, UI, ORDER_WATCH, GObject)

struct _UiOrderWatch {
  GObject parent;
  GHashTable *notified; /* references */
  GCancellable *loading;
  gint64 unseen_id; /* of the order that `unseen` tells of */

  /* Properties: */
  guint n_urgent;
  char *unseen;
};

UiOrderWatch *ui_order_watch (void);

/* From now on it follows the database, through jobs of @owner. */
void ui_order_watch_start (GtkWidget *owner);
