#include "core/payments/standing-order.h"

#include <glib/gi18n.h>

#include "core/values/calendar.h"
#include "core/values/text.h"

#define MAX_DAYS_AHEAD (100 * 365)

typedef struct {
  const char *id;
  int days;
  int months;
  const char *label;
} Interval;

static const Interval intervals[] = {
  { "daily", 1, 0, N_ ("Every day") },
  { "weekly", 7, 0, N_ ("Every week") },
  { "bi-weekly", 14, 0, N_ ("Every two weeks") },
  { "monthly", 0, 1, N_ ("Every month") },
  { "bi-monthly", 0, 2, N_ ("Every two months") },
  { "quarterly", 0, 3, N_ ("Every quarter") },
  { "halfyearly", 0, 6, N_ ("Every half year") },
  { "half-yearly", 0, 6, N_ ("Every half year") },
  { "yearly", 0, 12, N_ ("Every year") },
};

TolarStandingOrder *
tolar_standing_order_new (void)
{
  TolarStandingOrder *order = g_new0 (TolarStandingOrder, 1);

  order->breaks = g_array_new (FALSE, FALSE, sizeof (TolarDateRange));
  return order;
}

void
tolar_standing_order_free (TolarStandingOrder *order)
{
  g_free (order->id);
  g_free (order->iban);
  g_free (order->name);
  g_free (order->interval);
  g_free (order->counterparty_account);
  g_free (order->message);
  g_array_unref (order->breaks);
  g_free (order);
}

static const Interval *
find_interval (const TolarStandingOrder *order)
{
  for (gsize i = 0; i < G_N_ELEMENTS (intervals); i++)
    if (g_strcmp0 (intervals[i].id, order->interval) == 0)
      return &intervals[i];
  return NULL;
}

const char *
tolar_standing_order_get_title (const TolarStandingOrder *order)
{
  return tolar_text_or (order->name,
                        tolar_text_or (order->counterparty_account, _ ("Standing order")));
}

const char *
tolar_standing_order_get_interval_label (const TolarStandingOrder *order)
{
  const Interval *interval = find_interval (order);

  return interval ? _ (interval->label) : tolar_text_or (order->interval, _ ("Irregular"));
}

static gboolean
is_in_break (const TolarStandingOrder *order, TolarDate date)
{
  for (guint i = 0; i < order->breaks->len; i++)
    if (tolar_date_range_contains (g_array_index (order->breaks, TolarDateRange, i), date))
      return TRUE;
  return FALSE;
}

TolarDate
tolar_standing_order_get_next (const TolarStandingOrder *order, TolarDate from)
{
  const Interval *interval = find_interval (order);
  TolarDate last = order->valid_until ? order->valid_until : from + MAX_DAYS_AHEAD;
  TolarDate date = order->due_date;

  /* Counted from the due date each time, so that the 31st returns after a short month. */
  for (int step = 1; date != TOLAR_DATE_NONE && date <= last; step++) {
    if (date >= from && date > order->last_paid_on && !is_in_break (order, date))
      return date;
    if (interval == NULL)
      break;
    date = tolar_date_add_months (order->due_date, step * interval->months) + step * interval->days;
  }
  return TOLAR_DATE_NONE;
}
