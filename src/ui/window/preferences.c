/* Preferences, and About. */

#include "config.h"
#include "ui/app/job.h"
#include "ui/window/window-private.h"

static void
add_switch (GtkWidget *group, const char *title, const char *key)
{
  GtkWidget *row = ui_row (group, title, NULL);
  GtkWidget *toggle = ui_add (
      row, ui_name (g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL), title));

  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (row), toggle);
  g_settings_bind (ui_model ()->settings, key, toggle, "active", G_SETTINGS_BIND_DEFAULT);
}

static void
on_timer_chosen (GtkWidget *choice)
{
  g_settings_set_uint (ui_model ()->settings, "sync-hours", (guint) ui_choice_get (choice));
}

static void
add_timer (GtkWidget *group)
{
  GtkWidget *choice = ui_choice (group, _ ("Sync while Tolar is open"));

  ui_choice_add (choice, _ ("Never"), 0);
  for (int hours = 6; hours <= 24; hours *= 2)
    ui_choice_add (choice, ui_format (ngettext ("Every %d hour", "Every %d hours", hours), hours),
                   hours);
  ui_choice_select (choice, g_settings_get_uint (ui_model ()->settings, "sync-hours"));
  g_signal_connect (choice, "notify::selected", G_CALLBACK (on_timer_chosen), NULL);
}

/* The Czech National Bank fixes each of them daily. */
static const char *const currencies[] = { "CZK", "EUR", "USD", "GBP", "CHF", "CNY", "HUF", "IDR",
                                          "INR", "JPY", "NOK", "PLN", "RON", "TRY", NULL };

static void
on_currency_chosen (GtkWidget *choice)
{
  g_settings_set_string (ui_model ()->settings, "currency", currencies[ui_choice_get (choice)]);
}

static void
add_currency (GtkWidget *group)
{
  GtkWidget *choice = ui_choice (group, _ ("Currency of the overview"));
  const char *chosen = ui_temp (g_settings_get_string (ui_model ()->settings, "currency"));

  for (int i = 0; currencies[i]; i++) {
    ui_choice_add (choice, currencies[i], i);
    if (g_str_equal (currencies[i], chosen))
      ui_choice_select (choice, i);
  }
  g_signal_connect (choice, "notify::selected", G_CALLBACK (on_currency_chosen), NULL);
}

void
ui_show_preferences (GtkWidget *source, gint64 id)
{
  GtkWidget *box = ui_dialog (source, _ ("Preferences"), NULL, NULL);
  GtkWidget *group = ui_group (box, _ ("Syncing"), _ ("Banks allow four unattended reads a day."));

  add_switch (group, _ ("Sync at start"), "sync-at-start");
  add_timer (group);
  add_switch (group, _ ("Notify of incoming payments"), "notify");
  group = ui_group (box, _ ("Amounts"), NULL);
  add_currency (group);
  add_switch (group, _ ("Hide Amounts"), "hide-amounts");
}

void
ui_show_about (GtkWidget *source, gint64 id)
{
  adw_show_about_window (GTK_WINDOW (ui_root (source)), "application-name", "Tolar",
                         "application-icon", APP_ID, "version", PACKAGE_VERSION, "developer-name",
                         _ ("The Tolar developers"), "license-type", GTK_LICENSE_MIT_X11,
                         "comments",
                         _ ("Tolar is not made or endorsed by any bank. It follows the banks’ "
                            "manuals, and has not been tried against a live bank."),
                         NULL);
}
