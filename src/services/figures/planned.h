#pragma once

/* Private to services/. */

#include "services/figures/ledgers.h"

/* Expects what the user has told a bank to pay: standing orders, and orders that have left. */
gboolean tolar_expect_planned (TolarLedgers *ledgers, TolarStore *store, GError **error);
