#pragma once

/* Reading what is stored, and the user's own changes to it. No network and no keyring. */

#include "core/history/account.h"
#include "core/history/filter.h"
#include "core/payments/standing-order.h"
#include "services/workspace.h"

/* Arrays that own their TolarAccounts and TolarStandingOrders. Accounts are in the user's order. */
GPtrArray *tolar_list_accounts (TolarWorkspace *workspace, GError **error);
GPtrArray *tolar_list_standing_orders (TolarWorkspace *workspace, GError **error);

/* The ids and sums of the first @limit transactions that pass @filter; 0 means all. */
TolarSelection *tolar_select (TolarWorkspace *workspace, const TolarFilter *filter, guint limit,
                              GCancellable *cancellable, GError **error);
TolarTransaction *tolar_get_transaction (TolarWorkspace *workspace, gint64 id, GError **error);
/* The same with its parts, and without the reference. */
TolarTransaction *tolar_get_list_row (TolarWorkspace *workspace, gint64 id, GError **error);

/* An empty @note removes it. */
gboolean tolar_set_note (TolarWorkspace *workspace, gint64 id, const char *note, GError **error);

/* Days of an account that its bank serves only after the user unlocks them. */
typedef struct {
  gint64 connection_id; /* 0 if there is no such gap */
  TolarDateRange days;
  const char *advice; /* how the bank is made to serve them */
} TolarGap;

/* The newest gap within the account and period of @filter. */
gboolean tolar_find_gap (TolarWorkspace *workspace, const TolarFilter *filter, TolarGap *out_gap,
                         GError **error);

/* An array of TolarDoubts, newest first. */
GArray *tolar_list_doubts (TolarWorkspace *workspace, GError **error);

/* Merges the pair whose newer one is @newer_id into the older id, or keeps both for good. */
gboolean tolar_resolve_doubt (TolarWorkspace *workspace, gint64 newer_id, gboolean is_same,
                              GError **error);
