#pragma once

#include <glib.h>

/* Each takes a code in capitals. */

/* ISO 4217, without withdrawn currencies, metals and units of account. */
gboolean tolar_currency_is_current (const char *code);

/* ISO 3166, and XK, which banks use for Kosovo. */
gboolean tolar_country_exists (const char *code);

/* The European Economic Area, within which a SEPA payment needs no address. */
gboolean tolar_country_is_in_eea (const char *code);
