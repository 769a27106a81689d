#pragma once

/* Private to services/. */

#include "services/figures/ledgers.h"

/* Where a monthly transfer has been paying off what a card owed on one day of the month, each of
 * its dues becomes what the card owes, or is estimated to owe, on that day. Call it last. */
void tolar_expect_card_bills (TolarLedgers *ledgers);
