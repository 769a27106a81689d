#include "banks/registry.h"
#include "services/connections/health.h"
#include "ui/app/demo.h"
#include "ui/app/job.h"
#include "ui/app/order-watch.h"
#include "ui/connections/connections.h"
#include "ui/files/files.h"
#include "ui/history/history.h"
#include "ui/payments/payments.h"
#include "ui/window/window-private.h"

static void
add_alert (GtkWidget *box, UiTone tone, const char *text, const char *verb, UiAction action,
           gint64 id)
{
  if (text != NULL)
    ui_button (ui_banner (box, tone, text), verb, NULL, action, id);
}

/* Only the gravest, so that the page stays in sight. */
static void
add_connection (GtkWidget *box, const TolarConnection *connection)
{
  const char *consent = ui_temp (tolar_connection_dup_consent_warning (connection));

  if (tolar_connection_needs_login (connection))
    add_alert (box, UI_WARNING,
               ui_format ("%s: %s", connection->name,
                          connection->problem ? ui_summary (connection->problem)
                                              : _ ("Log in to the bank first.")),
               _ ("Log In"), ui_log_in, connection->id);
  else if (connection->problem != NULL)
    add_alert (box, connection->problem_code == TOLAR_ERROR_TEMPORARY ? UI_NOTICE : UI_ERROR,
               ui_format ("%s: %s", connection->name, ui_summary (connection->problem)),
               _ ("Details"), ui_show_connection, connection->id);
  else if (consent != NULL)
    add_alert (box, UI_WARNING, consent, _ ("Log In"), ui_log_in, connection->id);
  else
    add_alert (box, UI_WARNING, ui_temp (tolar_connection_dup_certificate_warning (connection)),
               _ ("Replace"), ui_change_connection, connection->id);
}

static void
show_unseen (GtkWidget *source, gint64 unused)
{
  ui_show_order (source, ui_order_watch ()->unseen_id);
}

static void
add_unseen (GtkWidget *box)
{
  GtkWidget *banner = ui_banner (box, UI_ERROR, "");

  ui_button (banner, _ ("Show"), NULL, show_unseen, 0);
  g_object_bind_property (ui_order_watch (), "unseen", banner, "text", G_BINDING_SYNC_CREATE);
}

static void
fill (GtkWidget *box)
{
  const UiModel *model = ui_model ();

  ui_clear (box);
  ui_banner (box, UI_NOTICE,
             ui_is_demo ()
                 ? _ ("This is a demo with invented money. Its signing password is “demo”.")
                 : NULL);
  add_alert (box, UI_ERROR, model->problem, _ ("Restore…"), ui_restore_backup, 0);
  add_unseen (box);
  for (guint i = 0; i < model->connections->len; i++)
    add_connection (box, model->connections->pdata[i]);
  if (model->n_doubts > 0)
    add_alert (box, UI_WARNING,
               ui_format (ngettext ("%u transaction may be doubled.",
                                    "%u transactions may be doubled.", model->n_doubts),
                          model->n_doubts),
               _ ("Review"), ui_review_doubts, 0);
}

GtkWidget *
ui_alerts_new (void)
{
  GtkWidget *box = ui_style (ui_column (NULL, 0), "banners");

  ui_follow_model (box, fill);
  return box;
}
