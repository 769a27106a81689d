#pragma once

#include "banks/cnb/cnb.h"
#include "services/workspace.h"

/* TRUE if any of the TolarAccounts is in another currency than @currency. */
gboolean tolar_needs_rates (GPtrArray *accounts, const char *currency);

/* Fetches each year of the history, and this one, that is not whole yet; at most once a day. */
gboolean tolar_fetch_rates (TolarWorkspace *workspace, const TolarRateSource *source,
                            guint *out_n_years, GCancellable *cancellable, GError **error);
