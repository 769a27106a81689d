#include "core/figures/recurrence.h"

#include <glib/gi18n.h>

#include "core/values/calendar.h"

/* More than weekly for over a year: a shop, in whose amounts only chance would find a rhythm. */
#define MAX_BEATS 80
#define PRICE_CHANGE_MEMORY 3

static const struct {
  int months, slack, least;
  const char *label;
} periods[] = {
  { 0, 1, 6, N_ ("Weekly") },       { 1, 6, 3, N_ ("Monthly") },  { 3, 10, 3, N_ ("Quarterly") },
  { 6, 12, 2, N_ ("Half-yearly") }, { 12, 14, 2, N_ ("Yearly") },
};

static TolarDate
step (TolarDate date, int months, int n)
{
  return months ? tolar_date_add_months (date, months * n) : date + 7 * n;
}

TolarDate
tolar_rhythm_get_date (const TolarRhythm *rhythm, int n)
{
  return step (rhythm->last, rhythm->months, n);
}

const char *
tolar_rhythm_get_label (const TolarRhythm *rhythm)
{
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (periods) && periods[i].months != rhythm->months)
    i++;
  return _ (periods[i].label);
}

static gboolean
is_near (gint64 a, gint64 b)
{
  return ABS (a) / 3 <= ABS (b) && ABS (b) / 3 <= ABS (a);
}

/* How many beats, counted back from @last, keep the period. */
static int
count_run (const TolarBeat *last, int count, gsize period)
{
  int run = 1;

  for (const TolarBeat *beat = last; run < count; beat--, run++)
    if (ABS (beat->date - step (beat[-1].date, periods[period].months, 1)) >
            periods[period].slack ||
        !is_near (beat->minor, beat[-1].minor))
      break;
  return run;
}

static gint64
median (gint64 a, gint64 b, gint64 c)
{
  return MAX (MIN (a, b), MIN (MAX (a, b), c));
}

/* A fixed price, perhaps changed lately, or else the middle of the last three amounts. */
static gboolean
read_amount (const TolarBeat *last, int run, int least, TolarRhythm *rhythm)
{
  int same = 1;

  while (same < run && last[-same].minor == last->minor)
    same++;

  gboolean was_fixed = run - same >= 2 && last[-same].minor == last[-same - 1].minor;
  rhythm->minor = last->minor;
  rhythm->earlier_minor = was_fixed && same <= PRICE_CHANGE_MEMORY ? last[-same].minor : 0;
  if (same >= least || was_fixed)
    return TRUE;
  if (run <= MAX (least, 3) || last->is_by_card)
    return FALSE;
  rhythm->minor = median (last[0].minor, last[-1].minor, last[-2].minor);
  return TRUE;
}

static gboolean
find_rhythm (GArray *beats, TolarDate today, int more_proof, GArray *rhythms)
{
  const TolarBeat *last = &g_array_index (beats, TolarBeat, beats->len - 1);

  for (gsize i = 0; i < G_N_ELEMENTS (periods); i++) {
    TolarRhythm rhythm = { periods[i].months, last->date };
    int run = count_run (last, (int) beats->len, i), least = periods[i].least + more_proof;

    if (run >= least && today <= tolar_rhythm_get_date (&rhythm, 1) + 2 * periods[i].slack &&
        read_amount (last, run, least, &rhythm)) {
      g_array_append_val (rhythms, rhythm);
      return TRUE;
    }
  }
  return FALSE;
}

void
tolar_find_rhythms (GArray *beats, TolarDate today, GArray *rhythms)
{
  if (beats->len < 2 || beats->len > MAX_BEATS || find_rhythm (beats, today, 0, rhythms))
    return;

  /* One payee may bill for several things, each at its own price. */
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int64_hash, g_int64_equal);
  for (guint i = 0; i < beats->len; i++) {
    gint64 *minor = &g_array_index (beats, TolarBeat, i).minor;
    g_autoptr (GArray) alike = g_array_new (FALSE, FALSE, sizeof (TolarBeat));

    if (!g_hash_table_add (seen, minor))
      continue;
    for (guint k = i; k < beats->len; k++)
      if (g_array_index (beats, TolarBeat, k).minor == *minor)
        g_array_append_val (alike, g_array_index (beats, TolarBeat, k));
    find_rhythm (alike, today, 1, rhythms);
  }
}
