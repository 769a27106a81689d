#include "core/connections/connection.h"

TolarConnection *
tolar_connection_new (const char *uuid, const char *name, const char *bank)
{
  TolarConnection *connection = g_new0 (TolarConnection, 1);

  connection->uuid = g_strdup (uuid);
  connection->name = g_strdup (name);
  connection->bank = g_strdup (bank);
  connection->settings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return connection;
}

void
tolar_connection_free (TolarConnection *connection)
{
  if (connection == NULL)
    return;
  g_free (connection->uuid);
  g_free (connection->name);
  g_free (connection->bank);
  g_free (connection->problem);
  g_hash_table_unref (connection->settings);
  g_free (connection);
}

const char *
tolar_connection_get (const TolarConnection *connection, const char *key)
{
  return g_hash_table_lookup (connection->settings, key);
}

void
tolar_connection_set (TolarConnection *connection, const char *key, const char *value)
{
  if (value == NULL)
    g_hash_table_remove (connection->settings, key);
  else
    g_hash_table_replace (connection->settings, g_strdup (key), g_strdup (value));
}

TolarConnection *
tolar_connections_get (GPtrArray *connections, gint64 id)
{
  for (guint i = 0; i < connections->len; i++) {
    TolarConnection *connection = connections->pdata[i];
    if (connection->id == id)
      return connection;
  }
  return NULL;
}
