#pragma once

#include "core/values/date.h"
#include "core/values/money.h"

#define TOLAR_RATE_DECIMALS 9

/* One day's fixing of one currency. A plain value. */
typedef struct {
  char currency[4];
  TolarDate day;
  gint64 crowns; /* for one unit, in billionths */
} TolarRate;

/* Reads that @units of a currency cost @crowns, as in "100" and "13.612". */
gboolean tolar_rate_parse (const char *units, const char *crowns, gint64 *out_crowns);

/* The latest fixing up to @day among @rates, which are sorted by currency and day. NULL if there is
 * none, or if it is older than any run of holidays could make it. */
const TolarRate *tolar_rates_find (GArray *rates, const char *currency, TolarDate day);

/* Billionths of a minor unit. Converted amounts are added up in these, and rounded once. */
__extension__ typedef __int128 TolarFine;

/* FALSE if a rate is missing, or the amount is too large. */
gboolean tolar_convert (GArray *rates, TolarMoney amount, TolarDate day, const char *currency,
                        TolarFine *out_fine);
/* Halves go to the even minor unit. Fails on overflow. */
gboolean tolar_fine_round (TolarFine fine, const char *currency, TolarMoney *out_money,
                           GError **error);
