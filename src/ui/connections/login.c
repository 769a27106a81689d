/* The bank's own login page, inside a dialog. */

#include <gmodule.h>

#include "banks/registry.h"
#include "services/connections/health.h"
#include "services/connections/login.h"
#include "ui/app/job.h"
#include "ui/app/paths.h"
#include "ui/app/syncer.h"
#include "ui/connections/connections.h"
#include "ui/connections/web-module.h"

typedef struct {
  TolarLogin *login;
  GtkWidget *host;
  __typeof__ (ui_web_view_new) *new_view;
} Visit;

static void
free_visit (gpointer visit)
{
  g_clear_pointer (&((Visit *) visit)->login, tolar_login_free);
  g_free (visit);
}

static void
try_again (GtkWidget *source, gint64 id)
{
  ui_log_in (ui_dialog_close (source), id);
}

static void
offer_another_try (GtkWidget *dialog, UiJob *job)
{
  GtkWidget *box;

  ui_dialog_set_content (dialog, ui_sheet (400, &box));
  ui_button (ui_status (box, "dialog-error-symbolic", _ ("Not Logged In"), NULL), _ ("Try Again"),
             "pill", try_again, job->id);
}

static void
work_finish (TolarWorkspace *workspace, UiJob *job)
{
  tolar_login_finish (workspace, job->input, job->text, NULL, &job->error);
}

static void
on_finished (GtkWidget *dialog, UiJob *job)
{
  ui_sync (job->id, TRUE);
  ui_dialog_close (dialog);
}

static gboolean
stops_at (GtkWidget *view, const char *address)
{
  TolarLogin *login = ui_root (view) ? ((Visit *) ui_dialog_get_state (view))->login : NULL;

  if (login && !tolar_login_is_redirect (login, address))
    return FALSE;
  if (login && gtk_widget_is_sensitive (view))
    ui_run_in_dialog (view, (UiJob){ work_finish, on_finished, offer_another_try,
                                     .id = login->connection_id, .text = g_strdup (address),
                                     .input = login });
  return TRUE;
}

static gboolean
trusts (GtkWidget *view, const char *address, GTlsCertificate *certificate)
{
  return ui_root (view) &&
         tolar_login_trusts (((Visit *) ui_dialog_get_state (view))->login, address, certificate);
}

static void
on_arrived (GtkWidget *view, const char *address)
{
  g_autoptr (GUri) uri = g_uri_parse (address, G_URI_FLAGS_ENCODED, NULL);

  if (uri && ui_root (view))
    gtk_label_set_text (
        GTK_LABEL (((Visit *) ui_dialog_get_state (view))->host),
        ui_format ("%s://%s", g_uri_get_scheme (uri), tolar_text_or (g_uri_get_host (uri), "")));
}

static void
on_failed (GtkWidget *view, const char *cause)
{
  g_autoptr (GError) error =
      cause ? g_error_new (TOLAR_ERROR, TOLAR_ERROR_TEMPORARY, "%s\n%s",
                           _ ("The login page cannot be reached. Check the network and try again."),
                           cause)
            : g_error_new_literal (TOLAR_ERROR, TOLAR_ERROR_UNTRUSTED,
                                   _ ("The login page cannot be trusted: its certificate is not "
                                      "valid. Nothing was sent to it."));

  if (ui_root (view))
    ui_dialog_show_error (view, error);
}

static void
work_begin (TolarWorkspace *workspace, UiJob *job)
{
  Visit *visit = job->input;
  GModule *module =
      g_module_open_full (job->text, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL, &job->error);

  if (module && g_module_symbol (module, "ui_web_view_new", (gpointer *) &visit->new_view))
    visit->login = tolar_login_begin (workspace, job->id, NULL, &job->error);
  else if (module != NULL)
    g_set_error_literal (&job->error, TOLAR_ERROR, TOLAR_ERROR_FAILED, g_module_error ());
}

static void
on_begun (GtkWidget *dialog, UiJob *job)
{
  static const UiWebHooks hooks = { stops_at, trusts, on_arrived, on_failed };
  Visit *visit = job->input;
  GtkWidget *column = ui_column (NULL, 0);

  visit->host = ui_add (column, ui_style (g_object_new (GTK_TYPE_LABEL, "label", _ ("Connecting…"),
                                                        "ellipsize", PANGO_ELLIPSIZE_START, NULL),
                                          "host heading"));
  ui_dialog_set_content (dialog, column);

  GtkWidget *view = ui_add (
      column, ui_name (visit->new_view (visit->login->url, &hooks), _ ("The bank’s login page")));
  gtk_widget_set_vexpand (view, TRUE);
  gtk_widget_grab_focus (view);
}

void
ui_log_in (GtkWidget *source, gint64 id)
{
  Visit *visit = g_new0 (Visit, 1);

  ui_run_in_dialog (ui_dialog (source, ui_format (_ ("Log In to %s"), ui_get_connection (id)->name),
                               visit, free_visit),
                    (UiJob){ work_begin, on_begun, offer_another_try, .id = id,
                             .text = ui_dup_web_module_path (), .input = visit });
}

void
ui_fetch_old_history (GtkWidget *source, gint64 id)
{
  if (tolar_connection_is_unlocked (ui_get_connection (id)))
    ui_sync (id, TRUE);
  else
    ui_log_in (source, id);
}
