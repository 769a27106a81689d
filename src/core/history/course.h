#pragma once

#include "core/values/date.h"

/* The course of one account's booked balance. Amounts are minor units. Sums may wrap, as only
 * their differences count. */
typedef struct TolarCourse TolarCourse;

TolarCourse *tolar_course_new (void);
void tolar_course_free (TolarCourse *course);

/* Oldest first, each day that has booked transactions. */
void tolar_course_add_day (TolarCourse *course, TolarDate date, gint64 sum);
guint tolar_course_count_days (const TolarCourse *course);
/* The first and the last such day up to @until; empty if there is none. */
TolarDateRange tolar_course_get_span (const TolarCourse *course, TolarDate until);
/* Of all booked transactions up to the end of @date. */
guint64 tolar_course_get_sum (const TolarCourse *course, TolarDate date);

/* From @date on, the balance is that sum plus @offset. Oldest first; the first also holds before
 * its date. */
void tolar_course_set_offset (TolarCourse *course, TolarDate date, guint64 offset);

/* FALSE if no balance of the account is known. */
gboolean tolar_course_is_known (const TolarCourse *course);
gint64 tolar_course_get_opening (const TolarCourse *course, TolarDate date);
gint64 tolar_course_get_closing (const TolarCourse *course, TolarDate date);
