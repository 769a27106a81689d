#include "services/figures/outlook.h"

#include <glib/gi18n.h>

#include "core/history/findings.h"
#include "services/figures/card-bills.h"
#include "services/figures/drifts.h"
#include "services/figures/habits.h"
#include "services/figures/planned.h"
#include "services/workspace-private.h"

/* A monthly payment shows itself the third time. */
#define DAYS_TO_LEARN 75

static void
free_forecast (gpointer forecast)
{
  g_array_unref (((TolarForecast *) forecast)->points);
  g_free (forecast);
}

static TolarMoney
get_usual (const TolarLedger *ledger, TolarDriftKind kind)
{
  TolarFine sum = 0;

  for (guint i = 0; i < ledger->drifts->len; i++) {
    const TolarDrift *drift = &g_array_index (ledger->drifts, TolarDrift, i);

    if (drift->kind == kind)
      sum += tolar_pace_over (drift->pace, TOLAR_USUAL_DAYS);
  }
  return tolar_ledger_to_money (ledger, sum);
}

static TolarPoint
get_start (const TolarLedger *ledger)
{
  TolarFine balance = ledger->opening.minor;

  for (guint i = 0; i < ledger->unsettled->len; i++) {
    const TolarPoint *point = &g_array_index (ledger->unsettled, TolarPoint, i);

    if (point->date <= ledger->start)
      balance += point->amount.minor;
  }
  return (TolarPoint){ ledger->start, tolar_ledger_to_money (ledger, balance) };
}

/* A card or a loan is below zero by its nature. */
static TolarMoney
get_limit (const TolarAccount *account)
{
  if (tolar_money_is_set (account->warn_below) || account->type == TOLAR_ACCOUNT_CARD ||
      account->type == TOLAR_ACCOUNT_LOAN)
    return account->warn_below;
  return tolar_money (0, account->currency);
}

static TolarDate
find_first_below (GArray *points, gint64 minor)
{
  for (guint i = 0; i < points->len; i++)
    if (g_array_index (points, TolarPoint, i).amount.minor < minor)
      return g_array_index (points, TolarPoint, i).date;
  return TOLAR_DATE_NONE;
}

static TolarPoint
find_lowest (GArray *points)
{
  TolarPoint lowest = g_array_index (points, TolarPoint, 0);

  for (guint i = 1; i < points->len; i++)
    if (g_array_index (points, TolarPoint, i).amount.minor < lowest.amount.minor)
      lowest = g_array_index (points, TolarPoint, i);
  return lowest;
}

static TolarForecast *
make_forecast (const TolarLedgers *ledgers, const TolarLedger *ledger)
{
  TolarForecast *forecast = g_new0 (TolarForecast, 1);
  TolarDate today = tolar_date_today ();

  forecast->account = ledger->account;
  forecast->start = get_start (ledger);
  forecast->points = tolar_ledgers_project (ledgers, ledger,
                                            (TolarDateRange){ today, today + TOLAR_OUTLOOK_DAYS });
  forecast->lowest = find_lowest (forecast->points);
  forecast->everyday_spending = get_usual (ledger, TOLAR_DRIFT_SPENDING);
  forecast->irregular_income = get_usual (ledger, TOLAR_DRIFT_INCOME);
  forecast->irregular_transfers = get_usual (ledger, TOLAR_DRIFT_TRANSFERS);
  forecast->limit = get_limit (ledger->account);
  forecast->first_overdrawn = find_first_below (forecast->points, 0);
  if (tolar_money_is_set (forecast->limit))
    forecast->first_below_limit = find_first_below (forecast->points, forecast->limit.minor);
  return forecast;
}

/* Of the days from which it learns most, and of those since. */
static void
add_findings (GPtrArray *caveats, const TolarLedger *ledger)
{
  g_autoptr (GPtrArray) alone = g_ptr_array_new ();
  TolarDateRange days = { ledger->known_until - TOLAR_SAMPLE_DAYS, tolar_date_today () };

  g_ptr_array_add (alone, (gpointer) ledger->account);
  g_ptr_array_extend_and_steal (caveats, tolar_list_caveats (alone, NULL, days));
}

static void
add_caveats (GPtrArray *caveats, const TolarLedger *ledger)
{
  const char *title = tolar_account_get_title (ledger->account);

  add_findings (caveats, ledger);
  for (guint i = 0; i < ledger->omissions->len; i++)
    g_ptr_array_add (caveats, g_strdup (ledger->omissions->pdata[i]));
  if (ledger->movements->len == 0)
    return;
  if (!tolar_money_is_set (ledger->opening))
    g_ptr_array_add (
        caveats,
        g_strdup_printf (_ ("The balance of %s is not known, so it has no estimate."), title));

  int n_days = ledger->known_until - g_array_index (ledger->movements, TolarMovement, 0).date;
  if (ledger->is_too_old)
    g_ptr_array_add (
        caveats,
        g_strdup_printf (_ ("The history of %s is over a year old, so nothing is learnt from it."),
                         title));
  else if (n_days < DAYS_TO_LEARN && get_usual (ledger, TOLAR_DRIFT_SPENDING).minor != 0)
    g_ptr_array_add (caveats, g_strdup_printf (_ ("The history of %s is too short to show monthly "
                                                  "payments, such as wages or rent."),
                                               title));
}

static int
compare_expected (gconstpointer a, gconstpointer b)
{
  const TolarExpected *first = *(TolarExpected **) a, *second = *(TolarExpected **) b;

  if (first->next != second->next)
    return first->next - second->next;
  return g_strcmp0 (first->title, second->title);
}

static void
take_expected (TolarOutlook *outlook, TolarLedgers *ledgers, const TolarScope *scope)
{
  gsize count;
  g_autofree TolarExpected **all = (TolarExpected **) g_ptr_array_steal (ledgers->expected, &count);

  for (gsize i = 0; i < count; i++) {
    all[i]->twin = NULL;
    if (all[i]->next != TOLAR_DATE_NONE &&
        tolar_scope_has (scope, tolar_accounts_get (outlook->accounts, all[i]->account_id)))
      g_ptr_array_add (outlook->expected, all[i]);
    else
      tolar_expected_free (all[i]);
  }
  g_ptr_array_sort (outlook->expected, compare_expected);
}

TolarOutlook *
tolar_make_outlook (TolarWorkspace *workspace, const TolarScope *scope, GError **error)
{
  g_return_val_if_fail (workspace != NULL, NULL);

  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (workspace);
  /* Of every account, since a transfer may come from outside the scope. */
  g_autoptr (TolarLedgers) ledgers = tolar_ledgers_load (workspace->store, error);

  if (ledgers == NULL || !tolar_expect_planned (ledgers, workspace->store, error))
    return NULL;
  tolar_expect_habits (ledgers);
  tolar_expect_drifts (ledgers);
  tolar_expect_card_bills (ledgers);

  TolarOutlook *outlook = g_new (TolarOutlook, 1);
  *outlook = (TolarOutlook){ g_ptr_array_ref (ledgers->accounts),
                             g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_expected_free),
                             g_ptr_array_new_with_free_func (free_forecast),
                             g_ptr_array_new_with_free_func (g_free) };
  for (guint i = 0; i < ledgers->ledgers->len; i++) {
    const TolarLedger *ledger = ledgers->ledgers->pdata[i];

    if (!tolar_scope_has (scope, ledger->account))
      continue;
    add_caveats (outlook->caveats, ledger);
    if (tolar_money_is_set (ledger->opening))
      g_ptr_array_add (outlook->forecasts, make_forecast (ledgers, ledger));
  }
  take_expected (outlook, ledgers, scope);
  return outlook;
}

void
tolar_outlook_free (TolarOutlook *outlook)
{
  g_return_if_fail (outlook != NULL);

  g_ptr_array_unref (outlook->caveats);
  g_ptr_array_unref (outlook->forecasts);
  g_ptr_array_unref (outlook->expected);
  g_ptr_array_unref (outlook->accounts);
  g_free (outlook);
}

/* The currencies of one account share its name. */
static char *
dup_distinct_title (GPtrArray *accounts, const TolarAccount *account)
{
  const char *title = tolar_account_get_title (account);

  for (guint i = 0; i < accounts->len; i++)
    if (accounts->pdata[i] != account &&
        g_strcmp0 (tolar_account_get_title (accounts->pdata[i]), title) == 0)
      return g_strdup_printf ("%s (%s)", title, account->currency);
  return g_strdup (title);
}

char *
tolar_outlook_dup_warning (const TolarOutlook *outlook, const TolarForecast *forecast)
{
  g_return_val_if_fail (outlook != NULL && forecast != NULL, NULL);

  if (forecast->first_below_limit == TOLAR_DATE_NONE)
    return NULL;

  g_autofree char *title = dup_distinct_title (outlook->accounts, forecast->account);
  g_autofree char *date = tolar_date_display (forecast->first_below_limit);
  g_autofree char *limit = tolar_money_display (forecast->limit);
  if (forecast->limit.minor == 0)
    /* Translators: an account and a date. */
    return g_strdup_printf (_ ("%s is estimated to be below zero on %s."), title, date);
  /* Translators: an account, an amount and a date. */
  return g_strdup_printf (_ ("%s is estimated to be below your limit of %s on %s."), title, limit,
                          date);
}
