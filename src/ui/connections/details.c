/* The connections, and what can be done with each. */

#include "services/connections/connections.h"
#include "services/connections/health.h"
#include "ui/app/job.h"
#include "ui/app/syncer.h"
#include "ui/connections/connections.h"

typedef struct {
  gint64 id;
  char *fingerprint; /* that the user is being asked about */
} Details;

static void
free_details (gpointer details)
{
  g_free (((Details *) details)->fingerprint);
  g_free (details);
}

static void
work_pin (TolarWorkspace *workspace, UiJob *job)
{
  g_autoptr (GHashTable) values = tolar_values_new ();

  g_hash_table_insert (values, TOLAR_KEY_FINGERPRINT, g_strdup (job->text));
  tolar_change_connection (workspace, job->id, values, NULL, &job->error);
}

static void
on_pinned (GtkWidget *dialog, UiJob *job)
{
  ui_sync (job->id, FALSE);
}

static void
pin (GtkWidget *dialog, gint64 id)
{
  ui_run_in_dialog (
      dialog,
      (UiJob){ work_pin, on_pinned, .id = id,
               .text = g_strdup (((Details *) ui_dialog_get_state (dialog))->fingerprint) });
}

static void
work_probe (TolarWorkspace *workspace, UiJob *job)
{
  job->other_text = tolar_read_fingerprint (job->text, NULL, &job->error);
}

static void
on_probed (GtkWidget *dialog, UiJob *job)
{
  tolar_text_set (&((Details *) ui_dialog_get_state (dialog))->fingerprint, job->other_text);
  ui_confirm (
      dialog, _ ("Trust This Server?"),
      ui_format ("%s\n\n%s",
                 _ ("Go on only if the bank itself has given you this SHA-256 fingerprint."),
                 g_strdelimit (job->other_text, ":", ' ')),
      _ ("Trust"), ADW_RESPONSE_DESTRUCTIVE, pin, job->id);
}

static void
probe (GtkWidget *source, gint64 id)
{
  ui_run_in_dialog (
      source, (UiJob){ work_probe, on_probed, .id = id,
                       .text = g_strdup (tolar_connection_get_origin (ui_get_connection (id))) });
}

static void
work_disconnect (TolarWorkspace *workspace, UiJob *job)
{
  tolar_disconnect (workspace, job->id, (TolarDisconnectFlags) job->other_id, NULL, &job->error);
}

static void disconnect (GtkWidget *dialog, gint64 flags);

static void
on_not_disconnected (GtkWidget *dialog, UiJob *job)
{
  if (!(job->other_id & TOLAR_DISCONNECT_FORCE))
    ui_confirm (dialog, _ ("Disconnect Anyway?"),
                _ ("The login may stay valid at the bank until you withdraw the consent in "
                   "internet banking."),
                _ ("Disconnect"), ADW_RESPONSE_DESTRUCTIVE, disconnect,
                job->other_id | TOLAR_DISCONNECT_FORCE);
}

static void
disconnect (GtkWidget *dialog, gint64 flags)
{
  ui_syncer_cancel ();
  ui_run_in_dialog (dialog, (UiJob){ work_disconnect, ui_close_when_done, on_not_disconnected,
                                     .id = ((Details *) ui_dialog_get_state (dialog))->id,
                                     .other_id = flags });
}

static void
ask_to_disconnect (GtkWidget *source, gint64 flags)
{
  ui_confirm (
      source, flags ? _ ("Delete the History?") : _ ("Disconnect?"),
      flags
          ? _ ("Its accounts will be deleted for good, with their transactions, notes and orders.")
          : _ ("Tolar revokes its login, and forgets its secrets and certificates. The history "
               "stays."),
      flags ? _ ("Delete") : _ ("Disconnect"), ADW_RESPONSE_DESTRUCTIVE, disconnect, flags);
}

static const char *
show_day (gint64 time)
{
  return time ? ui_date (tolar_date_from_time (time)) : NULL;
}

static void
add_actions (GtkWidget *group, const TolarConnection *connection)
{
  if (connection->problem && connection->problem_code == TOLAR_ERROR_UNTRUSTED &&
      tolar_bank_find_field (tolar_bank_find (connection->bank), TOLAR_KEY_FINGERPRINT))
    ui_link (group, _ ("Check the Server’s Fingerprint"), NULL, probe, connection->id);
  if (tolar_connection_can (connection, TOLAR_CAN_LOG_IN))
    ui_link (group, _ ("Log In"), _ ("Renews the consent, and fetches older history"), ui_log_in,
             connection->id);
  if (tolar_connection_can (connection, TOLAR_CAN_CHECK_FUNDS))
    ui_link (group, _ ("Check Funds"), NULL, ui_check_funds, connection->id);
  if (tolar_connection_can (connection, TOLAR_CAN_MANAGE_REGISTRATION))
    ui_link (group, _ ("Registration"), NULL, ui_show_registration, connection->id);
  ui_link (group, _ ("Replace Credentials"), _ ("Such as a renewed certificate or token"),
           ui_change_connection, connection->id);
  ui_link (group, _ ("Disconnect"), _ ("The history stays"), ask_to_disconnect, 0);
  ui_link (group, _ ("Disconnect and Delete the History"), NULL, ask_to_disconnect,
           TOLAR_DISCONNECT_DELETE_HISTORY);
}

static void
fill_details (GtkWidget *box)
{
  const TolarConnection *connection =
      ui_get_connection (((Details *) ui_dialog_get_state (box))->id);

  ui_clear (box);
  if (connection == NULL) {
    ui_status (box, "network-offline-symbolic", _ ("Not Connected"), NULL);
    return;
  }
  ui_banner (box, UI_ERROR, connection->problem);

  GtkWidget *group = ui_group (box, NULL, NULL);
  ui_fact (group, _ ("Bank"), tolar_bank_find (connection->bank)->name);
  ui_fact (group, _ ("Last sync"), ui_time (connection->synced_at));
  ui_fact (group, _ ("Consent until"), show_day (tolar_connection_get_consent_end (connection)));
  ui_fact (group, _ ("Certificate until"), show_day (connection->certificate_expires_at));
  ui_fact (group, _ ("Signer"), tolar_connection_get_signer_name (connection));
  ui_fact (group, _ ("Signing certificate until"),
           show_day (tolar_connection_get_signer_expiry (connection)));
  add_actions (ui_group (box, NULL, NULL), connection);
}

void
ui_show_connection (GtkWidget *source, gint64 id)
{
  ui_follow_model (ui_dialog (source, ui_get_connection (id)->name,
                              g_memdup2 (&(Details){ id }, sizeof (Details)), free_details),
                   fill_details);
}

static void
fill_list (GtkWidget *box)
{
  GPtrArray *connections = ui_model ()->connections;

  ui_clear (box);

  GtkWidget *group = connections->len ? ui_group (box, NULL, NULL) : NULL;
  for (guint i = 0; i < connections->len; i++) {
    const TolarConnection *connection = connections->pdata[i];

    ui_link (group, connection->name,
             tolar_connection_needs_login (connection) ? _ ("Log in to the bank first.")
             : connection->problem                     ? ui_summary (connection->problem)
             : connection->synced_at ? ui_format (_ ("Synced %s"), ui_time (connection->synced_at))
                                     : NULL,
             ui_show_connection, connection->id);
  }
  ui_add_bank_list (box);
}

void
ui_show_connections (GtkWidget *source, gint64 unused)
{
  ui_follow_model (ui_dialog (source, _ ("Connections"), NULL, NULL), fill_list);
}
