#pragma once

#include "core/error.h"
#include "core/history/account.h"
#include "core/payments/order.h"

/* What a file asks to have paid. Readers take values as they stand, and check only that the file
 * is well formed; each order's own checks come later. */
typedef struct {
  GPtrArray *orders;    /* owns its TolarOrders, which have no account yet */
  GPtrArray *payers;    /* for each order, the paying account as the file names it, or NULL */
  GPtrArray *notes;     /* what was passed over, and why */
  GHashTable *left_out; /* the names that the notes have told of */
} TolarPaymentFile;

TolarPaymentFile *tolar_payment_file_new (void);
void tolar_payment_file_free (TolarPaymentFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarPaymentFile, tolar_payment_file_free)

/* Adds an empty order, which @file owns, and returns it. */
TolarOrder *tolar_payment_file_add (TolarPaymentFile *file, TolarOrderKind kind, const char *payer);

/* Notes, once for each @name, that the file has something for which a draft has no place. */
void tolar_payment_file_leave_out (TolarPaymentFile *file, const char *name);

/* Takes a symbol from a file, or holds the order if it is none. @text may be NULL. */
void tolar_order_take_symbol (TolarOrder *order, TolarOrderField field, const char *text);
