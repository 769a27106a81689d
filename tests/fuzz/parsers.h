#pragma once

#include "core/history/transaction.h"

/* Each parser of ours, by the name of its folder of seeds. */
const char *const *fuzz_list_parsers (void);
/* Returns TRUE if the parser accepted the bytes. */
gboolean fuzz_parse (const char *parser, const guint8 *data, gsize size);

/* Does with a transaction what every reader's caller does. */
void fuzz_use_transaction (const TolarTransaction *item);

/* banks.c: @reply answers every request. Both return TRUE if it was understood. */
gboolean fuzz_call_bank (const char *bank, GBytes *reply);
gboolean fuzz_fetch_rates (GBytes *reply);
