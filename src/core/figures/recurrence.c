/* Each payment, from the newest, is tried as the end of a run of each period. A run counts if
 * chance would hardly make it: it is long enough for how much it wanders, and leaves few of its
 * like out.
 */

#include "core/figures/recurrence.h"

#include <stdlib.h>

#define MAX_HITS 120
/* How many payments of a payee may lead to no run before the search ends, for a fixed price and for
 * any other. */
#define MAX_SEEDS 40
#define MAX_VARYING_SEEDS 4
/* More payments of about one size in one period are no series. */
#define MAX_PER_PERIOD 5
#define MAX_MISSES_IN_A_ROW 2
#define PRICE_CHANGE_MEMORY 3
#define AMOUNT_MEMORY 6
#define CLOCKWORK_DAYS 1.5
#define SHORTEST_PERIOD 5
#define LONGEST_ODD_PERIOD 200

/* Likenesses of amounts; see tolar_likeness(). */
#define SAME_BILL 0.25
#define SAME_SIZE 0.66
#define NEW_PRICE 0.6
#define STEADY 0.85
#define ONLY_THE_RATE_MOVED 0.95

typedef struct {
  TolarPeriod period;
  int slack; /* how many days a payment may be off */
  int least; /* how many steady, punctual payments prove it */
} Pattern;

/* The commoner first, since it wins a tie. */
static const Pattern patterns[] = {
  { { 1, 0 }, 10, 3 }, { { 0, 7 }, 2, 5 },  { { 0, 14 }, 4, 4 },
  { { 0, 28 }, 4, 3 }, { { 2, 0 }, 12, 3 }, { { 3, 0 }, 15, 3 },
  { { 4, 0 }, 15, 3 }, { { 6, 0 }, 18, 2 }, { { 12, 0 }, 21, 2 },
};

typedef struct {
  TolarMovement **all;
  int count;
  gboolean has_fixed_price; /* the seed may have one */
  int n_vain_seeds;
} Series;

typedef struct {
  Pattern pattern;
  gboolean is_fixed; /* one price, which changes seldom */
  int n_hits;
  int n_misses;
  int n_new_prices;
  TolarCadence cadence;
  double days_off; /* on average, as is the next */
  double likeness; /* of each amount to the one before */
  gboolean has_company;
  /* Newest first: */
  TolarMovement *hits[MAX_HITS];
  TolarTurn turns[MAX_HITS];
} Run;

static int
get_length (const Run *run, int n_periods)
{
  return tolar_period_get_days (run->pattern.period, n_periods);
}

static int
find_first_from (const Series *series, TolarDate date)
{
  int low = 0, high = series->count;

  while (low < high) {
    int middle = (low + high) / 2;

    if (series->all[middle]->date < date)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static gboolean
may_join (const Run *run, const TolarMovement *movement, double likeness, int days_off)
{
  if (!run->is_fixed && movement->kind == TOLAR_KIND_CARD)
    return likeness >= STEADY;
  if (!run->is_fixed)
    return likeness >= SAME_BILL;
  return likeness == 1 || (likeness >= NEW_PRICE && days_off <= run->pattern.slack / 3 &&
                           run->n_hits > 0 && run->n_new_prices <= run->n_hits / 6);
}

/* The free payment that fits @due and @minor best, or NULL. */
static TolarMovement *
pick (const Series *series, const Run *run, TolarDate due, gint64 minor)
{
  int slack = run->pattern.slack;
  TolarMovement *best = NULL;
  double least_cost = G_MAXDOUBLE;

  for (int i = find_first_from (series, due - slack);
       i < series->count && series->all[i]->date <= due + slack; i++) {
    TolarMovement *movement = series->all[i];
    double likeness = tolar_likeness (movement->minor, minor);
    int days_off = ABS (movement->date - due);

    if (movement->is_recurring || !may_join (run, movement, likeness, days_off))
      continue;

    double cost = (double) days_off / slack + 2 * (1 - likeness) + (likeness < 1) / 2.0;
    if (cost < least_cost) {
      best = movement;
      least_cost = cost;
    }
  }
  return best;
}

/* Collects the run, back from @seed. Without a @cadence, the turns are evenly spaced. */
static void
walk (const Series *series, Run *run, const TolarMovement *seed, const TolarCadence *cadence)
{
  gint64 minor = seed->minor;

  run->n_hits = run->n_misses = run->n_new_prices = 0;
  for (int turn = 0, missed = 0; missed <= MAX_MISSES_IN_A_ROW && run->n_hits < MAX_HITS; turn--) {
    TolarDate due =
        cadence ? tolar_cadence_get_date (cadence, turn) : seed->date + get_length (run, turn);

    if (due + run->pattern.slack < series->all[0]->date)
      return;

    TolarMovement *hit = pick (series, run, due, minor);

    if (hit == NULL && turn == 0)
      return;
    if (hit == NULL) {
      missed++;
      continue;
    }
    /* More gaps than payments: whatever was before is another story. */
    if (run->n_misses + missed > run->n_hits + 1)
      return;
    run->n_misses += missed;
    missed = 0;
    if (run->is_fixed && hit->minor != minor) {
      run->n_new_prices++;
      minor = hit->minor;
    }
    run->hits[run->n_hits] = hit;
    run->turns[run->n_hits++] = (TolarTurn){ turn, hit->date };
  }
}

static void
measure_amounts (Run *run)
{
  run->likeness = 0;
  for (int i = 1; i < run->n_hits; i++)
    run->likeness += tolar_likeness (run->hits[i]->minor, run->hits[i - 1]->minor);
  run->likeness /= run->n_hits - 1;
}

static void
measure_days (Run *run)
{
  int sum = 0, worst = 0;

  for (int i = 0; i < run->n_hits; i++) {
    int off = run->turns[i].date - tolar_cadence_get_date (&run->cadence, run->turns[i].turn);

    sum += ABS (off);
    worst = MAX (worst, ABS (off));
  }
  /* One payment sets the day, and of many, one may be late. */
  if (run->n_hits > 3)
    sum -= worst / 2;
  run->days_off = (double) sum / (run->n_hits - 1);
}

/* The free payments, its own too, from a little before the run until a little after. Those of a
 * fixed price are only the ones @at_its_price. */
static int
count_alike (const Series *series, const Run *run, gboolean at_its_price)
{
  gint64 newest = run->hits[0]->minor, oldest = run->hits[run->n_hits - 1]->minor;
  gint64 low = G_MAXINT64, high = 0;
  int margin = MAX (get_length (run, 2), 30), count = 0;

  for (int i = 0; i < run->n_hits; i++) {
    low = MIN (low, ABS (run->hits[i]->minor));
    high = MAX (high, ABS (run->hits[i]->minor));
  }
  for (int i = find_first_from (series, run->turns[run->n_hits - 1].date - margin);
       i < series->count && series->all[i]->date <= run->turns[0].date + margin; i++) {
    gint64 minor = series->all[i]->minor;

    if (series->all[i]->is_recurring)
      continue;
    if (at_its_price)
      count += minor == newest || minor == oldest;
    else
      count += tolar_likeness (minor, CLAMP (ABS (minor), low, high)) >= SAME_SIZE / 2;
  }
  return count;
}

static int
count_rivals (const Series *series, const Run *run)
{
  /* With a new price and only two payments at either, the price proves little. */
  gboolean is_price_proof = run->is_fixed && run->n_hits - run->n_new_prices >= 3;

  return count_alike (series, run, is_price_proof) - run->n_hits;
}

static gboolean
is_punctual (const Run *run)
{
  return run->days_off <= MIN (run->pattern.slack / 4.0, 3);
}

/* Banks mark these as regular themselves. */
static gboolean
is_announced (const TolarMovement *movement)
{
  return movement->is_wages || movement->kind == TOLAR_KIND_STANDING_ORDER ||
         movement->kind == TOLAR_KIND_DIRECT_DEBIT;
}

/* How many payments it takes, for all but their punctuality. */
static int
count_needed (const Run *run)
{
  int needed = run->pattern.least + (run->n_misses + 1) / 2;

  if (is_announced (run->hits[0]) && run->pattern.period.months > 0)
    needed--;
  if (!run->is_fixed)
    needed += (run->likeness < STEADY) + (run->likeness < SAME_SIZE);
  return MAX (needed, 2 + run->n_new_prices);
}

/* What can be told before the costly fitting of the days. */
static gboolean
is_promising (const Series *series, Run *run)
{
  if (run->n_hits < 2 || run->n_misses * 2 > run->n_hits)
    return FALSE;
  measure_amounts (run);
  /* Shopping is no bill, however regular. */
  if (!run->is_fixed && run->hits[0]->kind == TOLAR_KIND_CARD &&
      (run->likeness < ONLY_THE_RATE_MOVED || run->n_hits < 3))
    return FALSE;
  if (run->n_hits < count_needed (run))
    return FALSE;

  int n_rivals = count_rivals (series, run);
  run->has_company = n_rivals * 3 > run->n_hits;
  return !run->has_company || (run->likeness >= SAME_SIZE && run->n_hits >= 3 &&
                               run->n_misses * 6 <= run->n_hits && n_rivals <= 3 * run->n_hits);
}

/* Among many purchases, some have the same price by chance. */
static gboolean
stands_out (const Series *series, const Run *run)
{
  int n_others = count_alike (series, run, FALSE) - run->n_hits;

  if (n_others * (run->hits[0]->kind == TOLAR_KIND_CARD ? 2 : 1) <= run->n_hits)
    return TRUE;
  return run->days_off <= CLOCKWORK_DAYS && run->n_misses * 6 <= run->n_hits &&
         run->n_hits >= count_needed (run) + (n_others > 3 * run->n_hits);
}

static gboolean
is_convincing (const Series *series, const Run *run)
{
  gboolean is_card = run->hits[0]->kind == TOLAR_KIND_CARD;
  int needed = count_needed (run);
  /* All that the payee ever got or gave, once in each month. */
  gboolean is_whole = run->n_hits == series->count && run->pattern.period.months == 1 &&
                      run->n_hits >= 3 && run->n_misses == 0 && !is_card;

  if (run->is_fixed && !stands_out (series, run))
    return FALSE;
  if (is_punctual (run) || (is_whole && run->days_off <= run->pattern.slack * 0.6))
    return TRUE;
  if (run->has_company || (is_card && !run->is_fixed) || run->days_off > run->pattern.slack / 2.0)
    return FALSE;
  if (run->is_fixed)
    return run->n_hits >= needed + is_card;
  return run->n_hits >= needed + (run->likeness < STEADY) + (run->days_off > 4);
}

static gboolean
try_run (const Series *series, const TolarMovement *seed, Run *run)
{
  walk (series, run, seed, NULL);
  if (!is_promising (series, run))
    return FALSE;

  run->cadence = tolar_cadence_fit (run->pattern.period, run->turns, run->n_hits);
  walk (series, run, seed, &run->cadence);
  if (!is_promising (series, run))
    return FALSE;
  measure_days (run);
  return is_convincing (series, run);
}

static double
get_score (const Run *run)
{
  double worth = run->likeness * run->likeness / (1 + run->days_off / run->pattern.slack * 2);

  /* A few monthly payments fit some period of days by chance. */
  if (run->pattern.period.days > 21)
    worth *= 0.85;
  return (run->n_hits - run->n_misses / 2.0) * (worth + run->is_fixed / 4.0);
}

static int
compare_amounts (const void *a, const void *b)
{
  gint64 first = *(const gint64 *) a, second = *(const gint64 *) b;

  return (first > second) - (first < second);
}

static gint64
find_median (gint64 *values, int count)
{
  qsort (values, count, sizeof *values, compare_amounts);
  return values[(count - 1) / 2] + (values[count / 2] - values[(count - 1) / 2]) / 2;
}

/* A period that has no name, such as 10 or 30 days, from the gaps before the @seed-th payment. */
static gboolean
guess_pattern (const Series *series, int seed, Pattern *out_pattern)
{
  const TolarMovement *later = series->all[seed];
  gint64 gaps[5];
  int count = 0;

  for (int i = seed - 1; i >= MAX (seed - MAX_SEEDS, 0) && count < (int) G_N_ELEMENTS (gaps); i--) {
    if (tolar_likeness (series->all[i]->minor, later->minor) >= SAME_SIZE) {
      gaps[count++] = later->date - series->all[i]->date;
      later = series->all[i];
    }
  }
  if (count < 3)
    return FALSE;

  int days = (int) find_median (gaps, count);
  *out_pattern = (Pattern){ { 0, days }, CLAMP (days / 7, 1, 3), 5 };
  return days >= SHORTEST_PERIOD && days <= LONGEST_ODD_PERIOD;
}

static gboolean
is_too_busy (const Series *series, int seed, TolarPeriod period)
{
  const TolarMovement *last = series->all[seed];
  TolarDate from = last->date - tolar_period_get_days (period, 1);
  int count = 0;

  for (int i = seed; i >= 0 && series->all[i]->date > from && count <= MAX_PER_PERIOD; i--)
    count += !series->all[i]->is_recurring &&
             tolar_likeness (series->all[i]->minor, last->minor) >= SAME_SIZE / 2;
  return count > MAX_PER_PERIOD;
}

/* @best is left alone unless the pattern makes a better run. */
static void
try_pattern (const Series *series, int seed, Pattern pattern, Run *best)
{
  Run run;

  run.pattern = pattern;
  for (int is_fixed = series->has_fixed_price; is_fixed >= FALSE; is_fixed--) {
    if (!is_fixed &&
        (series->n_vain_seeds >= MAX_VARYING_SEEDS || is_too_busy (series, seed, pattern.period)))
      return;
    run.is_fixed = is_fixed;
    if (try_run (series, series->all[seed], &run) &&
        (best->n_hits == 0 || get_score (&run) > get_score (best)))
      *best = run;
  }
}

static gboolean
has_room_for (const Series *series, int seed, const Pattern *pattern)
{
  int span = series->all[seed]->date - series->all[0]->date;
  int n_earlier = MAX (pattern->least - 1 - is_announced (series->all[seed]), 1);

  return seed >= n_earlier &&
         tolar_period_get_days (pattern->period, n_earlier) <= span + pattern->slack;
}

static gboolean
find_run (const Series *series, int seed, Run *best)
{
  Pattern odd;

  best->n_hits = 0;
  if (!series->has_fixed_price && series->n_vain_seeds >= MAX_VARYING_SEEDS)
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (patterns); i++)
    if (has_room_for (series, seed, &patterns[i]))
      try_pattern (series, seed, patterns[i], best);
  if (guess_pattern (series, seed, &odd))
    try_pattern (series, seed, odd, best);
  return best->n_hits > 0;
}

static void
mark (const Run *run, gboolean is_recurring)
{
  for (int i = 0; i < run->n_hits; i++)
    run->hits[i]->is_recurring = is_recurring;
}

/* A fixed price, perhaps changed lately, or else the middle of the last amounts. */
static void
read_amount (const Run *run, TolarRhythm *rhythm)
{
  int count = MIN (run->n_hits, AMOUNT_MEMORY), same = 1;
  gint64 amounts[AMOUNT_MEMORY] = { 0 };

  for (int i = 0; i < count; i++)
    amounts[i] = run->hits[i]->minor;
  while (same < count && amounts[same] == amounts[0])
    same++;

  gboolean was_fixed = count - same >= 2 && amounts[same] == amounts[same + 1];
  /* One higher wage is sooner a bonus than a rise. */
  double least_likeness = amounts[0] > 0 ? STEADY : NEW_PRICE;
  if (was_fixed && same == 1 && tolar_likeness (amounts[0], amounts[1]) < least_likeness) {
    rhythm->minor = amounts[1];
  } else if (was_fixed || same >= 2) {
    rhythm->minor = amounts[0];
    if (was_fixed && same <= PRICE_CHANGE_MEMORY)
      rhythm->earlier_minor = amounts[same];
  } else {
    rhythm->minor = find_median (amounts, count);
  }
}

/* A payment of the usual amount pays its turn even if it comes long before or after the day. Two in
 * a row mean that the day has moved. */
static void
follow_strays (const Series *series, const Run *run, TolarRhythm *rhythm)
{
  double least_likeness = run->is_fixed ? 1 : STEADY;

  for (int i = find_first_from (series, rhythm->last->date + 1); i < series->count; i++) {
    TolarMovement *stray = series->all[i];
    int gap = stray->date - rhythm->last->date;

    if (stray->is_recurring || tolar_likeness (stray->minor, rhythm->minor) < least_likeness ||
        gap < get_length (run, 2) / 5 || gap > get_length (run, 7) / 4)
      continue;
    if (rhythm->last == run->hits[0])
      rhythm->next_turn++;
    else {
      rhythm->cadence = tolar_cadence_fit (run->pattern.period, &(TolarTurn){ 0, stray->date }, 1);
      rhythm->next_turn = 1;
    }
    stray->is_recurring = TRUE;
    rhythm->last = stray;
  }
}

/* One that has skipped a turn before, or is paid every week or two, may take a break. */
static int
count_allowed_misses (const Run *run)
{
  if (get_length (run, 1) <= 14)
    return MAX_MISSES_IN_A_ROW;
  return run->n_misses > 0 && !run->is_fixed;
}

static void
add_rhythm (const Series *series, const Run *run, TolarDate known_until, GArray *rhythms)
{
  TolarRhythm rhythm = { run->cadence, run->hits[0], .next_turn = 1,
                         .wander = (int) (2 * run->days_off) };
  int grace = run->pattern.slack + run->pattern.slack / 4;

  read_amount (run, &rhythm);
  follow_strays (series, run, &rhythm);
  for (int missed = 0; missed <= count_allowed_misses (run); missed++, rhythm.next_turn++) {
    if (tolar_cadence_get_date (&rhythm.cadence, rhythm.next_turn) + grace >= known_until) {
      g_array_append_val (rhythms, rhythm);
      return;
    }
  }
}

/* One payee may be paid for several things. A run in such company stands only if the company turned
 * out to be regular too. */
static void
drop_chance_runs (const Series *series, GArray *runs)
{
  for (guint i = runs->len; i > 0; i--) {
    const Run *run = &g_array_index (runs, Run, i - 1);

    if (!run->has_company)
      continue;
    mark (run, FALSE);
    if (count_rivals (series, run) * 3 > run->n_hits)
      g_array_remove_index (runs, i - 1);
    else
      mark (run, TRUE);
  }
}

/* Whether the price of the @index-th payment was paid not long before. */
static gboolean
repeats_price (const Series *series, int index)
{
  for (int i = index - 1; i >= MAX (index - MAX_SEEDS, 0); i--)
    if (series->all[i]->minor == series->all[index]->minor)
      return TRUE;
  return FALSE;
}

/* Its own, or one that it has just replaced. */
static gboolean
may_have_fixed_price (const Series *series, int seed)
{
  if (series->n_vain_seeds >= MAX_VARYING_SEEDS)
    return repeats_price (series, seed);
  for (int i = seed; i > MAX (seed - MAX_PER_PERIOD, 0); i--)
    if (tolar_likeness (series->all[i]->minor, series->all[seed]->minor) >= NEW_PRICE &&
        repeats_price (series, i))
      return TRUE;
  return FALSE;
}

void
tolar_find_rhythms (GPtrArray *movements, TolarDate known_until, GArray *rhythms)
{
  g_return_if_fail (movements != NULL && movements->len > 0 && rhythms != NULL);

  Series series = { (TolarMovement **) movements->pdata, (int) movements->len };
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (Run));
  Run run;

  for (int seed = series.count - 1; seed > 0 && series.n_vain_seeds < MAX_SEEDS; seed--) {
    if (series.all[seed]->is_recurring)
      continue;
    series.has_fixed_price = may_have_fixed_price (&series, seed);
    /* A run may pass over its own seed for a better payment. */
    while (!series.all[seed]->is_recurring && find_run (&series, seed, &run)) {
      mark (&run, TRUE);
      g_array_append_val (runs, run);
    }
    series.n_vain_seeds += !series.all[seed]->is_recurring;
  }
  drop_chance_runs (&series, runs);
  for (guint i = 0; i < runs->len; i++)
    add_rhythm (&series, &g_array_index (runs, Run, i), known_until, rhythms);
}

TolarDate
tolar_rhythm_get_date (const TolarRhythm *rhythm, int turn, TolarDate unpaid_until)
{
  g_return_val_if_fail (rhythm != NULL, TOLAR_DATE_NONE);

  TolarDate date = tolar_cadence_get_date (&rhythm->cadence, turn);
  if (date - rhythm->wander > unpaid_until)
    return date;
  /* The middle of the days that are left to it. */
  return MAX ((unpaid_until + 1 + date + rhythm->wander) / 2, unpaid_until + 1);
}
