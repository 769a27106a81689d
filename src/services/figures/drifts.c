#include "services/figures/drifts.h"

/* After an order, its payee is not expected to be paid again for so long. */
#define DAYS_AFTER_ORDER 12

/* Movements of one kind and direction. */
typedef struct {
  TolarDriftKind kind;
  int sign;
  gint64 other_id; /* of transfers */
  GPtrArray *movements;
} Flow;

static void
clear_flow (gpointer flow)
{
  g_ptr_array_unref (((Flow *) flow)->movements);
}

static Flow
choose_flow (const TolarMovement *movement)
{
  int sign = movement->minor < 0 ? -1 : 1;

  if (movement->is_transfer || movement->other_id != 0)
    return (Flow){ TOLAR_DRIFT_TRANSFERS, sign, movement->other_id };
  /* A refund goes with what it takes back. */
  if (movement->is_refund)
    sign = -sign;
  return (Flow){ sign < 0 ? TOLAR_DRIFT_SPENDING : TOLAR_DRIFT_INCOME, sign };
}

static void
sort_into (GArray *flows, TolarMovement *movement)
{
  Flow chosen = choose_flow (movement);

  for (guint i = 0; i < flows->len; i++) {
    const Flow *flow = &g_array_index (flows, Flow, i);

    if (flow->kind == chosen.kind && flow->sign == chosen.sign &&
        flow->other_id == chosen.other_id) {
      g_ptr_array_add (flow->movements, movement);
      return;
    }
  }
  chosen.movements = g_ptr_array_new ();
  g_ptr_array_add (chosen.movements, movement);
  g_array_append_val (flows, chosen);
}

/* The last day that orders to the party of @movement speak for, or TOLAR_DATE_NONE. */
static TolarDate
find_ordered_until (GPtrArray *orders, const TolarMovement *movement)
{
  TolarDate until = TOLAR_DATE_NONE;

  for (guint i = 0; i < orders->len && movement->party_account; i++) {
    const TolarExpected *order = orders->pdata[i];

    if ((order->amount.minor < 0) == (movement->minor < 0) &&
        g_strcmp0 (order->party_account, movement->party_account) == 0)
      until = MAX (until, g_array_index (order->dues, TolarPoint, 0).date + DAYS_AFTER_ORDER);
  }
  return until;
}

static void
add_drift (TolarLedger *ledger, TolarDrift drift)
{
  drift.after = MAX (drift.after, ledger->start);
  for (guint i = 0; i < ledger->drifts->len; i++) {
    TolarDrift *known = &g_array_index (ledger->drifts, TolarDrift, i);

    if (known->kind == drift.kind && known->after == drift.after &&
        known->pace.n_days == drift.pace.n_days) {
      known->pace.minor += drift.pace.minor;
      return;
    }
  }
  g_array_append_val (ledger->drifts, drift);
}

static GPtrArray *
list_orders (const TolarLedgers *ledgers, const TolarLedger *ledger)
{
  GPtrArray *orders = g_ptr_array_new ();

  for (guint i = 0; i < ledgers->expected->len; i++) {
    TolarExpected *expected = ledgers->expected->pdata[i];

    if (expected->source == TOLAR_SOURCE_ORDER && expected->account_id == ledger->account->id &&
        expected->dues->len > 0)
      g_ptr_array_add (orders, expected);
  }
  return orders;
}

static gboolean
pays_to (const TolarLedger *ledger, const TolarLedger *other)
{
  for (guint i = ledger->movements->len; i > 0 && !ledger->is_too_old; i--) {
    const TolarMovement *movement = &g_array_index (ledger->movements, TolarMovement, i - 1);

    if (movement->minor < 0 && movement->other_id == other->account->id)
      return TRUE;
  }
  return FALSE;
}

static void
expect_flow (TolarLedgers *ledgers, TolarLedger *ledger, const Flow *flow,
             const TolarSample *sample)
{
  TolarLedger *other = tolar_ledgers_get_peer (ledgers, ledger, flow->other_id);
  g_autoptr (GPtrArray) orders = list_orders (ledgers, ledger);

  /* A transfer is learnt from the side that pays. */
  if (other && flow->sign > 0 && pays_to (other, ledger))
    return;
  tolar_keep_usual (flow->movements, flow->sign, sample);
  for (guint i = 0; i < flow->movements->len; i++) {
    const TolarMovement *movement = flow->movements->pdata[i];
    TolarDate after = MAX (ledger->start, find_ordered_until (orders, movement));

    add_drift (ledger, (TolarDrift){ flow->kind, { movement->minor, sample->n_days }, after });
    if (other != NULL)
      add_drift (other, (TolarDrift){ flow->kind, { -movement->minor, sample->n_days }, after });
  }
}

static void
expect_drifts_of (TolarLedgers *ledgers, TolarLedger *ledger)
{
  TolarSample sample = tolar_take_sample (ledger->movements, ledger->known_until);
  g_autoptr (GArray) flows = g_array_new (FALSE, FALSE, sizeof (Flow));

  g_array_set_clear_func (flows, clear_flow);
  for (guint i = 0; i < ledger->movements->len; i++) {
    TolarMovement *movement = &g_array_index (ledger->movements, TolarMovement, i);

    if (!movement->is_recurring && tolar_date_range_contains (sample.range, movement->date))
      sort_into (flows, movement);
  }
  for (guint i = 0; i < flows->len; i++)
    expect_flow (ledgers, ledger, &g_array_index (flows, Flow, i), &sample);
}

void
tolar_expect_drifts (TolarLedgers *ledgers)
{
  g_return_if_fail (ledgers != NULL);

  for (guint i = 0; i < ledgers->ledgers->len; i++)
    if (!((TolarLedger *) ledgers->ledgers->pdata[i])->is_too_old)
      expect_drifts_of (ledgers, ledgers->ledgers->pdata[i]);
}
