#include "services/figures/outlook.h"

#include <glib/gi18n.h>

#include "core/figures/recurrence.h"
#include "core/payments/order.h"
#include "core/values/account-number.h"
#include "core/values/text.h"
#include "services/history/history.h"
#include "services/workspace-private.h"
#include "store/figures/totals.h"
#include "store/payments/orders.h"

/* Enough to see a yearly payment twice. */
#define DAYS_BACK 750
/* A scheduled order this near a habitual payment to the same account is that payment. */
#define SAME_PAYMENT_DAYS 12

/* The past payments of one account with one payee, in one direction. */
typedef struct {
  gint64 account_id;
  char *payee, *party_account;
  GArray *beats;
} Series;

static void
free_series (gpointer data)
{
  Series *series = data;

  g_free (series->payee);
  g_free (series->party_account);
  g_array_unref (series->beats);
  g_free (series);
}

static void
collect (const TolarFlow *flow, gpointer all)
{
  g_autofree char *key =
      g_strdup_printf ("%" G_GINT64_FORMAT "%c%s", flow->account_id, flow->minor < 0 ? '-' : '+',
                       tolar_text_or (flow->party_account, flow->payee));
  Series *series = g_hash_table_lookup (all, key);

  if (series == NULL) {
    series = g_memdup2 (&(Series){ flow->account_id, g_strdup (flow->payee),
                                   g_strdup (flow->party_account),
                                   g_array_new (FALSE, FALSE, sizeof (TolarBeat)) },
                        sizeof (Series));
    g_hash_table_insert (all, g_steal_pointer (&key), series);
  }
  g_array_append_vals (series->beats,
                       &(TolarBeat){ flow->date, flow->minor, flow->kind == TOLAR_KIND_CARD }, 1);
}

static void
free_expected (gpointer data)
{
  TolarExpected *expected = data;

  g_free (expected->title);
  g_free (expected->payee);
  g_free (expected->party_account);
  g_array_unref (expected->dates);
  g_free (expected);
}

static TolarExpected *
expect (TolarOutlook *outlook, gint64 account_id, const char *title, const char *party_account,
        TolarMoney amount, const char *label)
{
  TolarExpected *expected = g_new (TolarExpected, 1);

  *expected =
      (TolarExpected){ account_id,
                       g_strdup (title),
                       NULL,
                       party_account ? tolar_account_number_normalize (party_account) : NULL,
                       label,
                       amount,
                       .dates = g_array_new (FALSE, FALSE, sizeof (TolarDate)) };
  g_ptr_array_add (outlook->expected, expected);
  return expected;
}

static gboolean
add_date (TolarExpected *expected, TolarDate date)
{
  gboolean is_within = date != TOLAR_DATE_NONE && date <= tolar_date_today () + TOLAR_OUTLOOK_DAYS;

  if (is_within)
    g_array_append_val (expected->dates, date);
  return is_within;
}

static void
expect_standing_orders (TolarOutlook *outlook, GPtrArray *orders)
{
  for (guint i = 0; i < orders->len; i++) {
    const TolarStandingOrder *order = orders->pdata[i];
    g_autofree char *name =
        g_strconcat (tolar_text_or (order->iban, "?"), ":", order->amount.currency, NULL);
    const TolarAccount *account = tolar_accounts_find (outlook->accounts, name, NULL);

    if (account == NULL)
      continue;

    TolarExpected *expected = expect (
        outlook, account->id, tolar_standing_order_get_title (order), order->counterparty_account,
        tolar_money (-order->amount.minor, account->currency), _ ("Standing order"));
    TolarDate date = tolar_date_today ();
    do
      date = tolar_standing_order_get_next (order, date + 1);
    while (add_date (expected, date));
  }
}

static void
expect_orders (TolarOutlook *outlook, GPtrArray *orders)
{
  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];

    if (order->state == TOLAR_ORDER_ACCEPTED && order->account_id != 0 &&
        order->date >= tolar_date_today ())
      add_date (expect (outlook, order->account_id, tolar_order_get_title (order), order->to,
                        tolar_order_get_flow (order), _ ("Scheduled order")),
                order->date);
  }
}

static gboolean
is_alike (const TolarExpected *a, const TolarExpected *b)
{
  return a->account_id == b->account_id && a->party_account &&
         g_strcmp0 (a->party_account, b->party_account) == 0 &&
         (a->amount.minor < 0) == (b->amount.minor < 0) &&
         ABS (a->amount.minor) / 2 <= ABS (b->amount.minor) &&
         ABS (b->amount.minor) / 2 <= ABS (a->amount.minor);
}

/* The standing orders come first, then the scheduled ones up to @n_known. A standing order knows
 * its own future, breaks and end included. */
static gboolean
is_counted (TolarOutlook *outlook, guint n_standing, guint n_known, const TolarExpected *habit,
            TolarDate date)
{
  for (guint i = 0; i < n_known; i++) {
    const TolarExpected *known = outlook->expected->pdata[i];

    if (is_alike (known, habit) &&
        (i < n_standing ||
         (known->dates->len > 0 &&
          ABS (g_array_index (known->dates, TolarDate, 0) - date) <= SAME_PAYMENT_DAYS)))
      return TRUE;
  }
  return FALSE;
}

static void
expect_habits (TolarOutlook *outlook, const Series *series, guint n_standing, guint n_known)
{
  const TolarAccount *account = tolar_accounts_get (outlook->accounts, series->account_id);
  g_autoptr (GArray) rhythms = g_array_new (FALSE, FALSE, sizeof (TolarRhythm));
  TolarDate today = tolar_date_today ();

  tolar_find_rhythms (series->beats, today, rhythms);
  for (guint i = 0; i < rhythms->len; i++) {
    const TolarRhythm *rhythm = &g_array_index (rhythms, TolarRhythm, i);
    TolarExpected *habit =
        expect (outlook, account->id, series->payee, series->party_account,
                tolar_money (rhythm->minor, account->currency), tolar_rhythm_get_label (rhythm));

    habit->payee = g_strdup (series->payee);
    habit->earlier =
        tolar_money (rhythm->earlier_minor, rhythm->earlier_minor ? account->currency : NULL);
    for (int n = 1; n <= TOLAR_OUTLOOK_DAYS; n++) {
      /* One that is late is expected tomorrow. */
      TolarDate date = MAX (tolar_rhythm_get_date (rhythm, n), today + 1);

      if (!is_counted (outlook, n_standing, n_known, habit, date) && !add_date (habit, date))
        break;
    }
  }
}

static int
compare_expected (gconstpointer a, gconstpointer b)
{
  const TolarExpected *first = *(TolarExpected **) a, *second = *(TolarExpected **) b;
  int order =
      g_array_index (first->dates, TolarDate, 0) - g_array_index (second->dates, TolarDate, 0);

  return order ? order : g_strcmp0 (first->title, second->title);
}

static void
free_forecast (gpointer forecast)
{
  g_array_unref (((TolarForecast *) forecast)->points);
  g_free (forecast);
}

/* An order in another currency than its account's is left out: its rate is not known. */
static void
add_forecast (TolarOutlook *outlook, const TolarAccount *account)
{
  TolarForecast *forecast = g_new0 (TolarForecast, 1);
  TolarPoint point = { tolar_date_today (), tolar_account_get_balance (account) };

  *forecast = (TolarForecast){ account, g_array_new (FALSE, FALSE, sizeof (TolarPoint)) };
  g_ptr_array_add (outlook->forecasts, forecast);
  for (int day = 0; day <= TOLAR_OUTLOOK_DAYS; day++, point.date++) {
    for (guint i = 0; i < outlook->expected->len; i++) {
      const TolarExpected *expected = outlook->expected->pdata[i];

      for (guint k = 0; expected->account_id == account->id && k < expected->dates->len; k++)
        if (g_array_index (expected->dates, TolarDate, k) == point.date)
          tolar_money_add (&point.amount, expected->amount, NULL);
    }
    if (point.amount.minor < 0 && forecast->first_overdrawn == TOLAR_DATE_NONE)
      forecast->first_overdrawn = point.date;
    g_array_append_val (forecast->points, point);
  }
}

TolarOutlook *
tolar_make_outlook (TolarWorkspace *workspace, GError **error)
{
  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (workspace);
  g_autoptr (GHashTable) all = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_series);
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (workspace, error);
  g_autoptr (GPtrArray) standing = accounts ? tolar_list_standing_orders (workspace, error) : NULL;
  g_autoptr (GPtrArray) orders =
      standing ? tolar_store_list_orders (workspace->store, error) : NULL;

  if (orders == NULL ||
      !tolar_store_walk_payments (
          workspace->store,
          (TolarDateRange){ tolar_date_today () - DAYS_BACK, tolar_date_today () }, collect, all,
          error))
    return NULL;

  TolarOutlook *outlook = g_new0 (TolarOutlook, 1);
  *outlook =
      (TolarOutlook){ g_ptr_array_ref (accounts), g_ptr_array_new_with_free_func (free_expected),
                      g_ptr_array_new_with_free_func (free_forecast) };
  expect_standing_orders (outlook, standing);
  guint n_standing = outlook->expected->len;
  expect_orders (outlook, orders);
  guint n_known = outlook->expected->len;

  g_autoptr (GList) series = g_hash_table_get_values (all);
  for (GList *link = series; link; link = link->next)
    expect_habits (outlook, link->data, n_standing, n_known);
  for (guint i = outlook->expected->len; i > 0; i--)
    if (((TolarExpected *) outlook->expected->pdata[i - 1])->dates->len == 0)
      g_ptr_array_remove_index_fast (outlook->expected, i - 1);
  g_ptr_array_sort (outlook->expected, compare_expected);

  for (guint i = 0; i < accounts->len; i++)
    if (tolar_money_is_set (tolar_account_get_balance (accounts->pdata[i])))
      add_forecast (outlook, accounts->pdata[i]);
  return outlook;
}

void
tolar_outlook_free (TolarOutlook *outlook)
{
  g_ptr_array_unref (outlook->forecasts);
  g_ptr_array_unref (outlook->expected);
  g_ptr_array_unref (outlook->accounts);
  g_free (outlook);
}
