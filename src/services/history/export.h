#pragma once

#include "core/history/filter.h"
#include "services/workspace.h"

/* Writes the transactions of @selection as "csv", "ofx", "ledger" or "json". Adds to @warnings
 * the texts for the user, which it must free. With @wants_balances a journal has entries for the
 * opening balances and for what the history lacks. */
gboolean tolar_export (TolarWorkspace *workspace, const TolarSelection *selection,
                       const char *format, gboolean wants_balances, GOutputStream *stream,
                       GPtrArray *warnings, GError **error);
/* The same for what @filter lets through, into a file that is replaced at once. */
gboolean tolar_export_to_file (TolarWorkspace *workspace, const TolarFilter *filter,
                               const char *format, const char *path, GPtrArray *warnings,
                               GError **error);
