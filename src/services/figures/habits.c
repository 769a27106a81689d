#include "services/figures/habits.h"

#include "core/figures/recurrence.h"
#include "core/figures/series.h"
#include "core/values/text.h"

/* An order this near a habitual payment to the same account is that payment. */
#define SAME_PAYMENT_DAYS 12
#define SAME_PAYMENT_LIKENESS 0.5

typedef struct {
  TolarLedger *ledger;
  TolarRhythm rhythm;
  gboolean is_covered; /* something that is expected already is this payment */
} Habit;

typedef struct {
  TolarLedgers *ledgers;
  GArray *habits;
  GHashTable *used; /* the TolarExpecteds that stand for a habit or for one of its dues */
} Learner;

static void
find_habits (Learner *learner, TolarLedger *ledger)
{
  g_autoptr (GPtrArray) all = tolar_group_by_payee (ledger->movements);
  g_autoptr (GArray) rhythms = g_array_new (FALSE, FALSE, sizeof (TolarRhythm));

  for (guint i = 0; i < all->len; i++)
    tolar_find_rhythms (all->pdata[i], ledger->known_until, rhythms);
  for (guint i = 0; i < rhythms->len; i++)
    g_array_append_vals (learner->habits,
                         &(Habit){ ledger, g_array_index (rhythms, TolarRhythm, i) }, 1);
}

static const char *
get_title (const Learner *learner, const TolarMovement *movement)
{
  const TolarLedger *other = tolar_ledgers_get (learner->ledgers, movement->other_id);
  gboolean is_nameless = g_strcmp0 (movement->title, movement->party_account) == 0;

  if (other && is_nameless)
    return tolar_account_get_title (other->account);
  return tolar_text_or (movement->title, tolar_kind_get_label (movement->kind));
}

static gboolean
has_party_of (const TolarExpected *expected, const TolarMovement *movement)
{
  if ((expected->amount.minor < 0) != (movement->minor < 0))
    return FALSE;
  if (expected->other_id != 0 && expected->other_id == movement->other_id)
    return TRUE;
  /* Some statements name no account. */
  if (movement->party_account == NULL)
    return expected->amount.minor == movement->minor && movement->kind != TOLAR_KIND_CARD &&
           expected->source != TOLAR_SOURCE_HISTORY;
  return g_strcmp0 (expected->party_account, movement->party_account) == 0;
}

static gboolean
may_stand_for (const Learner *learner, const TolarExpected *known, const Habit *habit,
               double least_likeness)
{
  return known->account_id == habit->ledger->account->id &&
         tolar_likeness (known->amount.minor, habit->rhythm.minor) >= least_likeness &&
         has_party_of (known, habit->rhythm.last) && !g_hash_table_contains (learner->used, known);
}

/* A standing order knows its own future, breaks and end included. Each stands for one habit, as
 * does the other side of a transfer. */
static void
cover_habits (Learner *learner, double least_likeness)
{
  GPtrArray *all = learner->ledgers->expected;

  for (guint i = 0; i < learner->habits->len; i++) {
    Habit *habit = &g_array_index (learner->habits, Habit, i);

    for (guint k = 0; k < all->len && !habit->is_covered; k++) {
      TolarExpected *known = all->pdata[k];
      gboolean is_mirrored = known->twin != NULL && known->amount.minor > 0;

      if ((known->source == TOLAR_SOURCE_STANDING_ORDER ||
           (known->source == TOLAR_SOURCE_HISTORY && is_mirrored)) &&
          may_stand_for (learner, known, habit, least_likeness)) {
        habit->is_covered = g_hash_table_add (learner->used, known);
        tolar_text_set (&known->payee, habit->rhythm.last->payee);
        if (known->source == TOLAR_SOURCE_HISTORY)
          tolar_text_set (&known->title, get_title (learner, habit->rhythm.last));
      }
    }
  }
}

static gboolean
is_ordered (Learner *learner, const Habit *habit, TolarDate date)
{
  GPtrArray *all = learner->ledgers->expected;
  int reach = MIN (SAME_PAYMENT_DAYS, tolar_period_get_days (habit->rhythm.cadence.period, 1) / 2);

  /* The rarer a payment, the earlier people get round to it. */
  reach = MAX (reach, tolar_period_get_days (habit->rhythm.cadence.period, 1) / 6);
  for (guint i = 0; i < all->len; i++) {
    const TolarExpected *known = all->pdata[i];

    if (known->source == TOLAR_SOURCE_ORDER && known->dues->len > 0 &&
        ABS (g_array_index (known->dues, TolarPoint, 0).date - date) <= reach &&
        may_stand_for (learner, known, habit, SAME_PAYMENT_LIKENESS))
      return g_hash_table_add (learner->used, (gpointer) known);
  }
  return FALSE;
}

static void
add_dues (Learner *learner, const Habit *habit, TolarExpected *expected)
{
  const TolarLedger *ledger = habit->ledger;

  for (int turn = habit->rhythm.next_turn;; turn++) {
    TolarDate date = tolar_cadence_get_date (&habit->rhythm.cadence, turn);

    /* A balance that is newer than the history has in it what was due in between. */
    if (date <= ledger->start && ledger->known_until < ledger->start)
      continue;
    if (!is_ordered (learner, habit, date) &&
        !tolar_expected_add_due (expected,
                                 tolar_rhythm_get_date (&habit->rhythm, turn, ledger->start)))
      return;
  }
}

static void
expect_habit (Learner *learner, const Habit *habit)
{
  const TolarRhythm *rhythm = &habit->rhythm;
  const TolarMovement *last = rhythm->last;
  const TolarAccount *account = habit->ledger->account;
  TolarExpected *expected =
      tolar_expected_new (account->id, TOLAR_SOURCE_HISTORY, get_title (learner, last),
                          last->party_account, tolar_money (rhythm->minor, account->currency));

  expected->other_id = last->other_id;
  expected->payee = g_strdup (last->payee);
  expected->interval = tolar_period_dup_id (rhythm->cadence.period);
  expected->how_often = tolar_period_dup_label (rhythm->cadence.period);
  if (rhythm->earlier_minor != 0)
    expected->earlier = tolar_money (rhythm->earlier_minor, account->currency);
  add_dues (learner, habit, expected);
  g_ptr_array_add (learner->ledgers->expected, expected);

  /* Where the paying account has the halves, it alone says whether they go on. */
  if (tolar_ledgers_get_peer (learner->ledgers, habit->ledger, last->other_id) &&
      (rhythm->minor < 0 || !last->is_paired))
    tolar_ledgers_mirror (learner->ledgers, expected,
                          tolar_money (-rhythm->minor, account->currency));
}

static void
expect_uncovered (Learner *learner, int sign)
{
  cover_habits (learner, 1);
  cover_habits (learner, SAME_PAYMENT_LIKENESS);
  for (guint i = 0; i < learner->habits->len; i++) {
    Habit *habit = &g_array_index (learner->habits, Habit, i);

    if (!habit->is_covered && sign * habit->rhythm.minor > 0)
      expect_habit (learner, habit);
  }
}

/* Those of a standing order that is too new to have made a habit. */
static void
mark_past_payments (const TolarLedgers *ledgers, const TolarExpected *standing)
{
  GArray *movements = tolar_ledgers_get (ledgers, standing->account_id)->movements;

  for (guint i = 0; i < movements->len; i++) {
    TolarMovement *movement = &g_array_index (movements, TolarMovement, i);

    if ((movement->minor == standing->amount.minor ||
         movement->kind == TOLAR_KIND_STANDING_ORDER) &&
        has_party_of (standing, movement))
      movement->is_recurring = TRUE;
  }
}

void
tolar_expect_habits (TolarLedgers *ledgers)
{
  g_return_if_fail (ledgers != NULL);

  g_autoptr (GArray) habits = g_array_new (FALSE, FALSE, sizeof (Habit));
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);
  Learner learner = { ledgers, habits, used };

  for (guint i = 0; i < ledgers->ledgers->len; i++)
    if (!((TolarLedger *) ledgers->ledgers->pdata[i])->is_too_old)
      find_habits (&learner, ledgers->ledgers->pdata[i]);
  for (guint i = 0; i < ledgers->expected->len; i++)
    if (((TolarExpected *) ledgers->expected->pdata[i])->source == TOLAR_SOURCE_STANDING_ORDER)
      mark_past_payments (ledgers, ledgers->expected->pdata[i]);
  /* Outgoing first, so that a transfer is learnt from the side that pays. */
  expect_uncovered (&learner, -1);
  expect_uncovered (&learner, 1);
}
