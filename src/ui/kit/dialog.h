#pragma once

#include "ui/kit/widgets.h"

/* A modal window over that of @source, which Escape closes. It shows once the caller has filled it.
 * It owns @state, which @free_state frees; both may be NULL. Returns the box to fill. */
GtkWidget *ui_dialog (GtkWidget *source, const char *title, gpointer state,
                      GDestroyNotify free_state);

/* For any widget in a dialog. */
void ui_dialog_make_short (GtkWidget *inside);
gpointer ui_dialog_get_state (GtkWidget *inside);
GtkWidget *ui_dialog_get_box (GtkWidget *inside);
GtkWidget *ui_dialog_add_action (GtkWidget *inside, const char *label, UiAction action, gint64 id);
/* Puts @content in place of the scrolling box. */
void ui_dialog_set_content (GtkWidget *inside, GtkWidget *content);
/* While it is busy it shows a spinner, takes no input and cannot be closed. */
void ui_dialog_set_busy (GtkWidget *inside, gboolean is_busy);
/* A box above the content, which stays usable while the dialog is busy. */
GtkWidget *ui_dialog_get_banners (GtkWidget *inside);
/* Shows the first line there, in place of what was. @error may be NULL. */
void ui_dialog_show_error (GtkWidget *inside, const GError *error);
/* Returns the window that it was over. */
GtkWidget *ui_dialog_close (GtkWidget *inside);

GtkWidget *ui_root (GtkWidget *inside);
void ui_toast (GtkWidget *source, const char *text);
void ui_toast_with_action (GtkWidget *source, const char *text, const char *label,
                           const char *action, gint64 id);
/* Shows the first line, and the whole on request. */
void ui_toast_with_details (GtkWidget *source, const char *message);
void ui_copy_button (GtkWidget *parent, const char *name, const char *text);
void ui_show_error (GtkWidget *source, const char *message);
/* If the user agrees, calls @action with the window of @source. */
void ui_confirm (GtkWidget *source, const char *heading, const char *body, const char *verb,
                 AdwResponseAppearance appearance, UiAction action, gint64 id);

/* Called with the widget that asked, unless the user cancels. */
typedef void (*UiPathsFunc) (GtkWidget *source, GStrv paths, gint64 id);
void ui_choose_files (GtkWidget *source, const char *title, gboolean are_many,
                      UiPathsFunc on_chosen, gint64 id);
void ui_choose_target (GtkWidget *source, const char *title, const char *name,
                       UiPathsFunc on_chosen, gint64 id);
/* Those of the GFiles that have a path. */
GStrv ui_files_to_paths (GListModel *files);
