#pragma once

#include "core/history/import-record.h"
#include "services/history/import-file.h"
#include "services/workspace.h"

/* Runs each of the new TolarImports; a bad file does not stop the others. A preview finds the same
 * and changes nothing. If this itself fails, nothing is changed either. */
gboolean tolar_run_imports (TolarWorkspace *workspace, GPtrArray *imports, gboolean is_preview,
                            GError **error);

/* An array that owns its TolarImportRecords, newest first. */
GPtrArray *tolar_list_imports (TolarWorkspace *workspace, GError **error);
/* Removes what only that import brought. */
gboolean tolar_undo_import (TolarWorkspace *workspace, gint64 id, guint *out_n_removed,
                            GError **error);

/* TRUE if the file holds payments to make, and is no statement. */
gboolean tolar_holds_payments (GBytes *contents);
