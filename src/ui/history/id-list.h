#pragma once

#include <gio/gio.h>

/* A GListModel over the ids of transactions. The rows themselves stay in the database. */

#define UI_TYPE_ID_LIST (ui_id_list_get_type ())
G_DECLARE_FINAL_TYPE (UiIdList, ui_id_list, UI, ID_LIST, GObject)

/* Keeps a reference to the array of gint64. Only the change of its length is announced, so that
 * the view keeps its rows and its place: it must fill them anew itself. */
void ui_id_list_set (UiIdList *self, GArray *ids);
/* 0 past the end. */
gint64 ui_id_list_get (UiIdList *self, guint position);
