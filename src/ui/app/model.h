#pragma once

#include <gtk/gtk.h>

#include "core/connections/connection.h"
#include "core/history/account.h"
#include "core/history/category.h"
#include "services/workspace.h"

/* What the whole window shows of the database. It emits "changed" when any thread or process has
 * written, and its arrays are then new ones. */

#define UI_TYPE_MODEL (ui_model_get_type ())
G_DECLARE_FINAL_TYPE (UiModel, ui_model, UI, MODEL, GObject)

struct _UiModel {
  GObject parent;
  GSettings *settings;
  char *data_dir;            /* NULL for the usual one */
  TolarWorkspace *workspace; /* for the main thread's short reads; NULL if it cannot be opened */
  char *problem;             /* why not */
  GPtrArray *connections, *accounts, *categories;
  gboolean is_upgrading; /* it opens once that is done */
  int upgraded_permille; /* atomic */
  guint n_doubts;
  gint64 revision;
};

/* Takes @settings. */
void ui_model_create (const char *data_dir, GSettings *settings);
UiModel *ui_model (void);

/* Emits "changed" if the database did. */
void ui_model_check (void);
void ui_model_reopen (void);

TolarAccount *ui_get_account (gint64 id);
TolarConnection *ui_get_connection (gint64 id);
TolarConnection *ui_get_connection_of (gint64 account_id);

/* Calls @refresh whenever @widget is on the screen and the model has changed, and at its first
 * showing. */
void ui_follow_model (GtkWidget *widget, void (*refresh) (GtkWidget *widget));
