#pragma once

#include "core/history/transaction.h"
#include "services/workspace.h"

/* @fraction runs from 0 to 1. Called in the thread that syncs. */
typedef void (*TolarProgressFunc) (const char *text, double fraction, gpointer data);

typedef struct {
  gboolean wants_old_history; /* reach past the days that need no fresh login */
  TolarProgressFunc on_progress;
  gpointer progress_data;
} TolarSyncOptions;

typedef struct {
  guint n_added;
  GPtrArray *incomes;   /* TolarTransactions that came in since the account's last sync */
  GPtrArray *failures;  /* GErrors */
  GPtrArray *warnings;  /* texts on what this sync passed over */
  GPtrArray *reminders; /* texts on what is stored and needs the user: orders, expiries */
} TolarSyncReport;

TolarSyncReport *tolar_sync_report_new (void);
void tolar_sync_report_free (TolarSyncReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarSyncReport, tolar_sync_report_free)

/* Fetches accounts, balances, history, standing orders and the state of open orders, and adds to
 * @report. What came is kept, whatever fails. */
void tolar_sync (TolarWorkspace *workspace, gint64 connection_id, const TolarSyncOptions *options,
                 TolarSyncReport *report, GCancellable *cancellable);

/* Asks only for the state of the connection's open orders. */
gboolean tolar_poll_orders (TolarWorkspace *workspace, gint64 connection_id,
                            GCancellable *cancellable, GError **error);
