#pragma once

#include "core/history/account.h"
#include "core/history/evidence.h"

/* Data older than this are stale. */
#define TOLAR_FRESH_DAYS 14

/* Works out an account's balances and findings. Its course has its days, and its balance what the
 * bank last gave but for the booked one. */
void tolar_account_prove (TolarAccount *account, const TolarEvidence *evidence);
