#pragma once

#include "core/history/import-record.h"
#include "services/workspace.h"

/* One statement file on its way in. Owns its members. */
typedef struct {
  char *path;
  char *account; /* "NUMBER/BANK:CUR", for what the file leaves out; may be NULL */
  char *columns; /* see tolar_columns_parse(); for a table of no known bank; may be NULL */

  /* What a run found: */
  GError *error; /* why this file changes nothing */
  gboolean needs_account;
  char *format;
  GPtrArray *accounts; /* a label for each */
  GPtrArray *warnings;
  guint n_new, n_known, n_in_doubt; /* those in doubt are among the new */
  gint64 id;                        /* to undo it with; 0 if nothing was new */

  /* For a table of no known bank; see TolarStatementFile: */
  GPtrArray *sample;
  GByteArray *used_columns;
  gboolean are_columns_guessed;
} TolarImport;

TolarImport *tolar_import_new (const char *path, const char *account, const char *columns);
void tolar_import_free (TolarImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarImport, tolar_import_free)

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
