#pragma once

#include "core/values/date.h"
#include "store/store.h"

#define TOLAR_ANCHOR_BASES 3

/* See the table balance_anchors. Amounts are minor units. */
typedef struct {
  TolarDate day; /* TOLAR_DATE_NONE if the account has no anchor */
  gint64 bases[TOLAR_ANCHOR_BASES];
  gint64 difference;
} TolarAnchor;

gboolean tolar_store_get_anchor (TolarStore *store, gint64 account_id, TolarAnchor *out_anchor,
                                 GError **error);
gboolean tolar_store_save_anchor (TolarStore *store, gint64 account_id, const TolarAnchor *anchor,
                                  GError **error);
gboolean tolar_store_sum_booked (TolarStore *store, gint64 account_id, TolarDateRange range,
                                 gint64 *out_minor, GError **error);
