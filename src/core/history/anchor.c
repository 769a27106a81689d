#include "core/history/anchor.h"

/* Rows dated by the purchase make a statement begin before the last one ends. */
#define MAX_OVERLAP_DAYS 14
#define DAYS_OF_DRIFT 5

gboolean
tolar_offsets_have (const TolarOffsets *offsets, guint64 value)
{
  for (int i = 0; i < offsets->count; i++)
    if (offsets->values[i] == value)
      return TRUE;
  return FALSE;
}

TolarOffsets
tolar_offsets_intersect (const TolarOffsets *offsets, const TolarOffsets *other)
{
  TolarOffsets both = { 0 };

  for (int i = 0; i < offsets->count; i++)
    if (tolar_offsets_have (other, offsets->values[i]))
      both.values[both.count++] = offsets->values[i];
  return both;
}

static void
add_offset (TolarAnchor *anchor, const TolarCourse *course, guint64 balance, TolarDate after)
{
  anchor->offsets.values[anchor->offsets.count++] = balance - tolar_course_get_sum (course, after);
}

static gboolean
leads_into (const TolarPeriod *period, const TolarPeriod *next)
{
  return tolar_money_is_set (period->closing) &&
         tolar_money_equal (period->closing, next->opening) &&
         period->days.from <= next->days.from && period->days.to <= next->days.to &&
         next->days.from <= period->days.to &&
         next->days.from >= period->days.to - MAX_OVERLAP_DAYS;
}

typedef enum {
  JOINED_AT_START = 1 << 0,
  JOINED_AT_END = 1 << 1,
} Joints;

/* Where one statement goes on from another within a day, no sum of whole days can test the balance
 * between them. The balances at their far ends do. */
static Joints *
find_joints (GArray *periods)
{
  const TolarPeriod *all = (const TolarPeriod *) periods->data;
  Joints *joints = g_new0 (Joints, periods->len);

  for (guint i = 0; i < periods->len; i++) {
    for (guint k = i + 1; k < periods->len && all[k].days.from <= all[i].days.to; k++) {
      gboolean is_first = leads_into (&all[i], &all[k]);

      if (is_first != leads_into (&all[k], &all[i])) {
        joints[is_first ? i : k] |= JOINED_AT_END;
        joints[is_first ? k : i] |= JOINED_AT_START;
      }
    }
  }
  return joints;
}

static void
add_period (GArray *anchors, const TolarCourse *course, const TolarPeriod *period, Joints joints)
{
  TolarAnchor opening = { period->days.from, TOLAR_ANCHOR_OPENING, .period = period };
  TolarAnchor closing = { period->days.to, TOLAR_ANCHOR_CLOSING, .period = period };

  /* The second of each is for a statement that holds only a part of that day. */
  add_offset (&opening, course, period->opening.minor, opening.day - 1);
  add_offset (&opening, course, (guint64) period->opening.minor + period->first_day_sum,
              opening.day);
  add_offset (&closing, course, period->closing.minor, closing.day);
  add_offset (&closing, course, (guint64) period->closing.minor - period->last_day_sum,
              closing.day - 1);
  if (tolar_money_is_set (period->opening) && !(joints & JOINED_AT_START))
    g_array_append_val (anchors, opening);
  if (tolar_money_is_set (period->closing) && !(joints & JOINED_AT_END))
    g_array_append_val (anchors, closing);
}

static void
add_periods (GArray *anchors, const TolarCourse *course, GArray *periods)
{
  g_autofree Joints *joints = find_joints (periods);

  for (guint i = 0; i < periods->len; i++)
    add_period (anchors, course, &g_array_index (periods, TolarPeriod, i), joints[i]);
  /* Statements of one day can lead round in a circle. */
  if (anchors->len == 0 && periods->len > 0)
    add_period (anchors, course, &g_array_index (periods, TolarPeriod, periods->len - 1), 0);
}

/* By the history as it was stored then, and as it is now. */
static void
add_reading (GArray *anchors, const TolarCourse *course, const TolarReading *reading)
{
  static const int orders[2][TOLAR_N_BASES] = { { 0, 1, 2 }, { 1, 2, 0 } };
  const int *order = orders[reading->lacks_today != FALSE];
  TolarAnchor anchor = { reading->day, TOLAR_ANCHOR_READING };

  for (int i = 0; reading->has_bases && i < TOLAR_N_BASES; i++)
    add_offset (&anchor, course, reading->bases[order[i]], reading->day - TOLAR_BASE_DAYS - 1);
  for (int i = 0; tolar_money_is_set (reading->booked) && i < TOLAR_N_BASES; i++)
    add_offset (&anchor, course, reading->booked.minor,
                tolar_reading_get_end (reading->day, order[i]));
  if (anchor.offsets.count > 0)
    g_array_append_val (anchors, anchor);
}

static int
compare_anchors (gconstpointer a, gconstpointer b)
{
  const TolarAnchor *one = a, *other = b;

  return one->day != other->day ? one->day - other->day : (int) one->kind - (int) other->kind;
}

GArray *
tolar_list_anchors (const TolarEvidence *evidence, const TolarCourse *course)
{
  GArray *anchors = g_array_new (FALSE, FALSE, sizeof (TolarAnchor));

  add_periods (anchors, course, evidence->periods);
  for (guint i = 0; i < evidence->stated->len; i++) {
    TolarDayAmount stated = g_array_index (evidence->stated, TolarDayAmount, i);
    TolarAnchor anchor = { stated.day, TOLAR_ANCHOR_STATED };

    add_offset (&anchor, course, stated.amount, stated.day);
    g_array_append_val (anchors, anchor);
  }
  for (guint i = 0; i < evidence->readings->len; i++) {
    const TolarReading *reading = &g_array_index (evidence->readings, TolarReading, i);

    /* If a sync read no list with it, a late booking would upset it for good. */
    if (reading->has_bases || i + 1 == evidence->readings->len)
      add_reading (anchors, course, reading);
  }
  g_array_sort (anchors, compare_anchors);
  return anchors;
}

static gboolean
is_near (TolarDateRange days, TolarDate day)
{
  return day >= days.from - DAYS_OF_DRIFT && day <= days.to + DAYS_OF_DRIFT;
}

static gboolean
shares_days (TolarDateRange days, const TolarAnchor *anchor)
{
  return is_near (days, anchor->day) && days.from < anchor->period->days.to &&
         days.to > anchor->period->days.from;
}

gboolean
tolar_anchor_may_stray (const TolarAnchor *anchor, const TolarEvidence *evidence)
{
  if (anchor->period == NULL || !anchor->period->adds_up)
    return anchor->kind == TOLAR_ANCHOR_READING;
  for (guint i = 0; i < evidence->coverage->len; i++)
    if (shares_days (g_array_index (evidence->coverage, TolarDateRange, i), anchor))
      return TRUE;
  for (guint i = 0; i < evidence->periods->len; i++) {
    const TolarPeriod *other = &g_array_index (evidence->periods, TolarPeriod, i);

    if (other != anchor->period && shares_days (other->days, anchor))
      return TRUE;
  }
  return FALSE;
}
