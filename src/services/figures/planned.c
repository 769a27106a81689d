#include "services/figures/planned.h"

#include <glib/gi18n.h>

#include "core/values/account-number.h"
#include "core/values/calendar.h"
#include "store/figures/rates.h"
#include "store/payments/orders.h"
#include "store/payments/standing-orders.h"

/* A payment may be booked this long after its day: a long weekend. */
#define DAYS_TO_BOOK 5

typedef struct {
  TolarLedgers *ledgers;
  TolarStore *store;
  TolarDate today;
} Planner;

/* At the latest rate. Unset if there is none. */
static TolarMoney
convert (const Planner *planner, TolarMoney amount, const char *currency)
{
  TolarMoney converted = { 0 };
  TolarFine fine;

  if (g_str_equal (amount.currency, currency))
    return amount;

  g_autoptr (GArray) rates = tolar_store_list_rates (
      planner->store, amount.currency, (TolarDateRange){ planner->today, planner->today }, NULL);
  if (rates && tolar_convert (rates, amount, planner->today, currency, &fine))
    tolar_fine_round (fine, currency, &converted, NULL);
  return converted;
}

/* Says so where there is no rate. */
static TolarMoney
value_for (const Planner *planner, const TolarLedger *ledger, const char *title, TolarMoney amount)
{
  TolarMoney value = convert (planner, amount, ledger->account->currency);

  if (!tolar_money_is_set (value))
    g_ptr_array_add (
        ledger->omissions,
        /* Translators: an account, a payment's name, and a currency. */
        g_strdup_printf (_ ("The estimate for %s leaves out the payment “%s”, which is in %s: "
                            "there is no exchange rate."),
                         tolar_account_get_title (ledger->account), title, amount.currency));
  return value;
}

static gboolean
is_payment_of (const TolarMovement *movement, const TolarExpected *expected)
{
  return movement->minor == expected->amount.minor &&
         (movement->party_account == NULL ||
          g_strcmp0 (movement->party_account, expected->party_account) == 0);
}

/* Whether what was due on @date is in the history, or in a balance that is newer than that. */
static gboolean
is_paid (const TolarLedger *ledger, const TolarExpected *expected, TolarDate date)
{
  if (date < ledger->start - DAYS_TO_BOOK ||
      (date <= ledger->start && ledger->known_until < ledger->start))
    return TRUE;
  for (guint i = ledger->movements->len; i > 0; i--) {
    const TolarMovement *movement = &g_array_index (ledger->movements, TolarMovement, i - 1);

    if (movement->date < date)
      break;
    if (is_payment_of (movement, expected))
      return TRUE;
  }
  return FALSE;
}

/* Takes @expected. @flow is its amount before any conversion. */
static void
add_both_sides (const Planner *planner, TolarExpected *expected, TolarMoney flow)
{
  const TolarLedger *other =
      tolar_ledgers_find (planner->ledgers, expected->party_account, flow.currency);

  g_ptr_array_add (planner->ledgers->expected, expected);
  if (other == NULL || other->account->id == expected->account_id)
    return;

  TolarMoney amount =
      value_for (planner, other, expected->title, tolar_money (-flow.minor, flow.currency));
  expected->other_id = other->account->id;
  if (tolar_money_is_set (amount))
    tolar_ledgers_mirror (planner->ledgers, expected, amount);
}

static void
add_standing_dues (TolarExpected *expected, const TolarLedger *ledger,
                   const TolarStandingOrder *order)
{
  TolarDate date = ledger->start - DAYS_TO_BOOK - 1;

  for (;;) {
    date = tolar_standing_order_get_next (order, date + 1);
    if (date == TOLAR_DATE_NONE)
      return;
    /* One that its banking day has passed without was not paid, and will not be. */
    if (date <= ledger->start &&
        (tolar_banking_day_from (date) < ledger->start || is_paid (ledger, expected, date)))
      continue;
    if (!tolar_expected_add_due (expected, MAX (date, ledger->start + 1)))
      return;
  }
}

static void
expect_standing_order (const Planner *planner, const TolarStandingOrder *order)
{
  g_autofree char *number = order->iban ? tolar_account_number_normalize (order->iban) : NULL;
  const TolarLedger *ledger = tolar_ledgers_find (planner->ledgers, number, order->amount.currency);
  const char *title = tolar_standing_order_get_title (order);
  TolarMoney flow = tolar_money (-order->amount.minor, order->amount.currency);

  if (ledger == NULL || order->due_date == TOLAR_DATE_NONE)
    return;

  TolarMoney amount = value_for (planner, ledger, title, flow);
  if (!tolar_money_is_set (amount))
    return;

  TolarExpected *expected = tolar_expected_new (ledger->account->id, TOLAR_SOURCE_STANDING_ORDER,
                                                title, order->counterparty_account, amount);
  gboolean has_other_spelling = g_strcmp0 (order->interval, "halfyearly") == 0;
  expected->interval = g_strdup (has_other_spelling ? "half-yearly" : order->interval);
  expected->how_often = g_strdup (tolar_standing_order_get_interval_label (order));
  add_standing_dues (expected, ledger, order);
  add_both_sides (planner, expected, flow);
}

/* It has left, and no transaction stands for it yet. */
static gboolean
is_under_way (const TolarOrder *order)
{
  if (order->is_template || order->is_deleted || order->transaction_id != 0)
    return FALSE;
  if (order->state == TOLAR_ORDER_DRAFT)
    return order->handed_over != TOLAR_DATE_NONE && !order->was_code;
  return order->state == TOLAR_ORDER_ACCEPTED || order->state == TOLAR_ORDER_DONE;
}

static void
expect_order (const Planner *planner, const TolarOrder *order)
{
  const TolarLedger *ledger = tolar_ledgers_get (planner->ledgers, order->account_id);
  TolarDate date = MAX (order->date, MAX (order->sent_on, order->handed_over));

  if (ledger == NULL || !is_under_way (order) || date < ledger->start - DAYS_TO_BOOK ||
      (order->state == TOLAR_ORDER_DONE && date < ledger->start))
    return;

  const char *title = tolar_order_get_title (order);
  TolarMoney amount = value_for (planner, ledger, title, tolar_order_get_flow (order));
  if (!tolar_money_is_set (amount))
    return;

  TolarExpected *expected =
      tolar_expected_new (order->account_id, TOLAR_SOURCE_ORDER, title, order->to, amount);
  if (date <= ledger->start && is_paid (ledger, expected, date)) {
    tolar_expected_free (expected);
    return;
  }
  tolar_expected_add_due (expected, MAX (date, ledger->start));
  add_both_sides (planner, expected, tolar_order_get_flow (order));
}

gboolean
tolar_expect_planned (TolarLedgers *ledgers, TolarStore *store, GError **error)
{
  g_return_val_if_fail (ledgers != NULL && store != NULL, FALSE);

  Planner planner = { ledgers, store, tolar_date_today () };
  g_autoptr (GPtrArray) standing = tolar_store_list_standing_orders (store, error);
  g_autoptr (GPtrArray) orders = standing ? tolar_store_list_orders (store, error) : NULL;

  if (orders == NULL)
    return FALSE;
  for (guint i = 0; i < standing->len; i++)
    expect_standing_order (&planner, standing->pdata[i]);
  for (guint i = 0; i < orders->len; i++)
    expect_order (&planner, orders->pdata[i]);
  return TRUE;
}
