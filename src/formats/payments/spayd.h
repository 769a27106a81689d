#pragma once

/* SPAYD, the text of a QR Platba code; one to a line. */

#include "formats/payments/payment-file.h"

#define TOLAR_SPAYD_MAX_NAME 35
#define TOLAR_SPAYD_MAX_MESSAGE 60

gboolean tolar_spayd_sniff (const char *text);

/* Cuts up @text. */
gboolean tolar_spayd_read (TolarPaymentFile *file, char *text, GError **error);

/* A zero amount and an unset date are left out. Name and message are cut to the standard's
 * lengths. The caller frees the result. */
char *tolar_spayd_write (const TolarOrder *order, GError **error);

/* Says what that would cut; NULL if nothing. Both may be NULL. The caller frees the result. */
char *tolar_spayd_dup_warning (const char *name, const char *message);
