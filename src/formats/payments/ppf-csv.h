#pragma once

/* The CSV batches of PPF's internet banking. */

#include "formats/payments/payment-file.h"

gboolean tolar_ppf_csv_sniff (const char *text);
gboolean tolar_ppf_csv_read (TolarPaymentFile *file, const char *text, GError **error);
