#pragma once

/* The CtrlSum of pain.001, which adds amounts whatever their currency. */

#include "core/values/money.h"

/* A sum is kept in a currency with three decimals, the most that any has. */
#define TOLAR_CONTROL_CURRENCY "KWD"

gboolean tolar_control_sum_add (TolarMoney *sum, TolarMoney amount, GError **error);

/* With two decimals, unless it needs the third. The caller frees it. */
char *tolar_control_sum_to_string (TolarMoney sum);
