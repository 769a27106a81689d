#include "ui/app/application.h"

#include <glib-unix.h>

#include "config.h"
#include "ui/app/demo.h"
#include "ui/app/job.h"
#include "ui/app/order-watch.h"
#include "ui/app/paths.h"
#include "ui/app/syncer.h"
#include "ui/files/files.h"
#include "ui/payments/payments.h"
#include "ui/window/window.h"

static char *data_dir;

static int
on_local_options (GApplication *application, GVariantDict *options)
{
  g_autoptr (GError) error = NULL;

  if (g_variant_dict_contains (options, "version")) {
    g_print ("tolar %s\n", PACKAGE_VERSION);
    return 0;
  }
  if (g_variant_dict_contains (options, "demo"))
    data_dir = g_strdup (ui_demo_prepare (&error));
  else
    g_variant_dict_lookup (options, "data-dir", "^ay", &data_dir);
  if (error != NULL) {
    g_printerr ("%s\n", error->message);
    return 1;
  }
  if (data_dir != NULL)
    g_application_set_flags (application,
                             g_application_get_flags (application) | G_APPLICATION_NON_UNIQUE);
  return -1;
}

/* Not g_application_quit(), which would not wait for an order that is being sent. */
static gboolean
on_signal (gpointer data)
{
  if (ui_window ())
    gtk_window_destroy (GTK_WINDOW (ui_window ()));
  return G_SOURCE_REMOVE;
}

static void
on_show_order (GSimpleAction *action, GVariant *id, gpointer application)
{
  g_application_activate (application);
  ui_show_order (ui_window (), g_variant_get_int64 (id));
}

static void
on_startup (GApplication *application)
{
  static const GActionEntry actions[] = { { "show-order", on_show_order, "x" } };

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  ui_model_create (data_dir, ui_open_settings (ui_is_demo ()));
  g_unix_signal_add (SIGTERM, on_signal, NULL);
  g_unix_signal_add (SIGINT, on_signal, NULL);
}

static void
start_background_work (gpointer data)
{
  if (ui_window () == NULL)
    return;
  /* Drawing it in every size would delay the first frame. */
  gtk_window_set_default_icon_name (APP_ID);
  ui_syncer_start ();
  ui_order_watch_start (ui_window ());
  if (ui_is_demo ())
    ui_demo_start (ui_window ());
}

static void
on_activate (GApplication *application)
{
  if (ui_window () == NULL) {
    ui_window_create (GTK_APPLICATION (application));
    g_timeout_add_once (300, start_background_work, NULL);
  }
  gtk_window_present (GTK_WINDOW (ui_window ()));
}

static void
on_open (GApplication *application, GFile **files, int n_files)
{
  g_autoptr (GListStore) list = g_list_store_new (G_TYPE_FILE);

  on_activate (application);
  g_list_store_splice (list, 0, 0, (gpointer *) files, n_files);

  g_auto (GStrv) paths = ui_files_to_paths (G_LIST_MODEL (list));
  ui_open_files (ui_window (), paths, 0);
}

static void
on_shutdown (GApplication *application)
{
  ui_forget_workspaces ();
  g_clear_pointer (&ui_model ()->workspace, tolar_workspace_free);
  g_settings_sync ();
  ui_demo_end ();
}

GApplication *
ui_application_new (void)
{
  static const GOptionEntry options[] = {
    { "data-dir", 0, 0, G_OPTION_ARG_FILENAME, NULL, N_ ("Use another data folder"), "DIR" },
    { "demo", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Try Tolar on a simulated bank") },
    { "version", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Show the version") },
    { NULL },
  };
  GApplication *application =
      G_APPLICATION (adw_application_new (APP_ID, G_APPLICATION_HANDLES_OPEN));

  g_set_application_name ("Tolar");
  g_application_add_main_option_entries (application, options);
  g_application_set_option_context_parameter_string (application, "[FILE...]");
  g_signal_connect (application, "handle-local-options", G_CALLBACK (on_local_options), NULL);
  g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect (application, "open", G_CALLBACK (on_open), NULL);
  g_signal_connect (application, "shutdown", G_CALLBACK (on_shutdown), NULL);
  return application;
}
