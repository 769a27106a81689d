#pragma once

#include "core/history/import-record.h"
#include "core/values/date.h"
#include "core/values/money.h"
#include "store/store.h"

/* A source whose name starts so is a file. */
#define TOLAR_FILE_SOURCE "file:"

/* An array that owns its TolarImportRecords, newest first. */
GPtrArray *tolar_store_list_imports (TolarStore *store, GError **error);
/* Sets the record's id. */
gboolean tolar_store_add_import (TolarStore *store, TolarImportRecord *record, GError **error);
/* Notes that the file held the transaction, or gave the balance. */
gboolean tolar_store_add_import_items (TolarStore *store, gint64 import_id, GPtrArray *transactions,
                                       GError **error);
gboolean tolar_store_add_import_balance (TolarStore *store, gint64 import_id, gint64 account_id,
                                         TolarDate day, TolarMoney booked, GError **error);

/* Deletes the import, the transactions that no bank and no other import knows, and the accounts
 * that this leaves unused. Call it inside a unit. */
gboolean tolar_store_undo_import (TolarStore *store, gint64 id, guint *out_n_removed,
                                  GError **error);

/* The columns that the user chose for tables with these headings, or NULL. The caller frees them.
 */
char *tolar_store_dup_columns (TolarStore *store, const char *headings);
gboolean tolar_store_save_columns (TolarStore *store, const char *headings, const char *columns,
                                   GError **error);
