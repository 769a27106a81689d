#pragma once

/* Private to services/. */

#include "core/history/account.h"
#include "store/store.h"

/* Compares how far @booked has moved since it last agreed with the history, and stores the
 * difference. The history must be complete up to now. */
gboolean tolar_check_balance (TolarStore *store, gint64 account_id, TolarMoney booked,
                              GError **error);

/* Starts the comparison anew at the next sync. */
gboolean tolar_forget_difference (TolarStore *store, gint64 account_id, GError **error);
