#pragma once

#include "core/payments/order.h"

/* FALSE for what the form of @kind leaves out. */
gboolean tolar_order_kind_has_field (TolarOrderKind kind, TolarOrderField field);
const char *tolar_order_field_get_label (TolarOrderField field, TolarOrderKind kind);

/* Checks @text by the rules of the order's kind and takes it. NULL counts as empty; an empty
 * date or currency is the kind's usual one. Text that goes abroad loses its diacritics. */
gboolean tolar_order_set_field (TolarOrder *order, TolarOrderField field, const char *text,
                                GError **error);

/* The value as one would type it; "" when absent. The caller frees it. */
char *tolar_order_dup_field (const TolarOrder *order, TolarOrderField field);

/* Fails with the first value that could not be sent today. @out_field may be NULL. */
gboolean tolar_order_check_fields (const TolarOrder *order, TolarOrderField *out_field,
                                   GError **error);
/* The same, but it also fails with each of the draft's doubts. */
gboolean tolar_order_check (const TolarOrder *order, TolarOrderField *out_field, GError **error);

/* Brings values from a file into the form that is sent. Those that fail stay as they are. */
void tolar_order_tidy (TolarOrder *order);

/* The last day up to the due date on which it can be paid, or else the first one after it. */
TolarDate tolar_order_get_nearest_date (const TolarOrder *order);
