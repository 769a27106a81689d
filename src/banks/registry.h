#pragma once

#include "banks/bank.h"

/* Every bank, then NULL. */
const TolarBank *const *tolar_banks_list (void);

/* NULL if there is none. */
const TolarBank *tolar_bank_find (const char *id);

/* @connection may be NULL, and then can do nothing. */
gboolean tolar_connection_can (const TolarConnection *connection, TolarCapabilities capability);

/* Where its API is: the bank's own origin, or the one that the user gave. */
const char *tolar_connection_get_origin (const TolarConnection *connection);
