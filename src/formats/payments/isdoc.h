#pragma once

/* ISDOC invoices, and the ZIP archives (.isdocx) that hold one. */

#include "formats/payments/payment-file.h"
#include "formats/xml.h"

gboolean tolar_isdoc_read (TolarPaymentFile *file, xmlNode *invoice, GError **error);

gboolean tolar_isdocx_sniff (GBytes *contents);
GBytes *tolar_isdocx_unpack (GBytes *contents, GError **error);
