#pragma once

#include "core/history/transaction.h"

/* What one source says of one account. */
typedef struct {
  GPtrArray *items;        /* owns its TolarTransactions, in the source's order */
  TolarDateRange complete; /* no booking of these days is missing; empty if `to` is before `from` */
  gboolean has_all_pending; /* a pending item that is not here is gone */
} TolarBatch;

/* An empty batch that is complete for no day. */
TolarBatch tolar_batch (void);
void tolar_batch_clear (TolarBatch *batch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarBatch, tolar_batch_clear)

/* The days from the oldest item to the newest; empty if there is none. */
TolarDateRange tolar_batch_get_span (const TolarBatch *batch);
