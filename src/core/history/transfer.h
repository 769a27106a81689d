#pragma once

/* Money that moves between the user's own accounts. */

#include "core/history/account.h"
#include "core/history/transaction.h"

/* A long weekend between two banks. */
#define TOLAR_DAYS_IN_TRANSIT 4

/* Whether its own words make it a card's repayment, savings or an exchange. */
gboolean tolar_reads_as_transfer (const TolarTransaction *transaction);

/* Sets the partner of each of @items that has none and has a half among them. @items are oldest
 * first, and @accounts holds theirs. */
void tolar_link_halves (GPtrArray *accounts, GPtrArray *items);
