/* What a sync asks a bank for, and in which order. */

#include <glib/gi18n.h>

#include "services/connections/health.h"
#include "services/connections/routes.h"
#include "services/history/classify.h"
#include "services/history/matcher.h"
#include "services/history/pair-transfers.h"
#include "services/payments/follow-orders.h"
#include "services/sync/sync-private.h"
#include "store/history/accounts.h"
#include "store/history/balances.h"
#include "store/history/coverage.h"
#include "store/history/transactions.h"
#include "store/payments/standing-orders.h"

/* Banks book late, with an earlier date. */
#define OVERLAP_DAYS 7

typedef struct {
  TolarStore *store;
  TolarSession *session;
  const TolarSyncOptions *options;
  TolarSyncReport *report;
  GPtrArray *accounts;
  TolarDate today;
  TolarDate first_free_day;
  TolarDate horizon;
  gboolean has_stopped;

  guint step, n_steps;
  char *step_text;
} Run;

static void
on_page (gpointer data, double fraction)
{
  Run *run = data;

  if (run->options->on_progress && run->step_text)
    run->options->on_progress (run->step_text, (run->step - 1 + fraction) / run->n_steps,
                               run->options->progress_data);
}

static void
on_wait (gpointer data, int seconds_left)
{
  Run *run = data;
  g_autofree char *text =
      g_strdup_printf (_ ("Waiting %d s, as %s requires"), seconds_left, run->session->bank->name);

  if (run->options->on_progress)
    run->options->on_progress (text, 0, run->options->progress_data);
}

static char *
dup_label (const TolarAccount *account)
{
  return g_strdup_printf ("%s %s", tolar_account_get_number (account), account->currency);
}

static void
begin_step (Run *run, const TolarAccount *account, gboolean is_old)
{
  g_autofree char *label = dup_label (account);

  g_free (run->step_text);
  run->step_text =
      g_strdup_printf (is_old ? _ ("Fetching the older history of %s") : _ ("Updating %s"), label);
  run->step++;
  on_page (run, 0);
}

/* Takes @error. Only what concerns one account lets the sync go on. */
static void
note_failure (Run *run, const TolarAccount *account, GError *error)
{
  gboolean is_local = tolar_session_can_go_on (run->session, error);

  if (account != NULL && is_local) {
    g_autofree char *label = dup_label (account);
    g_prefix_error (&error, "%s: ", label);
  }
  run->has_stopped |= !is_local && !tolar_error_is (error, TOLAR_ERROR_HISTORY_LOCKED);
  g_ptr_array_add (run->report->failures, error);
}

static const TolarAccount *
find_account (GPtrArray *accounts, const char *iban, const char *currency)
{
  for (guint i = 0; i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];

    if (g_strcmp0 (account->iban, iban) == 0 && g_str_equal (account->currency, currency))
      return account;
  }
  return NULL;
}

static gboolean
fetch_accounts (Run *run, GError **error)
{
  run->accounts = run->session->bank->list_accounts (run->session, error);

  g_autoptr (TolarUnit) unit = run->accounts ? tolar_store_begin (run->store, error) : NULL;
  g_autoptr (GPtrArray) known = unit ? tolar_store_list_bare_accounts (run->store, error) : NULL;
  gboolean has_new = FALSE;
  for (guint i = 0; known && i < run->accounts->len; i++) {
    TolarAccount *account = run->accounts->pdata[i];

    has_new |= !find_account (known, account->iban, account->currency);

    account->connection_id = run->session->connection->id;
    if (find_account (run->accounts, account->iban, account->currency) != account)
      g_ptr_array_remove_index (run->accounts, i--);
    else if (!tolar_store_save_account (run->store, account, error))
      return FALSE;
  }
  return known && tolar_route_accounts (run->store, error) &&
         (!has_new || tolar_pair_transfers (run->store, TOLAR_ALL_DAYS, error)) &&
         tolar_unit_commit (unit, error);
}

/* A bank that ignores the currency sends the other sub-accounts' items too. */
static gboolean
drop_other_currencies (Run *run, const TolarAccount *account, GPtrArray *items, GError **error)
{
  for (guint i = items->len; i > 0; i--) {
    const char *currency = ((TolarTransaction *) items->pdata[i - 1])->amount.currency;

    if (g_str_equal (currency, account->currency))
      continue;
    if (!find_account (run->accounts, account->iban, currency))
      return tolar_fail (error, TOLAR_ERROR_BAD_REPLY,
                         _ ("The bank sent a transaction in %s for an account in %s."), currency,
                         account->currency);
    g_ptr_array_remove_index (items, i - 1);
  }
  return TRUE;
}

static gboolean
store_batch (Run *run, const TolarAccount *account, TolarBatch *batch, gboolean is_news,
             GError **error)
{
  g_autoptr (GPtrArray) added = g_ptr_array_new ();
  TolarMatchResult result = { .added = added };

  if (!drop_other_currencies (run, account, batch->items, error))
    return FALSE;

  g_autoptr (TolarUnit) unit = tolar_store_begin (run->store, error);
  if (unit == NULL ||
      !tolar_match_batch (run->store, account->id, &(TolarSource){ run->session->bank->id }, batch,
                          &result, error) ||
      !tolar_classify_changes (run->store, error) || !tolar_unit_commit (unit, error))
    return FALSE;

  run->report->n_added += added->len;
  for (guint i = 0; is_news && i < added->len; i++) {
    const TolarTransaction *item = added->pdata[i];
    TolarTransaction *income =
        item->amount.minor > 0 ? tolar_store_get_transaction (run->store, item->id, NULL) : NULL;

    if (income != NULL)
      g_ptr_array_add (run->report->incomes, income);
  }
  return TRUE;
}

/* The days that the first pages of a list sorted by date have left well behind. */
static TolarDateRange
find_passed_days (GPtrArray *items, TolarDateRange range)
{
  TolarTransaction **all = (TolarTransaction **) items->pdata;
  gboolean falls = FALSE, rises = FALSE;

  for (guint i = 1; i < items->len; i++) {
    falls |= all[i]->date < all[i - 1]->date;
    rises |= all[i]->date > all[i - 1]->date;
  }
  if (falls == rises)
    return (TolarDateRange){ 1, 0 };

  TolarDate reached = all[items->len - 1]->date;
  return falls ? (TolarDateRange){ MAX (range.from, reached + OVERLAP_DAYS), range.to }
               : (TolarDateRange){ range.from, MIN (range.to, reached - OVERLAP_DAYS) };
}

/* A missing part of an account's older history. */
typedef struct {
  guint step;
  const TolarAccount *account;
  TolarDateRange range;
  TolarBatch batch;
  GError *store_error;
} OldPart;

static GArray *
list_old_parts (Run *run, GError **error)
{
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (OldPart));

  for (guint i = 0; i < run->accounts->len; i++) {
    const TolarAccount *account = run->accounts->pdata[i];
    g_autoptr (GArray) gaps = tolar_store_list_gaps (
        run->store, account->id, (TolarDateRange){ run->horizon, run->first_free_day - 1 }, error);

    if (gaps == NULL)
      return NULL;
    for (guint k = gaps->len; k > 0; k--) {
      OldPart part = { i, account, g_array_index (gaps, TolarDateRange, k - 1) };

      part.range.from = MAX (part.range.from - OVERLAP_DAYS, run->horizon);
      g_array_append_val (parts, part);
    }
  }
  return g_steal_pointer (&parts);
}

static void
store_old_part (gpointer data, gpointer run)
{
  OldPart *part = data;

  store_batch (run, part->account, &part->batch, FALSE, &part->store_error);
  tolar_batch_clear (&part->batch);
}

/* The bank's time limit may end a long list, so the pages that came are kept. Returns FALSE if it
 * did. */
static gboolean
fetch_old_part (Run *run, OldPart *part)
{
  GError *error = NULL;

  run->step = part->step;
  begin_step (run, part->account, TRUE);
  part->batch = tolar_batch ();
  part->batch.complete = part->range;
  if (run->session->bank->list_transactions (run->session, part->account, part->range,
                                             part->batch.items, &error))
    return TRUE;

  gboolean is_locked = tolar_error_is (error, TOLAR_ERROR_HISTORY_LOCKED);
  part->batch.complete = find_passed_days (part->batch.items, part->range);
  note_failure (run, part->account, error);
  if (is_locked)
    run->session->connection->unlocked_until = 0;
  return !is_locked;
}

/* The bank's clock is running, so another thread has the store meanwhile. */
static void
fetch_all_old (Run *run)
{
  GError *error = NULL;
  g_autoptr (GArray) parts = list_old_parts (run, &error);
  gboolean is_open = TRUE;

  if (parts == NULL) {
    note_failure (run, NULL, error);
    return;
  }

  GThreadPool *storer = g_thread_pool_new (store_old_part, run, 1, FALSE, NULL);
  for (guint i = 0; i < parts->len && is_open && !run->has_stopped; i++) {
    is_open = fetch_old_part (run, &g_array_index (parts, OldPart, i));
    g_thread_pool_push (storer, &g_array_index (parts, OldPart, i), NULL);
  }
  g_thread_pool_free (storer, FALSE, TRUE);

  for (guint i = 0; i < parts->len; i++) {
    const OldPart *part = &g_array_index (parts, OldPart, i);

    if (part->store_error != NULL)
      note_failure (run, part->account, part->store_error);
  }
  run->step = run->accounts->len;
}

static gboolean
fetch_recent (Run *run, const TolarAccount *account, GError **error)
{
  g_autoptr (GArray) gaps = tolar_store_list_gaps (
      run->store, account->id, (TolarDateRange){ run->first_free_day, run->today }, error);
  g_auto (TolarBatch) batch = tolar_batch ();
  TolarDate pending;

  if (gaps == NULL || !tolar_store_get_oldest_pending (run->store, account->id, &pending, error))
    return FALSE;

  TolarDate first_gap = gaps->len > 0 ? g_array_index (gaps, TolarDateRange, 0).from : run->today;
  TolarDate from = MIN (first_gap - OVERLAP_DAYS, pending ? pending : run->today);
  batch.complete = (TolarDateRange){ MAX (from, run->first_free_day), run->today };
  batch.has_all_pending = TRUE;
  return run->session->bank->list_transactions (run->session, account, batch.complete, batch.items,
                                                error) &&
         store_batch (run, account, &batch, first_gap > run->first_free_day, error);
}

static void
update_account (Run *run, const TolarAccount *account)
{
  TolarBalance balance = { .read_at = tolar_clock_now () };
  GError *error = NULL;

  begin_step (run, account, FALSE);
  if (!run->session->bank->get_balance (run->session, account, &balance, &error) ||
      !tolar_store_save_balance (run->store, account->id, &balance, &error)) {
    note_failure (run, account, g_steal_pointer (&error));
    balance = (TolarBalance){ 0 };
  }
  if (run->has_stopped)
    return;
  if (!fetch_recent (run, account, &error) ||
      (tolar_money_is_set (balance.booked) &&
       !tolar_store_settle_reading (run->store, account->id, tolar_date_from_time (balance.read_at),
                                    &error)))
    note_failure (run, account, error);
}

static void
fetch_standing_orders (Run *run)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) orders = run->session->bank->list_standing_orders (run->session, &error);

  if (orders && tolar_store_replace_standing_orders (run->store, run->session->connection->id,
                                                     orders, &error))
    return;
  g_prefix_error (&error, _ ("Standing orders: "));
  /* A consent need not cover them. */
  if (tolar_error_is (error, TOLAR_ERROR_REFUSED))
    g_ptr_array_add (run->report->warnings, g_strdup (error->message));
  else
    note_failure (run, NULL, g_steal_pointer (&error));
}

void
tolar_sync_session (TolarStore *store, TolarSession *session, const TolarSyncOptions *options,
                    TolarSyncReport *report)
{
  const TolarBank *bank = session->bank;
  Run run = { store, session, options, report, .today = tolar_date_today () };
  gboolean wants_old = options->wants_old_history && bank->free_days > 0;
  GError *error = NULL;

  run.horizon = tolar_bank_get_horizon (bank);
  run.first_free_day = bank->free_days ? run.today - bank->free_days : run.horizon;
  session->period = (TolarDateRange){ wants_old ? run.horizon : run.first_free_day, run.today };
  session->on_wait = on_wait;
  session->on_page_data = &run;
  if (fetch_accounts (&run, &error)) {
    run.n_steps = run.accounts->len * (wants_old ? 2 : 1);
    session->on_page = on_page;
    /* First, because the bank's clock is running. */
    if (wants_old)
      fetch_all_old (&run);
    for (guint i = 0; i < run.accounts->len && !run.has_stopped; i++)
      update_account (&run, run.accounts->pdata[i]);
    session->on_page = NULL;
    if (!run.has_stopped && bank->list_standing_orders)
      fetch_standing_orders (&run);
    if (!run.has_stopped && !tolar_refresh_orders (store, session, report->reminders, &error))
      note_failure (&run, NULL, g_steal_pointer (&error));
    if (!tolar_follow_orders (store, session->connection->id, report->reminders, &error))
      note_failure (&run, NULL, error);
  } else {
    note_failure (&run, NULL, error);
  }
  while (session->warnings->len > 0)
    g_ptr_array_add (report->warnings, g_ptr_array_steal_index (session->warnings, 0));
  session->on_wait = NULL;
  session->on_page_data = NULL;
  g_clear_pointer (&run.accounts, g_ptr_array_unref);
  g_free (run.step_text);
}
