#pragma once

/* ABO payment batches (.kpc). */

#include "formats/payments/payment-file.h"

gboolean tolar_abo_sniff (const char *text);

/* Cuts up @text. */
gboolean tolar_abo_read (TolarPaymentFile *file, char *text, GError **error);

/* @orders have passed their checks; @accounts holds theirs. *@n_files counts the files made
 * today for their bank, and is raised by those in this batch, one for each kind of order. */
GBytes *tolar_abo_write (GPtrArray *orders, GPtrArray *accounts, guint *n_files, GError **error);

/* Says what a batch cannot tell of @order; NULL if nothing. The caller frees the result. */
char *tolar_abo_dup_warning (const TolarOrder *order, const TolarAccount *account);
