#pragma once

/* ISO 20022 credit transfer initiations. Any version is read; 03 is written. */

#include "formats/payments/payment-file.h"
#include "formats/xml.h"

#define TOLAR_PAIN001_LINE_LENGTH 70

gboolean tolar_pain001_read (TolarPaymentFile *file, xmlNode *root, GError **error);

/* @orders have passed their checks; @accounts holds theirs. The payer's name is the account's
 * owner, and is left out if that is not known. */
GBytes *tolar_pain001_write (GPtrArray *orders, GPtrArray *accounts, GError **error);
