#pragma once

/* Private to services/: the accounts, and the rates to value their money in one currency. */

#include "core/figures/rates.h"
#include "core/history/account.h"
#include "store/figures/totals.h"

typedef struct {
  const char *currency;
  GPtrArray *accounts;
  GArray *rates;
} TolarValuer;

gboolean tolar_valuer_load (TolarValuer *valuer, TolarStore *store, const char *currency,
                            TolarDateRange range, GError **error);
void tolar_valuer_clear (TolarValuer *valuer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarValuer, tolar_valuer_clear)

/* In its account's currency. */
TolarMoney tolar_valuer_get_amount (const TolarValuer *valuer, const TolarFlow *flow);
/* At the rate of its day; FALSE without one. */
gboolean tolar_valuer_convert (const TolarValuer *valuer, const TolarFlow *flow,
                               TolarFine *out_fine);
