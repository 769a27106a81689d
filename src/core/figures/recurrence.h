#pragma once

#include "core/figures/cadence.h"
#include "core/figures/movement.h"

/* Finds payments that come again and again, though their day and amount wander. */

typedef struct {
  TolarCadence cadence;
  const TolarMovement *last;
  int next_turn;        /* the first that is still awaited; it may be overdue */
  int wander;           /* how many days it tends to be off, at most */
  gint64 minor;         /* what the next one is expected to be */
  gint64 earlier_minor; /* the price before a recent change, or 0 */
} TolarRhythm;

/* @movements points to the TolarMovements of one payee in one direction, oldest first. Marks those
 * that recur. Adds to @rhythms the ones that a history known until @known_until does not show to
 * have stopped. */
void tolar_find_rhythms (GPtrArray *movements, TolarDate known_until, GArray *rhythms);

/* The likeliest day of a turn that has not been paid by @unpaid_until; always after that. */
TolarDate tolar_rhythm_get_date (const TolarRhythm *rhythm, int turn, TolarDate unpaid_until);
