#pragma once

#include "store/store.h"

/* Makes the database at @path what @backup holds, after checking that. Connections, and
 * orders that have left, are carried over. What was there, damaged or
 * not, is kept as @aside. */
gboolean tolar_store_restore (const char *path, const char *backup, const char *aside,
                              GError **error);
