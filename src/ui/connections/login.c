/* The bank's own login page, inside a dialog. */

#include <gmodule.h>

#include "banks/registry.h"
#include "services/connections/health.h"
#include "services/connections/login.h"
#include "ui/app/job.h"
#include "ui/app/paths.h"
#include "ui/app/syncer.h"
#include "ui/connections/connections.h"
#include "ui/connections/login-end.h"
#include "ui/connections/other-app.h"
#include "ui/connections/web-module.h"

typedef struct {
  TolarLogin *login;
  GtkWidget *pages; /* a stack: the first page, then its pop-ups */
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
switch_to_browser (GtkWidget *source, gint64 id)
{
  ui_log_in_with_browser (ui_dialog_close (source), id);
}

static void
offer_another_try (GtkWidget *dialog, UiJob *job)
{
  GtkWidget *box;

  ui_dialog_set_content (dialog, ui_sheet (400, &box));

  GtkWidget *status = ui_status (box, "dialog-error-symbolic", _ ("Not Logged In"), NULL);
  ui_button (status, _ ("Try Again"), "pill", try_again, job->id);
  ui_button (status, _ ("Open in the Browser"), "pill", switch_to_browser, job->id);
}

static gboolean
stops_at (GtkWidget *view, const char *address)
{
  TolarLogin *login = ui_root (view) ? ((Visit *) ui_dialog_get_state (view))->login : NULL;

  if (login == NULL)
    return TRUE;
  if (!tolar_login_is_redirect (login, address)) {
    if (!ui_address_is_for_other_app (address))
      return FALSE;
    ui_offer_other_app (view, address);
  } else if (gtk_widget_is_sensitive (view)) {
    ui_end_login (view, login, address, offer_another_try);
  }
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
        g_object_get_data (G_OBJECT (view), "host"),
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

/* With a mnemonic, because the Tab key does not leave a web view. */
static void
add_key_button (GtkWidget *parent, const char *label, UiAction action, gint64 id)
{
  ui_add (parent, ui_on (gtk_button_new_with_mnemonic (label), action, id));
}

/* Each view has its own host above it. Returns the line that shows it. */
static GtkWidget *
add_page (GtkWidget *pages, GtkWidget *view)
{
  GtkWidget *page = ui_column (NULL, 0), *line = ui_style (ui_line (page, 6), "host");
  GtkWidget *host = g_object_new (GTK_TYPE_LABEL, "label", _ ("Connecting…"), "ellipsize",
                                  PANGO_ELLIPSIZE_START, "hexpand", TRUE, NULL);

  g_object_set_data (G_OBJECT (view), "host", ui_add (line, ui_style (host, "heading")));
  gtk_widget_set_vexpand (ui_add (page, ui_name (view, _ ("The bank’s login page"))), TRUE);
  gtk_stack_add_child (GTK_STACK (pages), page);
  return line;
}

static void
show_page (GtkWidget *view)
{
  if (ui_root (view) == NULL)
    return;

  const Visit *visit = ui_dialog_get_state (view);
  gtk_stack_set_visible_child (GTK_STACK (visit->pages), gtk_widget_get_parent (view));
  gtk_widget_grab_focus (view);
}

static void
close_page (GtkWidget *view)
{
  if (ui_root (view) == NULL)
    return;

  GtkWidget *pages = ((Visit *) ui_dialog_get_state (view))->pages;
  gtk_stack_remove (GTK_STACK (pages), gtk_widget_get_parent (view));
  show_page (gtk_widget_get_last_child (gtk_widget_get_last_child (pages)));
}

static void
on_close_clicked (GtkWidget *button, gint64 unused)
{
  close_page (gtk_widget_get_next_sibling (gtk_widget_get_parent (button)));
}

static void
add_popup (GtkWidget *opener, GtkWidget *popup)
{
  GtkWidget *line = add_page (((Visit *) ui_dialog_get_state (opener))->pages, popup);

  add_key_button (line, _ ("_Close the Pop-up"), on_close_clicked, 0);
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
  static const UiWebHooks hooks = { stops_at,  trusts,    on_arrived, on_failed,
                                    add_popup, show_page, close_page };
  Visit *visit = job->input;
  GtkWidget *column = ui_column (NULL, 0);

  visit->pages = ui_add (column, gtk_stack_new ());
  add_key_button (ui_style (ui_column (column, 0), "toolbar"), _ ("Open in the _Browser"),
                  switch_to_browser, job->id);
  ui_dialog_set_content (dialog, column);

  GtkWidget *view = visit->new_view (visit->login->url, &hooks);
  add_page (visit->pages, view);
  show_page (view);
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
