#pragma once

#include <gtk/gtk.h>

/* WebKit would slow every start, so it lives in a module that loads at the first login. */

typedef struct {
  /* Before each navigation. TRUE keeps the address from being loaded. */
  gboolean (*stops_at) (GtkWidget *view, const char *address);
  gboolean (*trusts) (GtkWidget *view, const char *address, GTlsCertificate *certificate);
  void (*on_arrived) (GtkWidget *view, const char *address);
  /* A NULL @cause is a server that cannot be trusted. */
  void (*on_failed) (GtkWidget *view, const char *cause);
  /* A pop-up has the same hooks. It is made, then fit to be shown, and may close itself. */
  void (*on_popup_made) (GtkWidget *opener, GtkWidget *popup);
  void (*on_popup_ready) (GtkWidget *popup);
  void (*on_popup_closed) (GtkWidget *popup);
} UiWebHooks;

/* @hooks must outlive the view. */
G_MODULE_EXPORT GtkWidget *ui_web_view_new (const char *address, const UiWebHooks *hooks);
