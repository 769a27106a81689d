#include "core/figures/everyday.h"

#define LEAST_DAYS 14
/* A silence this long, and so many times the usual gap, is left out of the sample. */
#define SILENCE_DAYS 20
#define SILENCE_GAPS 10

/* It takes payments on so many days to make a habit, and one of them must be recent. */
#define LEAST_PAYMENT_DAYS 6
#define RECENT_DAYS 60
/* A payment is a one-off if it is more than this part of the whole, and fewer than so many are even
 * half as large. */
#define LARGE_PART 25
#define LEAST_PEERS 4

TolarSample
tolar_take_sample (GArray *movements, TolarDate known_until)
{
  g_return_val_if_fail (movements != NULL, (TolarSample){ 0 });

  const TolarMovement *all = (TolarMovement *) movements->data;
  if (movements->len == 0 || all[0].date > known_until)
    return (TolarSample){ 0 };

  TolarDateRange range = { MAX (all[0].date, known_until - TOLAR_SAMPLE_DAYS + 1), known_until };
  TolarSample sample = { range, range.to - range.from + 1 };
  int n_busy_days = 0, span = sample.n_days;

  for (guint i = 0; i < movements->len; i++)
    n_busy_days += tolar_date_range_contains (range, all[i].date) &&
                   (i == 0 || all[i].date != all[i - 1].date);
  for (guint i = 1; i < movements->len && all[i].date <= known_until; i++) {
    int silence = all[i].date - MAX (all[i - 1].date + 1, range.from);

    if (silence >= SILENCE_DAYS && silence * n_busy_days >= SILENCE_GAPS * (span - silence))
      sample.n_days -= silence;
  }
  return sample;
}

static int
compare_descending (gconstpointer a, gconstpointer b)
{
  gint64 first = *(const gint64 *) a, second = *(const gint64 *) b;

  return (first < second) - (first > second);
}

/* The size of the largest payment that is no one-off. */
static gint64
find_ceiling (GPtrArray *flow, int sign)
{
  g_autoptr (GArray) sizes = g_array_sized_new (FALSE, FALSE, sizeof (gint64), flow->len);
  TolarFine sum = 0;

  for (guint i = 0; i < flow->len; i++) {
    gint64 size = sign * ((TolarMovement *) flow->pdata[i])->minor;

    if (size > 0) {
      g_array_append_val (sizes, size);
      sum += size;
    }
  }
  g_array_sort (sizes, compare_descending);
  if (sizes->len < LEAST_PEERS)
    return 0;

  const gint64 *size = (gint64 *) sizes->data;
  gint64 peer = size[LEAST_PEERS - 1];
  for (; *size / 2 > peer && *size > sum / LARGE_PART; size++)
    sum -= *size;
  return *size;
}

/* A refund of a one-off is one too. */
static gboolean
undoes_one_off (const TolarMovement *refund, GPtrArray *one_offs)
{
  for (guint i = 0; i < one_offs->len; i++) {
    const TolarMovement *one_off = one_offs->pdata[i];

    if (refund->payee && one_off->date <= refund->date &&
        g_strcmp0 (one_off->payee, refund->payee) == 0)
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_habit (GPtrArray *flow, int sign, const TolarSample *sample)
{
  TolarDate first = TOLAR_DATE_NONE, last = TOLAR_DATE_NONE;
  TolarFine sum = 0;
  int n_days = 0;

  for (guint i = 0; i < flow->len; i++) {
    const TolarMovement *movement = flow->pdata[i];

    sum += movement->minor;
    if (sign * movement->minor > 0 && movement->date != last) {
      last = movement->date;
      if (n_days++ == 0)
        first = last;
    }
  }
  return sign * sum > 0 && sample->n_days >= LEAST_DAYS && n_days >= LEAST_PAYMENT_DAYS &&
         last - first >= LEAST_DAYS - 1 && sample->range.to - last <= RECENT_DAYS;
}

void
tolar_keep_usual (GPtrArray *flow, int sign, const TolarSample *sample)
{
  g_return_if_fail (flow != NULL && sample != NULL && ABS (sign) == 1);

  g_autoptr (GPtrArray) one_offs = g_ptr_array_new ();
  gint64 ceiling = find_ceiling (flow, sign);
  int n_kept = 0;

  for (guint i = 0; i < flow->len; i++) {
    TolarMovement *movement = flow->pdata[i];
    gint64 size = sign * movement->minor;

    if (size > ceiling)
      g_ptr_array_add (one_offs, movement);
    else if (size > 0 || (-size <= ceiling && !undoes_one_off (movement, one_offs)))
      flow->pdata[n_kept++] = movement;
  }
  g_ptr_array_set_size (flow, n_kept);
  if (!is_habit (flow, sign, sample))
    g_ptr_array_set_size (flow, 0);
}

TolarFine
tolar_pace_over (TolarPace pace, int n_days)
{
  if (pace.n_days == 0)
    return 0;
  return pace.minor * n_days / pace.n_days;
}
