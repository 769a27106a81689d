#pragma once

#include "core/values/date.h"

/* The days on which a regular payment is due. */

/* One of the two is 0. */
typedef struct {
  int months;
  int days;
} TolarPeriod;

typedef enum {
  TOLAR_SHIFT_NONE,
  TOLAR_SHIFT_LATER,   /* to the next banking day */
  TOLAR_SHIFT_EARLIER, /* to the banking day before */
  TOLAR_SHIFT_COUNTED, /* `day` counts the month's banking days */
} TolarShift;

/* A plain value. Its turns are numbered from the latest payment, which is turn 0. */
typedef struct {
  TolarPeriod period;
  TolarDate origin; /* turn 0 before its shift; for months, the first of its month */
  int day;          /* of the month; 31 is always the last */
  TolarShift shift;
} TolarCadence;

/* The day on which a turn was paid. */
typedef struct {
  int turn;
  TolarDate date;
} TolarTurn;

/* The length of @count periods in days, with months of average length. */
static inline int
tolar_period_get_days (TolarPeriod period, int count)
{
  return count * period.days + count * period.months * 487 / 16;
}

/* The name in JSON, and the translated one for people. The caller frees both. */
char *tolar_period_dup_id (TolarPeriod period);
char *tolar_period_dup_label (TolarPeriod period);

/* The cadence that comes nearest to @turns, which are newest first. */
TolarCadence tolar_cadence_fit (TolarPeriod period, const TolarTurn *turns, int n_turns);
TolarDate tolar_cadence_get_date (const TolarCadence *cadence, int turn);
