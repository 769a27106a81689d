#pragma once

#include "core/values/date.h"
#include "core/values/money.h"

/* Finds payments that come again and again. */

/* What that needs of a transaction. */
typedef struct {
  TolarDate date;
  gint64 minor;
  gboolean is_by_card;
} TolarBeat;

typedef struct {
  int months; /* between two payments; 0 for a week */
  TolarDate last;
  gint64 minor;         /* what the next one is expected to be */
  gint64 earlier_minor; /* the price before a recent change, or 0 */
} TolarRhythm;

/* @beats are the TolarBeats of one payee in one direction, oldest first. Adds to @rhythms those
 * that still go on @today. */
void tolar_find_rhythms (GArray *beats, TolarDate today, GArray *rhythms);

/* The day of the @n-th payment after the last. */
TolarDate tolar_rhythm_get_date (const TolarRhythm *rhythm, int n);
const char *tolar_rhythm_get_label (const TolarRhythm *rhythm);
