#pragma once

/* Private to services/. */

#include "core/history/account.h"
#include "formats/statements/statement.h"
#include "services/history/import-file.h"
#include "services/workspace.h"

/* Stores the statements of @file, and counts what they bring in @import. @owners has each
 * statement's TolarAccount, which may be new. A file that was imported before changes nothing. Call
 * it inside a unit. */
gboolean tolar_import_statements (TolarWorkspace *workspace, TolarStatementFile *file,
                                  GPtrArray *owners, TolarImport *import, GError **error);
