#include "services/connections/routes.h"

#include "banks/registry.h"
#include "store/connections/connections.h"
#include "store/history/accounts.h"

static gint64
pick (GArray *ids, GPtrArray *connections)
{
  for (guint i = ids->len; i > 0; i--) {
    gint64 id = g_array_index (ids, gint64, i - 1);

    if (tolar_connection_can (tolar_connections_get (connections, id), TOLAR_CAN_PAY))
      return id;
  }
  return ids->len > 0 ? g_array_index (ids, gint64, ids->len - 1) : 0;
}

gboolean
tolar_route_accounts (TolarStore *store, GError **error)
{
  g_autoptr (GPtrArray) connections = tolar_store_list_connections (store, error);
  g_autoptr (GPtrArray) accounts =
      connections ? tolar_store_list_bare_accounts (store, error) : NULL;

  for (guint i = 0; accounts && i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];
    g_autoptr (GArray) ids = tolar_store_list_account_connections (store, account->id, error);

    if (ids == NULL)
      return FALSE;

    gint64 best = pick (ids, connections);
    if (best != account->connection_id &&
        !tolar_store_set_account_connection (store, account->id, best, error))
      return FALSE;
  }
  return accounts != NULL;
}
