#pragma once

#include "store/store.h"

/* Writes a whole copy, readable only by the user. The file at @path is replaced at once. */
gboolean tolar_store_back_up (TolarStore *store, const char *path, GError **error);

/* Makes the database at @path what @backup holds, after checking that. What was there, damaged or
 * not, is kept as @aside. */
gboolean tolar_store_restore (const char *path, const char *backup, const char *aside,
                              GError **error);
