#include "services/figures/card-bills.h"

#include "core/figures/cadence.h"
#include "core/values/calendar.h"

/* So many repayments must each be so like the debt of the closing day. */
#define N_PROOFS 3
#define LEAST_LIKENESS 0.97
#define DAYS_BACK 170

/* The last @day of a month before @date. */
static TolarDate
get_closing_before (TolarDate date, int day)
{
  TolarCadence closings = { { .months = 1 }, tolar_date_get_month_start (date), day };
  TolarDate closing = tolar_cadence_get_date (&closings, 0);

  return closing < date ? closing : tolar_cadence_get_date (&closings, -1);
}

static gint64
get_debt (GArray *balances, TolarDate date)
{
  const TolarPoint *first = (TolarPoint *) balances->data;

  return date < first->date ? 0 : MAX (-first[date - first->date].amount.minor, 0);
}

static int
list_repayments (const TolarLedger *card, gint64 payer_id, const TolarMovement **out_repayments)
{
  int count = 0;

  for (guint i = card->movements->len; i > 0 && count < N_PROOFS; i--) {
    const TolarMovement *movement = &g_array_index (card->movements, TolarMovement, i - 1);

    if (movement->minor > 0 && movement->other_id == payer_id && movement->date <= card->start)
      out_repayments[count++] = movement;
  }
  return count;
}

/* The day of the month on which the card's statement closes, or 0. */
static int
find_closing_day (const TolarLedgers *ledgers, const TolarLedger *card, gint64 payer_id)
{
  const TolarMovement *repayments[N_PROOFS];
  double best_likeness = LEAST_LIKENESS;
  int best = 0;

  if (list_repayments (card, payer_id, repayments) < N_PROOFS)
    return 0;

  g_autoptr (GArray) balances = tolar_ledgers_project (
      ledgers, card, (TolarDateRange){ card->start - DAYS_BACK, card->start });
  for (int day = 1; day <= 31; day++) {
    double likeness = 1;

    for (int i = 0; i < N_PROOFS; i++) {
      gint64 debt = get_debt (balances, get_closing_before (repayments[i]->date, day));

      likeness = MIN (likeness, tolar_likeness (debt, repayments[i]->minor));
    }
    if (likeness >= best_likeness) {
      best_likeness = likeness;
      best = day;
    }
  }
  return best;
}

static void
set_due (TolarExpected *expected, TolarDate date, gint64 minor)
{
  for (guint i = 0; i < expected->dues->len; i++) {
    TolarPoint *due = &g_array_index (expected->dues, TolarPoint, i);

    if (due->date == date)
      due->amount.minor = minor;
  }
  if (date == expected->next)
    expected->amount.minor = minor;
  expected->earlier = (TolarMoney){ 0 };
}

static void
follow_card (const TolarLedgers *ledgers, TolarExpected *repayment)
{
  const TolarLedger *card = tolar_ledgers_get (ledgers, repayment->other_id);

  if (!tolar_money_is_set (card->opening))
    return;

  int closing_day = find_closing_day (ledgers, card, repayment->account_id);
  for (guint i = 0; closing_day != 0 && i < repayment->dues->len; i++) {
    TolarDate date = g_array_index (repayment->dues, TolarPoint, i).date;
    TolarDate closing = get_closing_before (date, closing_day);
    g_autoptr (GArray) balances =
        tolar_ledgers_project (ledgers, card, (TolarDateRange){ closing, closing });
    gint64 debt = get_debt (balances, closing);

    /* A short month may put two dues after one closing day. */
    if (i > 0 && g_array_index (repayment->dues, TolarPoint, i - 1).date > closing)
      debt = 0;
    set_due (repayment, date, -debt);
    set_due (repayment->twin, date, debt);
  }
}

void
tolar_expect_card_bills (TolarLedgers *ledgers)
{
  g_return_if_fail (ledgers != NULL);

  for (guint i = 0; i < ledgers->expected->len; i++) {
    TolarExpected *expected = ledgers->expected->pdata[i];

    if (expected->source == TOLAR_SOURCE_HISTORY && expected->twin != NULL &&
        expected->amount.minor < 0 && g_str_equal (expected->interval, "monthly"))
      follow_card (ledgers, expected);
  }
}
