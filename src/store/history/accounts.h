#pragma once

#include "core/history/account.h"
#include "store/store.h"

/* An array that owns its TolarAccounts. Those of one connection, and within it those of one
 * IBAN, stand together. */
GPtrArray *tolar_store_list_accounts (TolarStore *store, GError **error);

/* Finds the account by IBAN and currency, or adds it, and sets its id. Leaves its balance, and
 * its holder if @account has none. */
gboolean tolar_store_save_account (TolarStore *store, TolarAccount *account, GError **error);
gboolean tolar_store_save_balance (TolarStore *store, gint64 account_id,
                                   const TolarBalance *balance, GError **error);

/* With its transactions, notes and orders. */
gboolean tolar_store_delete_account (TolarStore *store, gint64 id, GError **error);

/* Records that every transaction in @range is stored. Call it inside the unit that stores them. */
gboolean tolar_store_add_coverage (TolarStore *store, gint64 account_id, TolarDateRange range,
                                   GError **error);

/* The TolarDateRanges within @range that are not known to be complete, oldest first. */
GArray *tolar_store_list_gaps (TolarStore *store, gint64 account_id, TolarDateRange range,
                               GError **error);
