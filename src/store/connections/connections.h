#pragma once

#include "core/connections/connection.h"
#include "store/store.h"

/* An array that owns its TolarConnections, oldest first. */
GPtrArray *tolar_store_list_connections (TolarStore *store, GError **error);

/* Stores a new connection, and sets its id, or rewrites a stored one. */
gboolean tolar_store_save_connection (TolarStore *store, TolarConnection *connection,
                                      GError **error);

gboolean tolar_store_save_setting (TolarStore *store, gint64 connection_id, const char *key,
                                   const char *value, GError **error);

/* Its accounts stay, with no connection. */
gboolean tolar_store_delete_connection (TolarStore *store, gint64 id, GError **error);
