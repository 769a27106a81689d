#pragma once

#include "core/history/transaction.h"

/* The shop in a card payment's text, without gateway, branch or town: "ALBERT 0612 PRAHA 2" is
 * "Albert". NULL for other transactions. The caller frees it. */
char *tolar_find_merchant (const TolarTransaction *transaction);

gboolean tolar_is_by_card (const TolarTransaction *transaction);

/* Whether its texts may be a card terminal's. */
gboolean tolar_is_from_terminal (const TolarTransaction *transaction);

/* Whether the other party only takes the money for a shop, which the message may name. */
gboolean tolar_is_through_gateway (const TolarTransaction *transaction);

/* Stands between runs of words that something else parts. */
#define TOLAR_WORDS_APART " + "

/* The words of @message that stay from one payment to the next: no numbers and no months. NULL if
 * there are none. The caller frees them. */
char *tolar_dup_steady_words (const char *message);

/* The same for who is paid, whatever the branch, the town or the gateway. */
char *tolar_dup_payee_words (const TolarTransaction *transaction);

/* The other account, unless many payees share it, as a gateway's or the one that settles cards. */
const char *tolar_get_payee_account (const TolarTransaction *transaction);
