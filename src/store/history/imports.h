#pragma once

#include "core/history/import-record.h"
#include "core/values/date.h"
#include "store/store.h"

/* An array that owns its TolarImportRecords, newest first. */
GPtrArray *tolar_store_list_imports (TolarStore *store, GError **error);
gboolean tolar_store_has_import (TolarStore *store, gint64 digest);
/* Adds a record whose id is 0, and sets the id. Otherwise saves its count. */
gboolean tolar_store_save_import (TolarStore *store, TolarImportRecord *record, GError **error);

/* The days of one account of which an import tells. */
typedef struct {
  gint64 account_id;
  TolarDateRange days;
} TolarImportSpan;

GArray *tolar_store_list_import_spans (TolarStore *store, gint64 id, GError **error);

/* Deletes the import, and the transactions that nothing else supports. Returns the ids (gint64) of
 * those that stay and must be merged anew. Call it inside a unit. */
GArray *tolar_store_undo_import (TolarStore *store, gint64 id, guint *out_n_removed,
                                 GError **error);
/* Those that a file brought, and that now hold nothing of a bank's or the user's. */
gboolean tolar_store_delete_unused_accounts (TolarStore *store, GError **error);

/* The columns that the user chose for tables with these headings, or NULL. The caller frees them.
 */
char *tolar_store_dup_columns (TolarStore *store, const char *headings);
gboolean tolar_store_save_columns (TolarStore *store, const char *headings, const char *columns,
                                   GError **error);
