#pragma once

/* What the running balances of a table tell: the order of its rows, its opening and closing
 * balance, and where rows are missing. */

#include "formats/statements/statement.h"

/* A row of the table. It may have given two items: a payment and its fee. */
typedef struct {
  guint first_item, n_items;
  TolarMoney balance; /* after it; may be unset */
} TolarBalanceRow;

/* Puts the items of @statement oldest first, and fills in the balances that it lacks. Where the
 * balances do not join, the rest goes to a further statement of @file. @rows are in the table's
 * order; @is_newest_first counts where neither balances nor dates tell. */
void tolar_follow_balances (TolarStatementFile *file, TolarStatement *statement, GArray *rows,
                            gboolean is_newest_first);
