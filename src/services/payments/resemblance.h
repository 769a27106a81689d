#pragma once

/* Private to services/: the transactions that look like orders. */

#include "core/history/transaction.h"
#include "core/payments/order.h"
#include "store/store.h"

/* An array that owns the TolarTransactions from @since on that may be the payment of one of
 * @orders, and some more. Oldest first. */
GPtrArray *tolar_list_resembling (TolarStore *store, GPtrArray *orders, TolarDate since,
                                  GError **error);

typedef enum {
  TOLAR_AMOUNT_DIFFERS,
  TOLAR_AMOUNT_UNCLEAR, /* it was booked in another currency, and the bank names only that */
  TOLAR_AMOUNT_SAME,
} TolarAmountFit;

TolarAmountFit tolar_compare_amounts (const TolarOrder *order, const TolarTransaction *transaction);

/* TRUE if the transaction names another party or another variable symbol. */
gboolean tolar_order_contradicts (const TolarOrder *order, const TolarTransaction *transaction);

/* By the other party, the amount and the symbols. An amount alone is never enough. */
gboolean tolar_order_fits (const TolarOrder *order, const TolarTransaction *transaction);
