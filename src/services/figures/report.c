#include "services/figures/report.h"

#include <glib/gi18n.h>

#include "core/history/findings.h"
#include "core/values/calendar.h"
#include "services/figures/balance-history.h"
#include "services/figures/natures.h"
#include "services/history/categories.h"
#include "services/workspace-private.h"

typedef struct {
  gint64 key;
  TolarFine income, spending;
} Tally;

/* Days on which an account's currency had no rate. */
typedef struct {
  char currency[4];
  TolarDateRange days;
} Lack;

typedef struct {
  TolarReport *report;
  const TolarValuer *valuer;
  const TolarScope *scope;
  GArray *months, *categories; /* Tallies */
  guint month;                 /* of the latest flow */
  GArray *lacks;
} Count;

static Tally *
get_tally (GArray *tallies, gint64 key)
{
  for (guint i = 0; i < tallies->len; i++)
    if (g_array_index (tallies, Tally, i).key == key)
      return &g_array_index (tallies, Tally, i);
  g_array_append_vals (tallies, &(Tally){ key }, 1);
  return &g_array_index (tallies, Tally, tallies->len - 1);
}

static void
add_to (Tally *tally, TolarSide side, TolarFine fine)
{
  if (side == TOLAR_SIDE_INCOME)
    tally->income += fine;
  else
    tally->spending -= fine;
}

static gboolean
is_in_scope (const TolarValuer *valuer, const TolarScope *scope, const TolarFlow *flow)
{
  const TolarAccount *account = tolar_accounts_get (valuer->accounts, flow->account_id);

  return account && tolar_scope_has (scope, account);
}

static void
note_lack (Count *count, const TolarFlow *flow)
{
  TolarMoney amount = tolar_valuer_get_amount (count->valuer, flow);
  Lack lack = { .days = { flow->date, flow->date } };

  for (guint i = 0; i < count->lacks->len; i++) {
    if (g_str_equal (g_array_index (count->lacks, Lack, i).currency, amount.currency)) {
      TolarDateRange *days = &g_array_index (count->lacks, Lack, i).days;

      *days = (TolarDateRange){ MIN (days->from, flow->date), MAX (days->to, flow->date) };
      return;
    }
  }
  g_strlcpy (lack.currency, amount.currency, sizeof lack.currency);
  g_array_append_val (count->lacks, lack);
}

static void
count_flow (const TolarFlow *flow, gpointer data)
{
  Count *count = data;
  TolarSide side = tolar_find_side (count->report->categories, flow->category_id, flow->is_income);
  TolarFine fine;

  if (side == TOLAR_SIDE_NEITHER || !is_in_scope (count->valuer, count->scope, flow))
    return;
  if (!tolar_valuer_convert (count->valuer, flow, &fine)) {
    note_lack (count, flow);
    return;
  }
  while (count->month > 0 && g_array_index (count->months, Tally, count->month).key > flow->date)
    count->month--;
  while (count->month + 1 < count->months->len &&
         g_array_index (count->months, Tally, count->month + 1).key <= flow->date)
    count->month++;
  add_to (&g_array_index (count->months, Tally, count->month), side, fine);
  add_to (get_tally (count->categories, flow->category_id), side, fine);
}

static gboolean
round_tallies (GArray *tallies, const char *currency, GArray *figures, GError **error)
{
  for (guint i = 0; i < tallies->len; i++) {
    const Tally *tally = &g_array_index (tallies, Tally, i);
    TolarFigures rounded = { tally->key };

    if (!tolar_fine_round (tally->income, currency, &rounded.income, error) ||
        !tolar_fine_round (tally->spending, currency, &rounded.spending, error))
      return FALSE;
    g_array_append_val (figures, rounded);
  }
  return TRUE;
}

static int
compare_spending (gconstpointer a, gconstpointer b)
{
  gint64 first = ((const TolarFigures *) a)->spending.minor,
         second = ((const TolarFigures *) b)->spending.minor;

  if (first == second)
    return (int) (((const TolarFigures *) a)->key - ((const TolarFigures *) b)->key);
  return first < second ? 1 : -1;
}

static gboolean
finish (Count *count, GError **error)
{
  TolarReport *report = count->report;

  if (!round_tallies (count->months, count->valuer->currency, report->months, error) ||
      !round_tallies (count->categories, count->valuer->currency, report->by_category, error))
    return FALSE;
  /* A transaction may be split off its category altogether. */
  for (guint i = report->by_category->len; i > 0; i--) {
    const TolarFigures *figures = &g_array_index (report->by_category, TolarFigures, i - 1);

    if (figures->income.minor == 0 && figures->spending.minor == 0)
      g_array_remove_index (report->by_category, i - 1);
  }
  g_array_sort (report->by_category, compare_spending);
  for (guint i = 0; i < report->months->len; i++) {
    const TolarFigures *month = &g_array_index (report->months, TolarFigures, i);

    if (!tolar_money_add (&report->income, month->income, error) ||
        !tolar_money_add (&report->spending, month->spending, error))
      return FALSE;
  }
  for (guint i = 0; i < count->lacks->len; i++) {
    const Lack *lack = &g_array_index (count->lacks, Lack, i);
    g_autofree char *from = tolar_date_display (lack->days.from),
                    *to = tolar_date_display (lack->days.to);

    g_ptr_array_add (report->omissions,
                     g_strdup_printf (_ ("Transactions in %s between %s and %s are left out where "
                                         "there is no exchange rate."),
                                      lack->currency, from, to));
  }
  return tolar_count_balances (report, count->valuer, count->scope, error);
}

static gboolean
count_period (TolarStore *store, TolarReport *report, const TolarValuer *valuer,
              const TolarScope *scope, GError **error)
{
  g_autoptr (GArray) months = g_array_new (FALSE, FALSE, sizeof (Tally)),
                     categories = g_array_new (FALSE, FALSE, sizeof (Tally));
  g_autoptr (GArray) lacks = g_array_new (FALSE, FALSE, sizeof (Lack));
  Count count = { report, valuer, scope, months, categories, 0, lacks };

  for (TolarDate month = tolar_date_get_month_start (report->range.from);
       month && report->range.from <= report->range.to && month <= report->range.to;
       month = tolar_date_add_months (month, 1))
    g_array_append_vals (months, &(Tally){ month }, 1);
  return tolar_store_walk_day_totals (store, report->range, count_flow, &count, error) &&
         finish (&count, error);
}

typedef struct {
  const TolarValuer *valuer;
  const TolarScope *scope;
  GPtrArray *categories;
  const TolarCategory *category;
  TolarFine spent;
} BudgetCount;

static void
count_budget (const TolarFlow *flow, gpointer data)
{
  BudgetCount *count = data;
  TolarFine fine;

  if (flow->category_id == count->category->id && is_in_scope (count->valuer, count->scope, flow) &&
      tolar_find_side (count->categories, flow->category_id, flow->is_income) !=
          TOLAR_SIDE_INCOME &&
      tolar_convert (count->valuer->rates, tolar_valuer_get_amount (count->valuer, flow),
                     flow->date, count->category->budget.currency, &fine))
    count->spent -= fine;
}

static gboolean
count_budgets (TolarStore *store, TolarReport *report, const TolarValuer *valuer,
               const TolarScope *scope, GError **error)
{
  TolarDateRange month = { tolar_date_get_month_start (tolar_date_today ()), tolar_date_today () };

  for (guint i = 0; i < report->categories->len; i++) {
    BudgetCount count = { valuer, scope, report->categories, report->categories->pdata[i] };
    TolarBudget budget = { count.category->id, count.category->budget };

    if (!tolar_money_is_set (budget.limit))
      continue;
    if (!tolar_store_walk_day_totals (store, month, count_budget, &count, error) ||
        !tolar_fine_round (count.spent, budget.limit.currency, &budget.spent, error))
      return FALSE;
    g_array_append_val (report->budgets, budget);
  }
  return TRUE;
}

static void
clear_group (gpointer total)
{
  g_free (((TolarGroupTotal *) total)->name);
}

TolarReport *
tolar_make_report (TolarWorkspace *workspace, const TolarScope *scope, TolarDateRange range,
                   const char *currency, GError **error)
{
  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (workspace);
  g_autoptr (TolarReport) report = g_new0 (TolarReport, 1);
  g_auto (TolarValuer) valuer = { 0 };
  TolarDate today = tolar_date_today ();
  TolarDateRange span;

  report->income = report->spending = tolar_money (0, currency);
  report->months = g_array_new (FALSE, FALSE, sizeof (TolarFigures));
  report->by_category = g_array_new (FALSE, FALSE, sizeof (TolarFigures));
  report->balances = g_array_new (FALSE, FALSE, sizeof (TolarPoint));
  report->budgets = g_array_new (FALSE, FALSE, sizeof (TolarBudget));
  report->groups = g_array_new (FALSE, FALSE, sizeof (TolarGroupTotal));
  g_array_set_clear_func (report->groups, clear_group);
  report->omissions = g_ptr_array_new_with_free_func (g_free);
  report->categories = tolar_list_categories (workspace, error);
  if (report->categories == NULL ||
      !tolar_decide_natures (workspace->store, report->categories, error) ||
      !tolar_store_get_span (workspace->store, &span, error))
    return NULL;

  report->range = (TolarDateRange){ MAX (range.from, span.from ? span.from : today + 1),
                                    range.to ? MIN (range.to, MAX (span.to, today)) : span.to };
  TolarDateRange rated = { MIN (report->range.from, tolar_date_get_month_start (today)),
                           MAX (span.to, today) };
  if (!tolar_valuer_load (&valuer, workspace->store, currency, rated, error) ||
      !count_period (workspace->store, report, &valuer, scope, error) ||
      !count_budgets (workspace->store, report, &valuer, scope, error))
    return NULL;

  TolarDateRange asked = { range.from, range.to ? range.to : today };
  g_ptr_array_extend_and_steal (report->omissions,
                                tolar_list_caveats (valuer.accounts, scope, asked));
  return g_steal_pointer (&report);
}

void
tolar_report_free (TolarReport *report)
{
  g_array_unref (report->months);
  g_array_unref (report->by_category);
  g_array_unref (report->balances);
  g_array_unref (report->budgets);
  g_array_unref (report->groups);
  g_ptr_array_unref (report->omissions);
  g_clear_pointer (&report->categories, g_ptr_array_unref);
  g_free (report);
}
