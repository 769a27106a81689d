#pragma once

/* Private to services/. */

#include "services/figures/ledgers.h"

/* Expects the payments that the history repeats, apart from those that are expected already. */
void tolar_expect_habits (TolarLedgers *ledgers);
