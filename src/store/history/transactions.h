#pragma once

#include "core/history/transaction.h"
#include "store/store.h"

/* TOLAR_ERROR_INVALID if there is none. */
TolarTransaction *tolar_store_get_transaction (TolarStore *store, gint64 id, GError **error);
/* The same without the reference, which takes as long to read as all the rest. */
TolarTransaction *tolar_store_get_list_row (TolarStore *store, gint64 id, GError **error);

/* What incoming transactions can be matched with: the account's booked and withdrawn ones in
 * @range, and all its pending ones, oldest first. Each has the reference and fingerprint that
 * @source gave it, if any. */
GPtrArray *tolar_store_list_candidates (TolarStore *store, gint64 account_id, const char *source,
                                        TolarDateRange range, GError **error);

/* Adds them and sets their ids. Their references, fingerprints and raw records are kept under the
 * name @source. Call it inside a unit. */
gboolean tolar_store_add_transactions (TolarStore *store, GPtrArray *items, const char *source,
                                       GError **error);

/* Rewrites the stored one, note included. Call it inside a unit. */
gboolean tolar_store_save_transaction (TolarStore *store, const TolarTransaction *transaction,
                                       GError **error);

gboolean tolar_store_delete_transaction (TolarStore *store, gint64 id, GError **error);

/* The day of the account's oldest pending item, or TOLAR_DATE_NONE. */
gboolean tolar_store_get_oldest_pending (TolarStore *store, gint64 account_id, TolarDate *out_date,
                                         GError **error);

/* The next @limit transactions by id, to go through all of them. */
GPtrArray *tolar_store_list_transactions_after (TolarStore *store, gint64 id, guint limit,
                                                GError **error);

/* Halves of transfers, and what may be one: its other party is one of the user's accounts, or is
 * not known. Oldest first. */
GPtrArray *tolar_store_list_possible_transfers (TolarStore *store, TolarDateRange range,
                                                GError **error);

/* Those from @since on, oldest first, that were made for one of the JSON array of @amounts, in any
 * currency and direction, or with one of the JSON array of @parties. None is withdrawn. */
GPtrArray *tolar_store_list_resembling (TolarStore *store, TolarDate since, const char *amounts,
                                        const char *parties, GError **error);

/* Every transaction that is added from now on has at least this id. */
gint64 tolar_store_get_next_transaction_id (TolarStore *store);
