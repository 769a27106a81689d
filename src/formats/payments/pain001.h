#pragma once

/* ISO 20022 credit transfer initiations. Any version is read; 03 is written. */

#include "formats/payments/payment-file.h"
#include "formats/xml.h"

gboolean tolar_pain001_read (TolarPaymentFile *file, xmlNode *root, GError **error);

/* @orders have passed their checks; @accounts holds theirs. */
GBytes *tolar_pain001_write (GPtrArray *orders, GPtrArray *accounts, GError **error);
