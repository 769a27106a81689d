#pragma once

#include "banks/registry.h"
#include "services/workspace.h"

/* An array that owns its TolarConnections, oldest first. */
GPtrArray *tolar_list_connections (TolarWorkspace *workspace, GError **error);
TolarConnection *tolar_get_connection (TolarWorkspace *workspace, gint64 id, GError **error);
TolarConnection *tolar_find_connection (TolarWorkspace *workspace, const char *name,
                                        GError **error);
