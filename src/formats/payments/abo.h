#pragma once

/* ABO payment batches (.kpc). */

#include "formats/payments/payment-file.h"

gboolean tolar_abo_sniff (const char *text);

/* Cuts up @text. */
gboolean tolar_abo_read (TolarPaymentFile *file, char *text, GError **error);

/* @orders have passed their checks; @accounts holds theirs. */
GBytes *tolar_abo_write (GPtrArray *orders, GPtrArray *accounts, GError **error);
