#include "services/figures/balance-history.h"

#include <glib/gi18n.h>

#define MAX_POINTS 400

/* Sums of an account's flows since the first of the days. They may wrap, as only differences count.
 */
typedef struct {
  guint64 until_known;              /* up to the day of its known balance */
  guint64 by_point[MAX_POINTS + 2]; /* between each point and the one before; the last is today */
} Sums;

struct TolarBalanceHistory {
  const TolarValuer *valuer;
  TolarDateRange days;
  TolarDate dates[MAX_POINTS + 2];
  int n_points; /* with today */
  int next;     /* the first point that is not before the latest flow */
  Sums *sums;   /* for each account */
  TolarDate *known_on;
};

TolarBalanceHistory *
tolar_balance_history_new (const TolarValuer *valuer, TolarDateRange range)
{
  TolarBalanceHistory *history = g_new0 (TolarBalanceHistory, 1);
  TolarDate today = tolar_date_today (), last = MIN (range.to, today);
  int step = (last - range.from) / MAX_POINTS + 1;

  history->valuer = valuer;
  history->days = (TolarDateRange){ MIN (range.from, today), MAX (range.to, today) };
  history->sums = g_new0 (Sums, valuer->accounts->len);
  history->known_on = g_new0 (TolarDate, valuer->accounts->len);
  for (guint i = 0; i < valuer->accounts->len; i++) {
    gint64 read_at = ((TolarAccount *) valuer->accounts->pdata[i])->balance.read_at;

    history->known_on[i] = read_at ? tolar_date_from_time (read_at) : today;
    history->days.from = MIN (history->days.from, history->known_on[i]);
  }
  for (TolarDate date = last >= range.from ? range.from + (last - range.from) % step : last + 1;
       date <= last; date += step)
    history->dates[history->n_points++] = date;
  history->dates[history->n_points++] = today;
  return history;
}

void
tolar_balance_history_free (TolarBalanceHistory *history)
{
  g_free (history->sums);
  g_free (history->known_on);
  g_free (history);
}

TolarDateRange
tolar_balance_history_get_days (TolarBalanceHistory *history)
{
  return history->days;
}

void
tolar_balance_history_add (TolarBalanceHistory *history, const TolarFlow *flow)
{
  guint index;

  while (history->next < history->n_points && history->dates[history->next] < flow->date)
    history->next++;
  if (history->next == history->n_points ||
      !g_ptr_array_find (history->valuer->accounts,
                         tolar_accounts_get (history->valuer->accounts, flow->account_id), &index))
    return;
  history->sums[index].by_point[history->next] += flow->minor;
  if (flow->date <= history->known_on[index])
    history->sums[index].until_known += flow->minor;
}

/* Adds the account to every point, or to none: a line must not jump where a rate is missing. */
static gboolean
add_account (TolarBalanceHistory *history, guint index, TolarMoney known, TolarFine *totals)
{
  const Sums *sums = &history->sums[index];
  guint64 minor = (guint64) known.minor - sums->until_known;
  TolarFine values[MAX_POINTS + 2];

  for (int i = 0; i < history->n_points; i++) {
    minor += sums->by_point[i];
    if (!tolar_convert (history->valuer->rates,
                        tolar_money (MAX ((gint64) minor, -G_MAXINT64), known.currency),
                        history->dates[i], history->valuer->currency, &values[i]))
      return FALSE;
  }
  for (int i = 0; i < history->n_points; i++)
    totals[i] += values[i];
  return TRUE;
}

static void
list_account (GString *list, const TolarAccount *account)
{
  g_string_append_printf (list, "%s%s %s", list->len ? ", " : "",
                          tolar_account_get_number (account), account->currency);
}

gboolean
tolar_balance_history_finish (TolarBalanceHistory *history, TolarReport *report, GError **error)
{
  TolarFine totals[MAX_POINTS + 2] = { 0 };
  g_autoptr (GString) unknown = g_string_new (NULL), unrated = g_string_new (NULL);
  gboolean has_any = FALSE;

  for (guint i = 0; i < history->valuer->accounts->len; i++) {
    const TolarAccount *account = history->valuer->accounts->pdata[i];
    TolarMoney known = tolar_account_get_balance (account);

    if (!tolar_money_is_set (known))
      list_account (unknown, account);
    else if (!add_account (history, i, known, totals))
      list_account (unrated, account);
    else
      has_any = TRUE;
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

  for (int i = 0; has_any && i < history->n_points; i++) {
    TolarPoint point = { history->dates[i] };

    if (!tolar_fine_round (totals[i], history->valuer->currency, &point.amount, error))
      return FALSE;
    report->balance = point.amount;
    if (i + 1 < history->n_points)
      g_array_append_val (report->balances, point);
  }
  return TRUE;
}
