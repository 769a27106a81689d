#include "core/history/course.h"

typedef struct {
  TolarDate date;
  guint64 value;
} Step;

struct TolarCourse {
  GArray *sums, *offsets; /* Steps */
};

TolarCourse *
tolar_course_new (void)
{
  TolarCourse *course = g_new (TolarCourse, 1);

  course->sums = g_array_new (FALSE, FALSE, sizeof (Step));
  course->offsets = g_array_new (FALSE, FALSE, sizeof (Step));
  return course;
}

void
tolar_course_free (TolarCourse *course)
{
  g_array_unref (course->sums);
  g_array_unref (course->offsets);
  g_free (course);
}

/* The last one that is not after @date, or NULL. */
static const Step *
find_step (GArray *steps, TolarDate date)
{
  guint low = 0, high = steps->len;

  while (low < high) {
    guint middle = low + (high - low) / 2;

    if (g_array_index (steps, Step, middle).date <= date)
      low = middle + 1;
    else
      high = middle;
  }
  return low > 0 ? &g_array_index (steps, Step, low - 1) : NULL;
}

void
tolar_course_add_day (TolarCourse *course, TolarDate date, gint64 sum)
{
  Step step = { date, (guint64) sum };

  if (course->sums->len > 0)
    step.value += g_array_index (course->sums, Step, course->sums->len - 1).value;
  g_array_append_val (course->sums, step);
}

guint
tolar_course_count_days (const TolarCourse *course)
{
  return course->sums->len;
}

TolarDateRange
tolar_course_get_span (const TolarCourse *course, TolarDate until)
{
  const Step *last = find_step (course->sums, until);

  if (last == NULL)
    return (TolarDateRange){ 1, 0 };
  return (TolarDateRange){ g_array_index (course->sums, Step, 0).date, last->date };
}

guint64
tolar_course_get_sum (const TolarCourse *course, TolarDate date)
{
  const Step *step = find_step (course->sums, date);

  return step ? step->value : 0;
}

void
tolar_course_set_offset (TolarCourse *course, TolarDate date, guint64 offset)
{
  Step step = { TOLAR_DATE_NONE, offset };

  if (course->offsets->len > 0)
    step.date = MAX (date, g_array_index (course->offsets, Step, course->offsets->len - 1).date);
  g_array_append_val (course->offsets, step);
}

gboolean
tolar_course_is_known (const TolarCourse *course)
{
  return course->offsets->len > 0;
}

static gint64
add_offset (const TolarCourse *course, TolarDate date, guint64 sum)
{
  const Step *offset = find_step (course->offsets, date);

  g_return_val_if_fail (offset != NULL, 0);
  return MAX ((gint64) (offset->value + sum), -G_MAXINT64);
}

gint64
tolar_course_get_opening (const TolarCourse *course, TolarDate date)
{
  return add_offset (course, date, tolar_course_get_sum (course, date - 1));
}

gint64
tolar_course_get_closing (const TolarCourse *course, TolarDate date)
{
  return add_offset (course, date, tolar_course_get_sum (course, date));
}
