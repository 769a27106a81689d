/* What the window shows while a large database is upgraded. */

#include "config.h"
#include "ui/app/model.h"
#include "ui/kit/widgets.h"
#include "ui/window/window-private.h"

static gboolean
show_fraction (gpointer bar)
{
  gtk_progress_bar_set_fraction (bar, g_atomic_int_get (&ui_model ()->upgraded_permille) / 1000.0);
  return ui_model ()->is_upgrading;
}

static void
follow (GtkWidget *bar)
{
  g_timeout_add_full (G_PRIORITY_DEFAULT, 200, show_fraction, g_object_ref (bar), g_object_unref);
}

GtkWidget *
ui_upgrade_page_new (void)
{
  GtkWidget *box, *page = ui_sheet (480, &box);

  gtk_widget_set_valign (box, GTK_ALIGN_CENTER);
  gtk_widget_set_vexpand (
      ui_status (box, APP_ID, _ ("Upgrading the stored data…"),
                 _ ("This happens once after an update, and may take a minute.")),
      FALSE);
  g_signal_connect (ui_add (box, ui_name (gtk_progress_bar_new (), _ ("Progress"))), "map",
                    G_CALLBACK (follow), NULL);
  return page;
}
