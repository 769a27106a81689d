#pragma once

#include <glib.h>

/* One statement file on its way in. Owns its members. */
typedef struct {
  char *path;
  char *account; /* "NUMBER/BANK:CUR" or a name, for what the file leaves out; may be NULL */
  char *columns; /* see tolar_columns_parse(); for a table of no known bank; may be NULL */

  /* What a run found: */
  GError *error; /* why this file changes nothing */
  gboolean needs_account;
  char *format;
  GPtrArray *accounts; /* a label for each */
  GPtrArray *warnings;
  guint n_new, n_known, n_in_doubt; /* those in doubt are among the new */
  gint64 id;                        /* to undo it with; 0 if the file had been imported */

  /* For a table of no known bank; see TolarStatementFile: */
  GPtrArray *sample;
  GByteArray *used_columns;
  gboolean are_columns_guessed;
} TolarImport;

TolarImport *tolar_import_new (const char *path, const char *account, const char *columns);
void tolar_import_free (TolarImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarImport, tolar_import_free)
