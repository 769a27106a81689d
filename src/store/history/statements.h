#pragma once

/* Imported statements, and which transactions each lists. Call these inside a unit. */

#include "core/history/day-order.h"
#include "core/history/evidence.h"
#include "core/history/transaction.h"
#include "store/store.h"

/* Sets the period's id. */
gboolean tolar_store_add_statement (TolarStore *store, gint64 import_id, gint64 account_id,
                                    const char *source, TolarPeriod *period, GError **error);
/* @items have their ids and fingerprints. */
gboolean tolar_store_add_statement_items (TolarStore *store, gint64 statement_id, GPtrArray *items,
                                          GError **error);

/* The ids (gint64) of the transactions near the start of @period whose statements lead up to its
 * opening balance; or if not @is_before, of those that go on from its closing one. */
GArray *tolar_store_list_adjoining (TolarStore *store, gint64 account_id, const TolarPeriod *period,
                                    gboolean is_before, GError **error);

/* The ids of the transactions on the first or last day of @period, in statements of @source whose
 * balances show that they hold another part of that day. */
GArray *tolar_store_list_apart (TolarStore *store, gint64 account_id, const char *source,
                                const TolarPeriod *period, GError **error);

/* Withdraws the pending transactions that later evidence no longer lists. */
gboolean tolar_store_expire_pending (TolarStore *store, gint64 account_id, GError **error);
/* Brings back those that only files listed, to be judged anew. */
gboolean tolar_store_revive_pending (TolarStore *store, gint64 account_id, GError **error);

/* Puts the booked transactions of each day of @range into the order of their statements. */
gboolean tolar_store_order_days (TolarStore *store, gint64 account_id, TolarDateRange range,
                                 GError **error);
