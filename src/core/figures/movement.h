#pragma once

#include "core/history/kind.h"
#include "core/values/date.h"

/* What the forecast needs of a transaction. Its strings are borrowed, and may be NULL. */
typedef struct {
  TolarDate date;
  TolarKind kind;
  gint64 minor;
  gint64 other_id;   /* the user's account on the other side, or 0 */
  const char *payee; /* see tolar_transaction_get_payee() */
  const char *title; /* the payee, or else its text */
  const char *party_account;
  guint is_pending : 1;
  guint is_paired : 1; /* the other side has its half */
  guint is_transfer : 1;
  guint is_refund : 1;
  guint is_wages : 1;
  guint is_recurring : 1; /* one of a series, which may have stopped */
} TolarMovement;

/* The smaller of two amounts as a share of the larger, whatever their signs. */
static inline double
tolar_likeness (gint64 a, gint64 b)
{
  if (ABS (a) == ABS (b))
    return 1;
  return (double) MIN (ABS (a), ABS (b)) / (double) MAX (ABS (a), ABS (b));
}
