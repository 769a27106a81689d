#include "ui/app/syncer.h"

#include "banks/registry.h"
#include "services/connections/health.h"
#include "services/figures/rates.h"
#include "services/history/history.h"
#include "services/payments/outbox.h"
#include "services/sync/sync.h"
#include "ui/app/job.h"

#define TICK_SECONDS 30
#define MAX_NOTIFICATIONS 3

/* One connection's sync. The thread writes its progress under the lock. */
typedef struct {
  gint64 connection_id;
  gboolean wants_old, wants_old_next;
  GCancellable *cancellable;
  char *text;
  double fraction;
} Run;

static GtkWidget *bar, *label, *progress;
static GList *runs;
static guint redraw_timer;
static gboolean is_polling, is_fetching_rates;
static GCancellable *chores;
G_LOCK_DEFINE_STATIC (progress);

static void
on_progress (const char *text, double fraction, gpointer data)
{
  Run *run = data;

  G_LOCK (progress);
  tolar_text_set (&run->text, text);
  run->fraction = fraction;
  G_UNLOCK (progress);
}

static gboolean
show_progress (gpointer data)
{
  gtk_widget_set_visible (bar, runs != NULL);
  if (runs == NULL) {
    redraw_timer = 0;
    return G_SOURCE_REMOVE;
  }

  Run *run = runs->data;
  G_LOCK (progress);
  gtk_label_set_text (GTK_LABEL (label), tolar_text_or (run->text, _ ("Connecting…")));
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (progress), run->fraction);
  G_UNLOCK (progress);
  return G_SOURCE_CONTINUE;
}

static void
work_sync (TolarWorkspace *workspace, UiJob *job)
{
  Run *run = job->input;

  tolar_sync (workspace, run->connection_id,
              &(TolarSyncOptions){ run->wants_old, on_progress, run }, job->result,
              run->cancellable);
}

static void
notify (GPtrArray *incomes)
{
  for (guint i = 0, shown = 0; i < incomes->len && shown < MAX_NOTIFICATIONS; i++) {
    const TolarTransaction *income = incomes->pdata[i];

    if (income->category_id == TOLAR_CATEGORY_TRANSFER)
      continue;

    g_autoptr (GNotification) notification =
        g_notification_new (ui_format (_ ("Received %s"), ui_money (income->amount)));
    g_notification_set_body (notification,
                             ui_join (tolar_transaction_get_title (income),
                                      ui_account_name (ui_get_account (income->account_id))));
    g_application_send_notification (g_application_get_default (),
                                     ui_format ("income-%" G_GINT64_FORMAT, income->id),
                                     notification);
    shown++;
  }
}

/* Each only once, as the next sync will most likely pass over the same. */
static void
warn (GtkWidget *owner, GPtrArray *warnings)
{
  static GHashTable *told;

  if (told == NULL)
    told = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < warnings->len; i++)
    if (g_hash_table_add (told, g_strdup (ui_summary (warnings->pdata[i]))))
      ui_toast_with_details (owner, warnings->pdata[i]);
}

/* Lasting failures are stored with the connection, and shown from there. */
static void
on_synced (GtkWidget *owner, UiJob *job)
{
  const TolarSyncReport *report = job->result;
  const TolarConnection *connection = ui_get_connection (((Run *) job->input)->connection_id);

  if (g_settings_get_boolean (ui_model ()->settings, "notify"))
    notify (report->incomes);
  if (report->failures->len > 0 && connection && !connection->problem &&
      !tolar_error_is_cancelled (report->failures->pdata[0]))
    ui_show_error (owner, ((GError *) report->failures->pdata[0])->message);
  warn (owner, report->warnings);
  ui_fetch_rates ();
}

static void
end_run (gpointer data)
{
  Run *run = data;

  runs = g_list_remove (runs, run);
  if (run->wants_old_next && !g_cancellable_is_cancelled (run->cancellable))
    ui_sync (run->connection_id, TRUE);
  g_object_unref (run->cancellable);
  g_free (run->text);
  g_free (run);
}

void
ui_sync (gint64 connection_id, gboolean wants_old_history)
{
  for (GList *link = runs; link; link = link->next) {
    if (((Run *) link->data)->connection_id == connection_id) {
      ((Run *) link->data)->wants_old_next |= wants_old_history;
      return;
    }
  }

  Run *run =
      g_memdup2 (&(Run){ connection_id, wants_old_history, .cancellable = g_cancellable_new () },
                 sizeof (Run));
  runs = g_list_prepend (runs, run);
  ui_run (bar, (UiJob){ work_sync, on_synced, .input = run, .free_input = end_run,
                        .result = tolar_sync_report_new (),
                        .free_result = (GDestroyNotify) tolar_sync_report_free });
  show_progress (NULL);
  redraw_timer = redraw_timer ? redraw_timer : g_timeout_add (100, show_progress, NULL);
}

static void
sync_older_than (gint64 seconds)
{
  for (guint i = 0; i < ui_model ()->connections->len; i++) {
    const TolarConnection *connection = ui_model ()->connections->pdata[i];

    if (tolar_connection_can (connection, TOLAR_CAN_READ) &&
        !tolar_connection_needs_login (connection) &&
        (seconds == 0 ||
         tolar_clock_now () >= MAX (connection->attempted_at + seconds, connection->retry_at)))
      ui_sync (connection->id, FALSE);
  }
}

void
ui_sync_all (void)
{
  sync_older_than (0);
}

/* The next tick or sync tries again, and the overview says what is left out meanwhile. */
static void
pass_over (GtkWidget *owner, UiJob *job)
{
  g_debug ("%s", job->error->message);
}

static void
clear_flag (gpointer flag)
{
  *(gboolean *) flag = FALSE;
}

static void
work_poll (TolarWorkspace *workspace, UiJob *job)
{
  g_autoptr (GPtrArray) orders = tolar_list_orders (workspace, &job->error);
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (workspace, NULL);
  g_autoptr (GHashTable) polled = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; orders && accounts && i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    TolarAccount *account = tolar_accounts_get (accounts, order->account_id);

    if (order->state == TOLAR_ORDER_ACCEPTED && order->bank_id &&
        order->date <= tolar_date_today () && account &&
        g_hash_table_add (polled, &account->connection_id))
      tolar_poll_orders (workspace, account->connection_id, job->cancellable, NULL);
  }
}

void
ui_poll_orders (void)
{
  if (is_polling || ui_model ()->connections->len == 0)
    return;
  is_polling = TRUE;
  ui_run (bar, (UiJob){ work_poll, NULL, pass_over, .input = &is_polling, .free_input = clear_flag,
                        .cancellable = chores });
}

static void
work_rates (TolarWorkspace *workspace, UiJob *job)
{
  tolar_fetch_rates (workspace,
                     &(TolarRateSource){ job->text, tolar_text_or (job->other_text, NULL) },
                     &(guint){ 0 }, job->cancellable, &job->error);
}

void
ui_fetch_rates (void)
{
  GSettings *settings = ui_model ()->settings;

  if (bar == NULL || is_fetching_rates ||
      !tolar_needs_rates (ui_model ()->accounts,
                          ui_temp (g_settings_get_string (settings, "currency"))))
    return;
  is_fetching_rates = TRUE;
  ui_run (bar,
          (UiJob){ work_rates, NULL, pass_over,
                   .text = g_settings_get_string (settings, "rates-url"),
                   .other_text = g_settings_get_string (settings, "rates-ca-file"),
                   .input = &is_fetching_rates, .free_input = clear_flag, .cancellable = chores });
}

static gboolean
on_tick (gpointer data)
{
  guint hours = g_settings_get_uint (ui_model ()->settings, "sync-hours");

  if (bar == NULL)
    return G_SOURCE_REMOVE;
  if (hours > 0)
    sync_older_than (3600L * hours);
  ui_poll_orders ();
  return G_SOURCE_CONTINUE;
}

void
ui_syncer_start (void)
{
  if (g_settings_get_boolean (ui_model ()->settings, "sync-at-start"))
    ui_sync_all ();
  ui_fetch_rates ();
  g_signal_connect (ui_model ()->settings, "changed::currency", ui_fetch_rates, NULL);
  g_timeout_add_seconds (TICK_SECONDS, on_tick, NULL);
}

void
ui_syncer_cancel (void)
{
  for (GList *link = runs; link; link = link->next)
    g_cancellable_cancel (((Run *) link->data)->cancellable);
  ui_renew_cancellable (&chores);
}

static void
on_cancel (GtkWidget *source, gint64 id)
{
  ui_syncer_cancel ();
}

static void
on_unrealize (GtkWidget *holder)
{
  ui_syncer_cancel ();
  g_clear_handle_id (&redraw_timer, g_source_remove);
  bar = NULL;
}

GtkWidget *
ui_syncer_new (void)
{
  GtkWidget *holder = ui_column (NULL, 0);

  bar = ui_style (ui_line (holder, 12), "sync-bar");
  chores = g_cancellable_new ();

  GtkWidget *column = ui_column (bar, 4);
  g_object_set (column, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  label = ui_add (column, ui_style (g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                                  PANGO_ELLIPSIZE_END, NULL),
                                    "caption numeric"));
  progress = ui_add (column, ui_name (gtk_progress_bar_new (), _ ("Sync progress")));
  ui_icon_button (bar, "process-stop-symbolic", _ ("Stop Syncing"), on_cancel, 0);
  gtk_widget_hide (bar);
  g_signal_connect (holder, "unrealize", G_CALLBACK (on_unrealize), NULL);
  return holder;
}
