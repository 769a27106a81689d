#pragma once

#include "store/backup.h"
#include "store/sql.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3, sqlite3_close)

/* Returns SQLite's result. */
int tolar_sql_copy (sqlite3 *from, sqlite3 *to);

/* Into a new file, which stands alone: it needs no write-ahead log beside it. */
gboolean tolar_sql_copy_to_file (sqlite3 *from, char *pattern, GError **error);

/* Returns FALSE. */
gboolean tolar_sql_fail_file (const char *path, const char *cause, GError **error);
