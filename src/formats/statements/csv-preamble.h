#pragma once

#include "formats/cells.h"
#include "formats/statements/statement.h"

/* The rows above a statement's table, each a GStrv. */

/* Fills in the account, and its currency if the rows name one. */
void tolar_preamble_read_account (GPtrArray *rows, TolarStatement *statement);
/* Fills in those balances that are in the statement's currency. */
void tolar_preamble_read_balances (GPtrArray *rows, const TolarSpelling *spelling,
                                   TolarStatement *statement);
