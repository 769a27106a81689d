#pragma once

#include "core/history/transaction.h"

/* The shop in a card payment's text, without gateway, branch or town: "ALBERT 0612 PRAHA 2" is
 * "Albert". NULL for other transactions. The caller frees it. */
char *tolar_find_merchant (const TolarTransaction *transaction);
