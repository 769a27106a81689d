#pragma once

#include "core/figures/movement.h"
#include "core/figures/rates.h"

/* Money that comes or goes all the time, but on no fixed day. */

#define TOLAR_SAMPLE_DAYS 182

/* The part of a history that tells what is usual. */
typedef struct {
  TolarDateRange range;
  int n_days; /* without long silences, which are sooner missing statements than thrift */
} TolarSample;

/* So much in so many days. All zeros is nothing. */
typedef struct {
  TolarFine minor;
  int n_days;
} TolarPace;

/* @movements are all of one account's TolarMovements, oldest first. */
TolarSample tolar_take_sample (GArray *movements, TolarDate known_until);

/* Leaves in @flow, which points to TolarMovements of the sample, only what can be expected again:
 * not the rare large ones, and nothing if the rest is seldom. @sign is that of most; the others are
 * refunds. */
void tolar_keep_usual (GPtrArray *flow, int sign, const TolarSample *sample);

/* What @pace comes to in @n_days, in whole minor units. */
TolarFine tolar_pace_over (TolarPace pace, int n_days);
