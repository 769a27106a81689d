#pragma once

#include "core/history/filter.h"
#include "services/workspace.h"

/* Writes the transactions of @selection as "csv", "ofx", "ledger" or "json". */
gboolean tolar_export (TolarWorkspace *workspace, const TolarSelection *selection,
                       const char *format, GOutputStream *stream, GError **error);
/* The same for what @filter lets through, into a file that is replaced at once. */
gboolean tolar_export_to_file (TolarWorkspace *workspace, const TolarFilter *filter,
                               const char *format, const char *path, GError **error);
