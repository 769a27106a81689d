#pragma once

/* What the readers of payments in XML share. Failures name the line. */

#include "formats/xml.h"

/* Fails if an element on one of the NULL-terminated @paths comes twice: only one would be read. */
gboolean tolar_payment_xml_check_single (xmlNode *node, const char *const *paths, GError **error);

/* As tolar_xml_read_money(), but takes only one element, and only what XML Schema calls a decimal.
 */
gboolean tolar_payment_xml_read_amount (xmlNode *node, const char *path, const char *currency,
                                        TolarMoney *out_amount, GError **error);

/* A street with its number, from two children of @address. NULL if both are empty. */
char *tolar_payment_xml_dup_street (xmlNode *address, const char *name, const char *number);
