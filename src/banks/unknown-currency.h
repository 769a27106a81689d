#pragma once

#include "banks/session.h"

/* The bank's reply with all the balances of @account. */
typedef JsonNode *(*TolarBalancesFunc) (TolarSession *session, const TolarAccount *account,
                                        GError **error);

/* Replaces each account that was listed without a currency by one for each currency of its
 * balances. Where those cannot be had, it is left out with a warning. */
gboolean tolar_bank_find_currencies (TolarSession *session, GPtrArray *accounts,
                                     TolarBalancesFunc fetch, GError **error);
