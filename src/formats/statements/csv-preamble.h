#pragma once

#include "formats/cells.h"
#include "formats/statements/statement.h"

/* The rows above a statement's table, each a GStrv. */

/* Fills in the account, and its currency if the rows name one. */
void tolar_preamble_read_account (GPtrArray *rows, TolarStatement *statement);
/* Fills in the period, and those balances that are in the statement's currency. */
void tolar_preamble_read_period (GPtrArray *rows, const TolarSpelling *spelling,
                                 TolarStatement *statement);
/* KB+ has a column of balances for each currency. Returns their headings, or NULL. */
GStrv tolar_preamble_get_currencies (GPtrArray *rows);
