#pragma once

/* Private to services/. */

#include "core/figures/report.h"
#include "services/figures/valuer.h"

/* Fills in the total balance of @scope, today and over the report's range, and says which accounts
 * are left out of it. */
gboolean tolar_count_balances (TolarReport *report, const TolarValuer *valuer,
                               const TolarScope *scope, GError **error);
