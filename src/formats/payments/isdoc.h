#pragma once

/* ISDOC invoices. */

#include "formats/payments/payment-file.h"
#include "formats/xml.h"

gboolean tolar_isdoc_read (TolarPaymentFile *file, xmlNode *root, GError **error);
