#pragma once

#include "core/history/transaction.h"
#include "store/store.h"

/* What reports read. The strings last only for the call. */
typedef struct {
  TolarDate date;
  gint64 account_id;
  gint64 category_id;
  gint64 minor;
  gboolean is_income; /* by its direction, or for a refund by what it takes back */
  const char *payee;  /* this and the rest are set for single transactions only */
  const char *party_account;
  TolarKind kind;
} TolarFlow;

typedef void (*TolarFlowFunc) (const TolarFlow *flow, gpointer data);

/* Each day's income and spending by account and category, oldest first. What is split off follows,
 * as two flows, one of which takes it from the transaction's category. */
gboolean tolar_store_walk_day_totals (TolarStore *store, TolarDateRange range, TolarFlowFunc func,
                                      gpointer data, GError **error);
/* Oldest first, each transaction that has a payee. */
gboolean tolar_store_walk_payments (TolarStore *store, TolarDateRange range, TolarFlowFunc func,
                                    gpointer data, GError **error);

/* The ids (gint64) of the automatic categories from which more has left than has come. */
GArray *tolar_store_list_spent_categories (TolarStore *store, GError **error);

/* From the oldest transaction to the newest; both TOLAR_DATE_NONE if there is none. */
gboolean tolar_store_get_span (TolarStore *store, TolarDateRange *out_span, GError **error);
