#include "services/connections/lookup.h"

#include <glib/gi18n.h>

#include "services/workspace-private.h"
#include "store/connections/connections.h"

GPtrArray *
tolar_list_connections (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_list_connections (workspace->store, error);
}

/* By @name, or else by @id. */
static TolarConnection *
look_up (TolarWorkspace *workspace, gint64 id, const char *name, GError **error)
{
  g_autoptr (GPtrArray) connections = tolar_list_connections (workspace, error);

  if (connections == NULL)
    return NULL;
  for (guint i = 0; i < connections->len; i++) {
    TolarConnection *connection = connections->pdata[i];

    if (name ? g_str_equal (connection->name, name) : connection->id == id)
      return g_ptr_array_steal_index (connections, i);
  }
  if (name != NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no connection “%s”."), name);
  return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The connection no longer exists."));
}

TolarConnection *
tolar_get_connection (TolarWorkspace *workspace, gint64 id, GError **error)
{
  return look_up (workspace, id, NULL, error);
}

TolarConnection *
tolar_find_connection (TolarWorkspace *workspace, const char *name, GError **error)
{
  return look_up (workspace, 0, name, error);
}
