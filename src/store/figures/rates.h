#pragma once

#include "core/figures/rates.h"
#include "store/store.h"

/* The TolarRates that apply within @range, sorted by currency and day: those of @currency, and
 * those of the currencies of accounts and budgets. */
GArray *tolar_store_list_rates (TolarStore *store, const char *currency, TolarDateRange range,
                                GError **error);

/* Stores a year's TolarRates, and that they were fetched today. */
gboolean tolar_store_save_rates (TolarStore *store, int year, GArray *rates, GError **error);
/* TOLAR_DATE_NONE if never. */
TolarDate tolar_store_get_rates_fetched_on (TolarStore *store, int year);
