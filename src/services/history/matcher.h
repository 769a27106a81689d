#pragma once

/* Private to services/. The one way in which the transactions of banks and files enter the
 * database. */

#include "core/history/batch.h"
#include "core/history/evidence.h"
#include "store/store.h"

/* A stored statement, and its share of a batch's items. */
typedef struct {
  TolarPeriod period;
  GPtrArray *items;
} TolarListing;

typedef struct {
  const char *name;             /* stored; scopes references and fingerprints */
  gboolean has_firm_references; /* two different references always mean two transactions */
  GArray *listings;             /* a file's TolarListings, oldest first; NULL for a bank */
} TolarSource;

typedef struct {
  guint n_known;
  guint n_in_doubt; /* of the added ones */
  GPtrArray *added; /* items of the batch, now with their ids; the caller makes it, empty */
} TolarMatchResult;

/* Stores what is new in @batch, merges what is known, and pairs the transfers. A bank's complete
 * days count as covered. A booked transaction is never removed. Call it inside a unit. */
gboolean tolar_match_batch (TolarStore *store, gint64 account_id, const TolarSource *source,
                            TolarBatch *batch, TolarMatchResult *result, GError **error);
