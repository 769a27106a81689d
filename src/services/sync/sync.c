/* One sync's beginning and end: the lock, the pause that a bank asked for, and what is remembered.
 */

#include <glib/gi18n.h>

#include "services/connections/health.h"
#include "services/connections/visit.h"
#include "services/payments/follow-orders.h"
#include "services/payments/outbox-private.h"
#include "services/sync/sync-private.h"

TolarSyncReport *
tolar_sync_report_new (void)
{
  TolarSyncReport *report = g_new0 (TolarSyncReport, 1);

  report->incomes = tolar_transaction_array_new ();
  report->failures = g_ptr_array_new_with_free_func ((GDestroyNotify) g_error_free);
  report->warnings = g_ptr_array_new_with_free_func (g_free);
  report->reminders = g_ptr_array_new_with_free_func (g_free);
  return report;
}

void
tolar_sync_report_free (TolarSyncReport *report)
{
  g_ptr_array_unref (report->incomes);
  g_ptr_array_unref (report->failures);
  g_ptr_array_unref (report->warnings);
  g_ptr_array_unref (report->reminders);
  g_free (report);
}

static gboolean
check_pause (const TolarConnection *connection, GError **error)
{
  if (tolar_clock_now () >= connection->retry_at)
    return TRUE;

  g_autofree char *time = tolar_time_display (connection->retry_at);
  return tolar_fail (error, TOLAR_ERROR_TEMPORARY,
                     _ ("%s asks for a pause. Try again later, after %s."),
                     tolar_bank_find (connection->bank)->name, time);
}

static void
note_pause (TolarVisit *visit)
{
  if (visit->session && visit->session->retry_after > 0)
    visit->connection->retry_at = tolar_clock_now () + visit->session->retry_after;
}

static void
note_outcome (TolarConnection *connection, GPtrArray *failures, guint first)
{
  const GError *gravest = NULL;

  for (guint i = first; i < failures->len; i++) {
    const GError *failure = failures->pdata[i];

    if (tolar_error_is_cancelled (failure))
      return;
    /* The gap itself tells of locked history. */
    if (!tolar_error_is (failure, TOLAR_ERROR_HISTORY_LOCKED) &&
        (gravest == NULL || tolar_error_is (failure, TOLAR_ERROR_LOGIN_NEEDED)))
      gravest = failure;
  }
  tolar_text_set (&connection->problem, gravest ? gravest->message : NULL);
  connection->problem_code =
      gravest && gravest->domain == TOLAR_ERROR ? gravest->code : TOLAR_ERROR_FAILED;
  if (gravest == NULL)
    connection->synced_at = tolar_clock_now ();
}

static void
remind (TolarSyncReport *report, char *text)
{
  if (text != NULL)
    g_ptr_array_add (report->reminders, text);
}

void
tolar_sync (TolarWorkspace *workspace, gint64 connection_id, const TolarSyncOptions *options,
            TolarSyncReport *report, GCancellable *cancellable)
{
  GError *error = NULL;
  g_autoptr (TolarVisit) visit = tolar_visit_begin (workspace, connection_id, cancellable, &error);
  guint first = report->failures->len;

  if (visit == NULL || !check_pause (visit->connection, &error)) {
    g_ptr_array_add (report->failures, error);
    return;
  }
  tolar_outbox_recover (workspace);
  visit->connection->attempted_at = tolar_clock_now ();
  if (tolar_visit_open (visit, TOLAR_CAN_READ, &error))
    tolar_sync_session (workspace->store, visit->session, options, report);
  else
    g_ptr_array_add (report->failures, g_steal_pointer (&error));

  note_pause (visit);
  note_outcome (visit->connection, report->failures, first);
  remind (report, tolar_connection_dup_consent_warning (visit->connection));
  remind (report, tolar_connection_dup_certificate_warning (visit->connection));
  if (!tolar_visit_save (visit, &error))
    g_ptr_array_add (report->failures, error);
}

gboolean
tolar_poll_orders (TolarWorkspace *workspace, gint64 connection_id, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (TolarVisit) visit = tolar_visit_begin (workspace, connection_id, cancellable, error);

  if (visit == NULL || !check_pause (visit->connection, error) ||
      !tolar_visit_open (visit, TOLAR_CAN_PAY, error))
    return FALSE;

  g_autoptr (GPtrArray) news = g_ptr_array_new_with_free_func (g_free);
  if (tolar_refresh_orders (workspace->store, visit->session, news, error))
    return tolar_follow_orders (workspace->store, connection_id, news, error);
  note_pause (visit);
  tolar_visit_save (visit, NULL);
  return FALSE;
}
