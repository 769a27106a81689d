#pragma once

/* Private to services/: transactions, filed so that an order finds its own without reading all. */

#include "core/history/account.h"
#include "core/history/transaction.h"
#include "core/payments/order.h"

typedef struct TolarCandidates TolarCandidates;

/* Borrows the TolarTransactions. */
TolarCandidates *tolar_candidates_new (GPtrArray *transactions);
void tolar_candidates_free (TolarCandidates *candidates);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarCandidates, tolar_candidates_free)

/* An array that borrows those that fit @order, which @account pays. Oldest first. */
GPtrArray *tolar_candidates_list_fitting (TolarCandidates *candidates, const TolarOrder *order,
                                          const TolarAccount *account);

/* It is never listed again. */
void tolar_candidates_withhold (TolarCandidates *candidates, TolarTransaction *transaction);
