#pragma once

/* Private to services/. The one way in which transactions enter the database. */

#include "core/history/batch.h"
#include "store/store.h"

typedef struct {
  const char *name; /* stored; scopes references and fingerprints */
  gboolean is_bank; /* its word replaces what is stored, and its complete days count as covered */
  gboolean has_firm_references; /* two different references always mean two transactions */
} TolarSource;

typedef struct {
  guint n_known;
  guint n_in_doubt; /* of the added ones */
  GPtrArray *added; /* items of the batch, now with their ids; the caller makes the array */
} TolarMatchResult;

/* Stores what is new in @batch, updates what changed, and records the days that are complete.
 * A booked transaction is never removed. Call it inside a unit. */
gboolean tolar_match_batch (TolarStore *store, gint64 account_id, const TolarSource *source,
                            TolarBatch *batch, TolarMatchResult *result, GError **error);
