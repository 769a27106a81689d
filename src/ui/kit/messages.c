/* Toasts, errors, questions and file choosers. */

#include "ui/kit/dialog.h"

void
ui_toast_with_action (GtkWidget *source, const char *text, const char *label, const char *action,
                      gint64 id)
{
  AdwToast *toast = adw_toast_new (ui_temp (g_markup_escape_text (text, -1)));

  if (action != NULL)
    g_object_set (toast, "button-label", label, "action-name", action, "action-target",
                  g_variant_new_int64 (id), "timeout", 10, NULL);
  adw_toast_overlay_add_toast (g_object_get_data (G_OBJECT (ui_root (source)), "toasts"), toast);
}

void
ui_toast (GtkWidget *source, const char *text)
{
  ui_toast_with_action (source, text, NULL, NULL, 0);
}

void
ui_show_error (GtkWidget *source, const char *message)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (ui_root (source)), _ ("That Did Not Work"), ui_summary (message)));
  const char *details = strchr (message, '\n');

  if (details != NULL) {
    GtkWidget *label = ui_label (NULL, details + 1, "caption dim-label");

    g_object_set (label, "selectable", TRUE, "max-width-chars", 40, NULL);
    adw_message_dialog_set_extra_child (dialog, label);
  }
  adw_message_dialog_add_response (dialog, "close", _ ("Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
show_toast_details (AdwToast *toast, GtkWidget *window)
{
  ui_show_error (window, g_object_get_data (G_OBJECT (toast), "message"));
}

void
ui_toast_with_details (GtkWidget *source, const char *message)
{
  AdwToast *toast = adw_toast_new (ui_temp (g_markup_escape_text (ui_summary (message), -1)));

  g_object_set (toast, "button-label", _ ("Details"), "timeout", 20, NULL);
  g_object_set_data_full (G_OBJECT (toast), "message", g_strdup (message), g_free);
  g_signal_connect (toast, "button-clicked", G_CALLBACK (show_toast_details), ui_root (source));
  adw_toast_overlay_add_toast (g_object_get_data (G_OBJECT (ui_root (source)), "toasts"), toast);
}

typedef struct {
  GtkWidget *source;
  UiAction action;
  UiPathsFunc on_chosen;
  gint64 id;
} Question;

static void
free_question (gpointer question, GClosure *closure)
{
  g_object_unref (((Question *) question)->source);
  g_free (question);
}

static void
ask (gpointer dialog, const char *signal, GCallback on_answer, Question question)
{
  g_object_ref (question.source);
  g_signal_connect_data (dialog, signal, on_answer, g_memdup2 (&question, sizeof question),
                         free_question, 0);
}

static void
on_agreed (AdwMessageDialog *dialog, const char *response, Question *question)
{
  question->action (question->source, question->id);
}

void
ui_confirm (GtkWidget *source, const char *heading, const char *body, const char *verb,
            AdwResponseAppearance appearance, UiAction action, gint64 id)
{
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (ui_root (source)), heading, body));

  adw_message_dialog_add_responses (dialog, "close", _ ("Cancel"), "agree", verb, NULL);
  adw_message_dialog_set_response_appearance (dialog, "agree", appearance);
  adw_message_dialog_set_default_response (dialog, "close");
  ask (dialog, "response::agree", G_CALLBACK (on_agreed),
       (Question){ ui_root (source), action, .id = id });
  gtk_window_present (GTK_WINDOW (dialog));
}

GStrv
ui_files_to_paths (GListModel *files)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; i < g_list_model_get_n_items (files); i++) {
    g_autoptr (GFile) file = g_list_model_get_item (files, i);

    if (g_file_peek_path (file))
      g_strv_builder_add (paths, g_file_peek_path (file));
  }
  return g_strv_builder_end (paths);
}

static void
on_files_chosen (GtkFileChooser *chooser, int response, Question *question)
{
  g_autoptr (GListModel) files =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (chooser) : NULL;
  g_auto (GStrv) paths = files ? ui_files_to_paths (files) : NULL;

  if (paths && paths[0] && ui_root (question->source))
    question->on_chosen (question->source, paths, question->id);
  g_object_unref (chooser);
}

static void
choose (Question question, const char *title, const char *name, gboolean are_many)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      title, GTK_WINDOW (ui_root (question.source)),
      name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  g_object_set (chooser, "modal", TRUE, "select-multiple", are_many, NULL);
  if (name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);
  ask (chooser, "response", G_CALLBACK (on_files_chosen), question);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
ui_choose_files (GtkWidget *source, const char *title, gboolean are_many, UiPathsFunc on_chosen,
                 gint64 id)
{
  choose ((Question){ source, NULL, on_chosen, id }, title, NULL, are_many);
}

void
ui_choose_target (GtkWidget *source, const char *title, const char *name, UiPathsFunc on_chosen,
                  gint64 id)
{
  choose ((Question){ source, NULL, on_chosen, id }, title, name, FALSE);
}

static void
copy_text (GtkWidget *button, gint64 id)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (button),
                          g_object_get_data (G_OBJECT (button), "text"));
  ui_toast (button, _ ("Copied"));
}

void
ui_copy_button (GtkWidget *parent, const char *name, const char *text)
{
  if (parent && text)
    g_object_set_data_full (
        G_OBJECT (ui_icon_button (parent, "edit-copy-symbolic", name, copy_text, 0)), "text",
        g_strdup (text), g_free);
}
