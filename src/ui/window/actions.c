/* The window's commands, their keys, and the window that lists those. */

#include "ui/app/job.h"
#include "ui/app/syncer.h"
#include "ui/categories/categories.h"
#include "ui/connections/connections.h"
#include "ui/files/files.h"
#include "ui/payments/payments.h"
#include "ui/window/window-private.h"

static void
sync_all (GtkWidget *source, gint64 id)
{
  ui_sync_all ();
}

static void
search (GtkWidget *source, gint64 id)
{
  ui_start_search ();
}

static void
show_page (GtkWidget *source, gint64 page)
{
  ui_show_page ((UiPage) page, 0);
}

static void
quit (GtkWidget *source, gint64 id)
{
  gtk_window_close (GTK_WINDOW (source));
}

static void show_shortcuts (GtkWidget *source, gint64 id);

typedef struct {
  const char *name;
  UiAction action; /* NULL for the setting of that name */
  const char *keys;
  const char *title; /* in the list of shortcuts */
  gint64 id;
  gboolean needs_accounts;
} Command;

static const Command commands[] = {
  { "overview", show_page, "<Alt>1", N_ ("Overview"), UI_PAGE_OVERVIEW },
  { "history", show_page, "<Alt>2", N_ ("All Transactions"), UI_PAGE_HISTORY },
  { "payments", show_page, "<Alt>3", N_ ("Payments"), UI_PAGE_PAYMENTS },
  { "standing-orders", show_page, "<Alt>4", N_ ("Standing Orders"), UI_PAGE_STANDING_ORDERS },
  { "search", search, "<Control>f", N_ ("Search") },
  { "sync", sync_all, "<Control>r", N_ ("Sync") },
  { "new-payment", ui_new_payment, "<Control>n", N_ ("New Payment"), .needs_accounts = TRUE },
  { "paste-payment", ui_paste_payment, "<Control><Shift>v", N_ ("Paste a QR Code"),
    .needs_accounts = TRUE },
  { "open", ui_choose_files_to_open, "<Control>o", N_ ("Import Files…") },
  { "export", ui_show_export, "<Control>e", N_ ("Export and Backup") },
  { "connections", ui_show_connections, "<Control>b", N_ ("Connections") },
  { "categories", ui_show_categories, "<Control>k", N_ ("Categories and Budgets") },
  { "hide-amounts", NULL, "<Control>h", N_ ("Hide Amounts") },
  { "preferences", ui_show_preferences, "<Control>comma", N_ ("Preferences") },
  { "shortcuts", show_shortcuts, "<Control>question", N_ ("Keyboard Shortcuts") },
  { "quit", quit, "<Control>q", N_ ("Quit") },
  { "imports", ui_show_imports },
  { "about", ui_show_about },
};

/* GtkShortcutsWindow is twice as wide as a phone. */
static void
show_shortcuts (GtkWidget *source, gint64 id)
{
  GtkWidget *group =
      ui_group (ui_dialog (source, _ ("Keyboard Shortcuts"), NULL, NULL), NULL, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (commands[i].keys != NULL)
      gtk_widget_set_valign (ui_add (ui_row (group, _ (commands[i].title), NULL),
                                     gtk_shortcut_label_new (commands[i].keys)),
                             GTK_ALIGN_CENTER);
}

static void
on_activate (GSimpleAction *action, GVariant *parameter, const Command *command)
{
  if (!ui_model ()->is_upgrading || command->action == quit)
    command->action (ui_window (), command->id);
}

static void
on_undo_import (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ui_undo_import (window, g_variant_get_int64 (parameter));
}

static void
on_undelete_draft (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ui_undelete_draft (window, g_variant_get_int64 (parameter));
}

static void
enable_actions (GtkWidget *window)
{
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (commands[i].needs_accounts)
      g_simple_action_set_enabled (
          G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), commands[i].name)),
          ui_model ()->accounts->len > 0);
}

void
ui_window_add_actions (GtkApplicationWindow *window)
{
  static const GActionEntry with_ids[] = { { "undo-import", on_undo_import, "x" },
                                           { "undelete-draft", on_undelete_draft, "x" } };

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++) {
    g_autoptr (GAction) action =
        commands[i].action ? G_ACTION (g_simple_action_new (commands[i].name, NULL))
                           : g_settings_create_action (ui_model ()->settings, commands[i].name);

    if (commands[i].action != NULL)
      g_signal_connect (action, "activate", G_CALLBACK (on_activate), (gpointer) &commands[i]);
    g_action_map_add_action (G_ACTION_MAP (window), action);
    gtk_application_set_accels_for_action (gtk_window_get_application (GTK_WINDOW (window)),
                                           ui_format ("win.%s", commands[i].name),
                                           (const char *[]){ commands[i].keys, NULL });
  }
  g_action_map_add_action_entries (G_ACTION_MAP (window), with_ids, G_N_ELEMENTS (with_ids),
                                   window);
  ui_follow_model (GTK_WIDGET (window), enable_actions);
}
