#pragma once

#include <gio/gio.h>

/* The Czech National Bank's exchange rates. It holds no accounts, so it is no TolarBank. */

/* Where to ask. NULL stands for the bank's own server, and for the system's authorities. */
typedef struct {
  const char *origin;
  const char *ca_file;
} TolarRateSource;

/* An array of TolarRates. */
GArray *tolar_cnb_fetch_year (const TolarRateSource *source, int year, GCancellable *cancellable,
                              GError **error);
