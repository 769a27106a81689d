#pragma once

/* What sources have said of one account's balances and days. Plain values; bare amounts are minor
 * units. */

#include "core/values/date.h"
#include "core/values/money.h"

/* A statement without its rows. */
typedef struct {
  gint64 id;
  TolarDateRange days;
  gboolean is_period_stated; /* else its days are those of its rows */
  TolarMoney opening, closing;
  gboolean adds_up;
  gint64 first_day_sum, last_day_sum;
} TolarPeriod;

/* Few banks say which of the latest transactions their booked balance holds: today's, those up
 * to yesterday, or those up to the last close. */
#define TOLAR_N_BASES 3
/* A base is the balance less the transactions of this many days, so that one booked late with an
 * earlier date does not upset it. */
#define TOLAR_BASE_DAYS 7

/* A booked balance from a sync. */
typedef struct {
  TolarDate day;
  TolarMoney booked;
  gboolean lacks_today; /* by the bank's word */
  gboolean has_bases;
  gint64 bases[TOLAR_N_BASES];
} TolarReading;

typedef struct {
  TolarDate day;
  gint64 amount;
} TolarDayAmount;

/* Each array is oldest first. */
typedef struct {
  GArray *periods;   /* TolarPeriods */
  GArray *readings;  /* TolarReadings */
  GArray *stated;    /* TolarDayAmounts: the balances that the user gave */
  GArray *coverage;  /* TolarDateRanges that a bank has listed in full */
  GArray *dismissed; /* TolarDayAmounts: the first days and amounts of findings */
} TolarEvidence;

TolarEvidence tolar_evidence (void);
void tolar_evidence_clear (TolarEvidence *evidence);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarEvidence, tolar_evidence_clear)

/* The last day whose transactions the base @index of a reading on @day leaves out. */
TolarDate tolar_reading_get_end (TolarDate day, int index);

/* Days between two sources of which neither tells. */
typedef struct {
  TolarDateRange days;
  gboolean is_certain; /* the sources on both sides state their periods */
} TolarHole;

/* TolarHoles, oldest first. Sets @out_last to the last day of which any source tells. */
GArray *tolar_evidence_list_holes (const TolarEvidence *evidence, TolarDate *out_last);
