#include "core/figures/cadence.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "core/values/calendar.h"

/* Older payments say little about the day of the next. */
#define MAX_TURNS 12
/* A payment that is further off is simply late, whatever the rule. */
#define MAX_DAYS_OFF 5
#define LONGEST_SHIFT 3
#define LAST_DAY 31
#define BANKING_DAYS_PROOF 7
#define MAX_COUNTED_DAY 15

static const struct {
  TolarPeriod period;
  const char *id, *label;
} names[] = {
  { { 0, 7 }, "weekly", N_ ("Every week") },
  { { 0, 14 }, "bi-weekly", N_ ("Every two weeks") },
  { { 0, 28 }, "four-weekly", N_ ("Every four weeks") },
  { { 1, 0 }, "monthly", N_ ("Every month") },
  { { 2, 0 }, "bi-monthly", N_ ("Every two months") },
  { { 3, 0 }, "quarterly", N_ ("Every quarter") },
  { { 4, 0 }, "four-monthly", N_ ("Every four months") },
  { { 6, 0 }, "half-yearly", N_ ("Every half year") },
  { { 12, 0 }, "yearly", N_ ("Every year") },
};

static int
find_name (TolarPeriod period)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (names); i++)
    if (names[i].period.months == period.months && names[i].period.days == period.days)
      return i;
  return -1;
}

char *
tolar_period_dup_id (TolarPeriod period)
{
  int index = find_name (period);

  if (index >= 0)
    return g_strdup (names[index].id);
  return g_strdup_printf ("every-%d-days", tolar_period_get_days (period, 1));
}

char *
tolar_period_dup_label (TolarPeriod period)
{
  int index = find_name (period), days = tolar_period_get_days (period, 1);

  if (index >= 0)
    return g_strdup (_ (names[index].label));
  return g_strdup_printf (ngettext ("Every %d day", "Every %d days", days), days);
}

static TolarDate
get_month (const TolarCadence *cadence, int turn)
{
  return tolar_date_add_months (cadence->origin, turn * cadence->period.months);
}

static TolarDate
get_unshifted (const TolarCadence *cadence, int turn)
{
  if (cadence->period.months == 0)
    return cadence->origin + turn * cadence->period.days;

  TolarDate first = get_month (cadence, turn), date = first + cadence->day - 1;
  if (cadence->day <= 28)
    return date;
  return MIN (date, tolar_date_add_months (first, 1) - 1);
}

static TolarDate
count_banking_days (TolarDate first, int count)
{
  TolarDate date = first - 1;

  for (int i = 0; i < count; i++)
    date = tolar_banking_day_from (date + 1);
  return date;
}

TolarDate
tolar_cadence_get_date (const TolarCadence *cadence, int turn)
{
  g_return_val_if_fail (cadence != NULL, TOLAR_DATE_NONE);

  switch (cadence->shift) {
  case TOLAR_SHIFT_LATER:
    return tolar_banking_day_from (get_unshifted (cadence, turn));
  case TOLAR_SHIFT_EARLIER:
    return tolar_banking_day_until (get_unshifted (cadence, turn));
  case TOLAR_SHIFT_COUNTED:
    return count_banking_days (get_month (cadence, turn), cadence->day);
  default:
    return get_unshifted (cadence, turn);
  }
}

typedef struct {
  const TolarTurn *turns;
  int n_turns;
  TolarCadence best;
  int least_cost;
} Fit;

/* The @handicap, in half days, lets the plainer of two rules win a tie. */
static void
try_cadence (Fit *fit, TolarCadence cadence, int handicap)
{
  int cost = handicap;

  for (int i = 0; i < fit->n_turns && cost < fit->least_cost; i++) {
    int off = fit->turns[i].date - tolar_cadence_get_date (&cadence, fit->turns[i].turn);

    cost += 2 * MIN (ABS (off), MAX_DAYS_OFF);
  }
  if (cost < fit->least_cost) {
    fit->best = cadence;
    fit->least_cost = cost;
  }
}

/* The plain cadence whose turn 0 is @date. */
static TolarCadence
start_on (TolarPeriod period, TolarDate date)
{
  if (period.months == 0)
    return (TolarCadence){ period, date };

  TolarDate first = tolar_date_get_month_start (date);
  return (TolarCadence){ period, first, date - first + 1 };
}

static void
try_day (Fit *fit, TolarPeriod period, TolarDate date, TolarShift shift)
{
  TolarCadence cadence = start_on (period, date);
  int handicap = shift != TOLAR_SHIFT_NONE;

  cadence.shift = shift;
  /* The last day of a short month stands for the later ones too, and the month's end is likeliest.
   */
  if (period.months > 0 && tolar_date_get_month_start (date + 1) == date + 1)
    for (TolarCadence later = { period, cadence.origin, LAST_DAY, shift }; later.day > cadence.day;
         later.day--)
      try_cadence (fit, later, handicap);
  try_cadence (fit, cadence, handicap);
}

static void
try_counting (Fit *fit, TolarPeriod period, TolarDate date)
{
  TolarCadence cadence = { period, tolar_date_get_month_start (date), 0, TOLAR_SHIFT_COUNTED };

  for (TolarDate day = cadence.origin; day <= date; day++)
    cadence.day += tolar_is_banking_day (day);
  if (cadence.day > 1 && cadence.day <= MAX_COUNTED_DAY)
    try_cadence (fit, cadence, 2 + fit->least_cost / 2);
}

/* So many payments, and none on a day off, are no chance. */
static gboolean
keeps_to_banking_days (const Fit *fit)
{
  for (int i = 0; i < fit->n_turns; i++)
    if (!tolar_is_banking_day (fit->turns[i].date))
      return FALSE;
  return fit->n_turns >= BANKING_DAYS_PROOF;
}

static int
compare_dates (const void *a, const void *b)
{
  return *(const TolarDate *) a - *(const TolarDate *) b;
}

TolarCadence
tolar_cadence_fit (TolarPeriod period, const TolarTurn *turns, int n_turns)
{
  g_return_val_if_fail (turns != NULL && n_turns > 0, (TolarCadence){ period });

  Fit fit = { turns, MIN (n_turns, MAX_TURNS), .least_cost = G_MAXINT };
  TolarDate origins[MAX_TURNS];
  for (int i = 0; i < fit.n_turns; i++)
    origins[i] = turns[i].date - tolar_period_get_days (period, turns[i].turn);
  qsort (origins, fit.n_turns, sizeof *origins, compare_dates);

  TolarDate middle = origins[fit.n_turns / 2];
  TolarShift first = keeps_to_banking_days (&fit) ? TOLAR_SHIFT_LATER : TOLAR_SHIFT_NONE;
  for (TolarShift shift = first; shift <= TOLAR_SHIFT_EARLIER; shift++) {
    try_day (&fit, period, middle, shift);
    for (int off = 1; off <= LONGEST_SHIFT; off++) {
      try_day (&fit, period, middle + off, shift);
      try_day (&fit, period, middle - off, shift);
    }
  }
  if (period.months > 0 && fit.least_cost > 4)
    try_counting (&fit, period, turns[0].date);
  return fit.best;
}
