#include "services/figures/balance-history.h"

#include <glib/gi18n.h>

#define MAX_POINTS 400

typedef struct {
  const TolarValuer *valuer;
  TolarDate dates[MAX_POINTS + 2]; /* the last is today */
  TolarFine totals[MAX_POINTS + 2];
  int n_points;
} History;

typedef struct {
  const char *name;
  TolarFine total;
} Group;

static void
choose_dates (History *history, TolarDateRange range)
{
  TolarDate today = tolar_date_today (), last = MIN (range.to, today);

  if (last >= range.from) {
    int step = (last - range.from) / MAX_POINTS + 1;

    for (TolarDate date = range.from + (last - range.from) % step; date <= last; date += step)
      history->dates[history->n_points++] = date;
  }
  history->dates[history->n_points++] = today;
}

static gint64
get_balance_on (const TolarAccount *account, TolarDate date)
{
  guint64 latest = tolar_account_get_balance (account).minor;

  if (account->is_closed && date >= MIN (account->balance_date + 1, tolar_date_today ()))
    return 0;
  if (tolar_course_is_known (account->course))
    return date >= tolar_date_today () ? (gint64) latest
                                       : tolar_course_get_closing (account->course, date);

  /* The bank has given only an available balance. */
  TolarDate read_on = tolar_date_from_time (account->balance.read_at);
  latest += tolar_course_get_sum (account->course, date) -
            tolar_course_get_sum (account->course, read_on);
  return MAX ((gint64) latest, -G_MAXINT64);
}

/* Adds the account to every point, or to none: a line must not jump where a rate is missing. */
static gboolean
add_account (History *history, const TolarAccount *account, TolarFine *group_total)
{
  TolarFine values[MAX_POINTS + 2] = { 0 };

  for (int i = 0; i < history->n_points; i++) {
    TolarMoney balance =
        tolar_money (get_balance_on (account, history->dates[i]), account->currency);

    if (balance.minor != 0 && !tolar_convert (history->valuer->rates, balance, history->dates[i],
                                              history->valuer->currency, &values[i]))
      return FALSE;
  }
  for (int i = 0; i < history->n_points; i++)
    history->totals[i] += values[i];
  *group_total += values[history->n_points - 1];
  return TRUE;
}

static Group *
get_group (GArray *groups, const char *name)
{
  for (guint i = 0; i < groups->len; i++)
    if (g_strcmp0 (g_array_index (groups, Group, i).name, name) == 0)
      return &g_array_index (groups, Group, i);
  g_array_append_vals (groups, &(Group){ name }, 1);
  return &g_array_index (groups, Group, groups->len - 1);
}

static void
list_account (GString *list, const TolarAccount *account)
{
  g_autofree char *label = tolar_account_dup_label (account);

  if (!account->is_closed)
    g_string_append_printf (list, "%s%s", list->len ? ", " : "", label);
}

static gboolean
round_all (const History *history, GArray *groups, TolarReport *report, GError **error)
{
  const char *currency = history->valuer->currency;
  gboolean has_names = groups->len > 1 || g_array_index (groups, Group, 0).name;

  for (int i = 0; i < history->n_points; i++) {
    TolarPoint point = { history->dates[i] };

    if (!tolar_fine_round (history->totals[i], currency, &point.amount, error))
      return FALSE;
    report->balance = point.amount;
    if (i + 1 < history->n_points)
      g_array_append_val (report->balances, point);
  }
  for (guint i = 0; has_names && i < groups->len; i++) {
    TolarGroupTotal total = { 0 };

    if (!tolar_fine_round (g_array_index (groups, Group, i).total, currency, &total.balance, error))
      return FALSE;
    total.name = g_strdup (g_array_index (groups, Group, i).name);
    g_array_append_val (report->groups, total);
  }
  return TRUE;
}

gboolean
tolar_count_balances (TolarReport *report, const TolarValuer *valuer, const TolarScope *scope,
                      GError **error)
{
  g_autoptr (GString) unknown = g_string_new (NULL), unrated = g_string_new (NULL);
  g_autoptr (GArray) groups = g_array_new (FALSE, FALSE, sizeof (Group));
  History history = { valuer };

  choose_dates (&history, report->range);
  for (guint i = 0; i < valuer->accounts->len; i++) {
    const TolarAccount *account = valuer->accounts->pdata[i];
    TolarFine today = 0;

    if (!tolar_scope_has (scope, account))
      continue;
    if (!tolar_money_is_set (tolar_account_get_balance (account)))
      list_account (unknown, account);
    else if (!add_account (&history, account, &today))
      list_account (unrated, account);
    else
      get_group (groups, account->group)->total += today;
  }
  if (unknown->len > 0)
    g_ptr_array_add (
        report->omissions,
        g_strdup_printf (_ ("The total balance leaves out %s, for lack of a known balance."),
                         unknown->str));
  if (unrated->len > 0)
    g_ptr_array_add (
        report->omissions,
        g_strdup_printf (_ ("The total balance leaves out %s, for lack of exchange rates."),
                         unrated->str));
  return groups->len == 0 || round_all (&history, groups, report, error);
}
