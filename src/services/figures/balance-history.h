#pragma once

/* Private to services/: past balances, worked back from those that the banks gave. */

#include "core/figures/report.h"
#include "services/figures/valuer.h"

typedef struct TolarBalanceHistory TolarBalanceHistory;

/* Borrows @valuer. */
TolarBalanceHistory *tolar_balance_history_new (const TolarValuer *valuer, TolarDateRange range);
void tolar_balance_history_free (TolarBalanceHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarBalanceHistory, tolar_balance_history_free)

/* The days whose flows must be added, oldest first. They include @range. */
TolarDateRange tolar_balance_history_get_days (TolarBalanceHistory *history);
void tolar_balance_history_add (TolarBalanceHistory *history, const TolarFlow *flow);
/* Fills in the balances, and says which accounts are left out of them. */
gboolean tolar_balance_history_finish (TolarBalanceHistory *history, TolarReport *report,
                                       GError **error);
