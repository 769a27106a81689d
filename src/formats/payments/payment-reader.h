#pragma once

#include "formats/payments/payment-file.h"

/* TRUE if it looks like one of the formats, whether or not it can be read. */
gboolean tolar_payment_file_sniff (GBytes *contents);

/* Tells the format by the content. Fails with TOLAR_ERROR_INVALID, also if nothing is to be paid.
 */
TolarPaymentFile *tolar_payment_file_read (GBytes *contents, GError **error);
