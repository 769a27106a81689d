#pragma once

/* Private to services/. */

#include "services/figures/ledgers.h"

/* Gives each ledger its everyday spending, and the income and transfers that are frequent without
 * being regular. Call it once the recurring movements are marked. */
void tolar_expect_drifts (TolarLedgers *ledgers);
