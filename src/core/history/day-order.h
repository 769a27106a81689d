#pragma once

/* The order of transactions within a day. They stand by id plus shift. */

#include "core/history/evidence.h"

/* A statement lists a transaction. */
typedef struct {
  gint64 id;
  TolarDate date;
  gint64 shift;
  gint64 position;
  TolarPeriod period; /* its id is 0 if no statement lists the transaction */
} TolarMention;

typedef struct {
  gint64 id;
  gint64 shift;
} TolarMove;

/* The TolarMoves that put each day in order. @mentions are by date, then by statement, oldest
 * first and none last, and then by position. */
GArray *tolar_order_days (GArray *mentions);
