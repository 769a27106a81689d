/* A login in the user's own browser, for a page that does not work inside Tolar. */

#include "services/connections/login.h"
#include "ui/app/job.h"
#include "ui/connections/connections.h"
#include "ui/connections/login-end.h"

typedef struct {
  TolarLogin *login;
  GtkWidget *address;
} Visit;

static void
free_visit (gpointer visit)
{
  g_clear_pointer (&((Visit *) visit)->login, tolar_login_free);
  g_free (visit);
}

static void
finish (GtkWidget *source, gint64 id)
{
  Visit *visit = ui_dialog_get_state (source);

  ui_end_login (source, visit->login, ui_entry_text (visit->address), NULL);
}

static void
on_entered (GtkWidget *entry, const TolarLogin *login)
{
  finish (entry, login->connection_id);
}

static void
open_page (GtkWidget *source, gint64 unused)
{
  const Visit *visit = ui_dialog_get_state (source);

  gtk_show_uri (GTK_WINDOW (ui_root (source)), visit->login->url, GDK_CURRENT_TIME);
}

static void
work_begin (TolarWorkspace *workspace, UiJob *job)
{
  ((Visit *) job->input)->login = tolar_login_begin (workspace, job->id, NULL, &job->error);
}

static void
on_begun (GtkWidget *dialog, UiJob *job)
{
  Visit *visit = job->input;
  GtkWidget *box = ui_dialog_get_box (dialog);

  ui_label (
      box,
      ui_format (_ ("Log in with your browser. It ends on an address that starts with %s, and "
                    "may show an error there. Copy the whole of that address here."),
                 visit->login->redirect_uri),
      NULL);
  visit->address = ui_entry (ui_group (box, NULL, NULL), _ ("Final address"), NULL);
  g_signal_connect (visit->address, "entry-activated", G_CALLBACK (on_entered), visit->login);
  ui_copy_button (
      ui_link (ui_group (box, NULL, NULL), _ ("Open the Login Page Again"), NULL, open_page, 0),
      _ ("Copy the Login Page’s Address"), visit->login->url);
  ui_dialog_add_action (box, _ ("Log In"), finish, job->id);
  gtk_widget_grab_focus (visit->address);
  open_page (dialog, 0);
}

void
ui_log_in_with_browser (GtkWidget *source, gint64 id)
{
  Visit *visit = g_new0 (Visit, 1);
  const char *title = ui_format (_ ("Log In to %s"), ui_get_connection (id)->name);

  ui_run_in_dialog (ui_dialog (source, title, visit, free_visit),
                    (UiJob){ work_begin, on_begun, .id = id, .input = visit });
}
