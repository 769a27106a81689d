#pragma once

#include "core/history/account.h"
#include "store/store.h"

/* An array that owns its TolarAccounts, in the user's order. Else those of one connection, and
 * within it those of one IBAN, stand together. Their balances hold what has been committed. */
GPtrArray *tolar_store_list_accounts (TolarStore *store, GError **error);
/* The same, sooner, without what follows from the evidence. */
GPtrArray *tolar_store_list_bare_accounts (TolarStore *store, GError **error);

/* Finds a bank's or a file's account by IBAN and currency, or adds it, and sets its id. Leaves its
 * holder if @account has none. Notes that its connection, if any, reaches it. */
gboolean tolar_store_save_account (TolarStore *store, TolarAccount *account, GError **error);
/* Saves what the user may say of an account. One with no id is added, and gets an id. */
gboolean tolar_store_save_own_account (TolarStore *store, TolarAccount *account, GError **error);
/* Gives @accounts the places that they have in the array. */
gboolean tolar_store_order_accounts (TolarStore *store, GPtrArray *accounts, GError **error);

/* The ids (gint64) of the connections that reach it, oldest first. */
GArray *tolar_store_list_account_connections (TolarStore *store, gint64 id, GError **error);
gboolean tolar_store_set_account_connection (TolarStore *store, gint64 id, gint64 connection_id,
                                             GError **error);

/* What goes with an account. */
typedef struct {
  guint n_transactions, n_notes, n_orders;
} TolarAccountContents;

gboolean tolar_store_count_contents (TolarStore *store, gint64 id,
                                     TolarAccountContents *out_contents, GError **error);
/* With its transactions, notes, orders and statements. */
gboolean tolar_store_delete_account (TolarStore *store, gint64 id, GError **error);
