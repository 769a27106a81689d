#pragma once

/* What KB and PPF both take from the Czech open banking standard. */

#include "core/history/account.h"
#include "net/json.h"

/* Reads id, IBAN, currency and the name at @name_path. The currency is optional, and then empty. */
TolarAccount *tolar_bank_read_account (JsonNode *node, const char *name_path, GError **error);

/* Reads "amount", with the sign that "creditDebitIndicator" gives it. */
gboolean tolar_bank_read_signed_amount (JsonNode *node, TolarMoney *out_amount, GError **error);

/* Fails for a reply that gave no balance in @currency. */
gboolean tolar_bank_check_balance (const TolarBalance *balance, const char *currency,
                                   GError **error);
