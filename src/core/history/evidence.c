#include "core/history/evidence.h"

#include "core/values/calendar.h"

TolarEvidence
tolar_evidence (void)
{
  return (TolarEvidence){ g_array_new (FALSE, FALSE, sizeof (TolarPeriod)),
                          g_array_new (FALSE, FALSE, sizeof (TolarReading)),
                          g_array_new (FALSE, FALSE, sizeof (TolarDayAmount)),
                          g_array_new (FALSE, FALSE, sizeof (TolarDateRange)),
                          g_array_new (FALSE, FALSE, sizeof (TolarDayAmount)) };
}

void
tolar_evidence_clear (TolarEvidence *evidence)
{
  g_array_unref (evidence->periods);
  g_array_unref (evidence->readings);
  g_array_unref (evidence->stated);
  g_array_unref (evidence->coverage);
  g_array_unref (evidence->dismissed);
}

TolarDate
tolar_reading_get_end (TolarDate day, int index)
{
  return index < 2 ? day - index : tolar_banking_day_until (day - 1);
}

typedef struct {
  TolarDateRange days;
  gboolean is_stated;
} Told;

static void
add_told (GArray *told, TolarDateRange days, gboolean is_stated)
{
  g_array_append_vals (told, &(Told){ days, is_stated }, 1);
}

static int
compare_told (gconstpointer a, gconstpointer b)
{
  const Told *one = a, *other = b;

  if (one->days.from != other->days.from)
    return one->days.from - other->days.from;
  return other->is_stated - one->is_stated;
}

GArray *
tolar_evidence_list_holes (const TolarEvidence *evidence, TolarDate *out_last)
{
  g_autoptr (GArray) told = g_array_new (FALSE, FALSE, sizeof (Told));
  GArray *holes = g_array_new (FALSE, FALSE, sizeof (TolarHole));
  Told reach = { 0 };

  for (guint i = 0; i < evidence->periods->len; i++) {
    const TolarPeriod *period = &g_array_index (evidence->periods, TolarPeriod, i);

    add_told (told, period->days, period->is_period_stated);
  }
  /* The day of a sync is not over, so it is not in the coverage. */
  for (guint i = 0; i < evidence->coverage->len; i++) {
    TolarDateRange days = g_array_index (evidence->coverage, TolarDateRange, i);

    add_told (told, (TolarDateRange){ days.from, days.to + (i + 1 == evidence->coverage->len) },
              TRUE);
  }
  g_array_sort (told, compare_told);

  for (guint i = 0; i < told->len; i++) {
    const Told *next = &g_array_index (told, Told, i);
    TolarHole hole = { { reach.days.to + 1, next->days.from - 1 },
                       reach.is_stated && next->is_stated };

    if (i > 0 && hole.days.from <= hole.days.to)
      g_array_append_val (holes, hole);
    if (next->days.to > reach.days.to || (next->days.to == reach.days.to && next->is_stated))
      reach = *next;
  }
  *out_last = reach.days.to;
  return holes;
}
