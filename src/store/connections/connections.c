#include "store/connections/connections.h"

#include "store/sql.h"

static gpointer
read_connection (TolarQuery *query)
{
  const char *uuid = tolar_query_text (query);
  const char *name = tolar_query_text (query);
  TolarConnection *connection = tolar_connection_new (uuid, name, tolar_query_text (query));

  connection->id = tolar_query_int64 (query);
  connection->logged_in_at = tolar_query_int64 (query);
  connection->unlocked_until = tolar_query_int64 (query);
  connection->synced_at = tolar_query_int64 (query);
  connection->attempted_at = tolar_query_int64 (query);
  connection->retry_at = tolar_query_int64 (query);
  connection->certificate_expires_at = tolar_query_int64 (query);
  connection->problem = tolar_query_dup (query);
  connection->problem_code = tolar_query_int (query);
  return connection;
}

GPtrArray *
tolar_store_list_connections (TolarStore *store, GError **error)
{
  g_autoptr (GPtrArray) connections = tolar_query_collect (
      tolar_query_new (
          store,
          "SELECT uuid, name, bank, id, logged_in_at, unlocked_until, synced_at, attempted_at, "
          "retry_at, certificate_expires_at, problem, problem_code FROM connections ORDER BY id",
          ""),
      read_connection, (GDestroyNotify) tolar_connection_free, error);
  if (connections == NULL)
    return NULL;

  g_autoptr (TolarQuery) query =
      tolar_query_new (store, "SELECT connection_id, key, value FROM connection_settings", "");
  while (tolar_query_next (query)) {
    TolarConnection *connection = tolar_connections_get (connections, tolar_query_int64 (query));
    const char *key = tolar_query_text (query);

    if (connection != NULL)
      tolar_connection_set (connection, key, tolar_query_text (query));
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&connections) : NULL;
}

static gboolean
save_settings (TolarStore *store, TolarConnection *connection, GError **error)
{
  GHashTableIter iter;
  gpointer key, value;

  if (!tolar_sql_run (store, error, "DELETE FROM connection_settings WHERE connection_id = ?", "l",
                      connection->id))
    return FALSE;
  g_hash_table_iter_init (&iter, connection->settings);
  while (g_hash_table_iter_next (&iter, &key, &value))
    if (!tolar_store_save_setting (store, connection->id, key, value, error))
      return FALSE;
  return TRUE;
}

gboolean
tolar_store_save_connection (TolarStore *store, TolarConnection *connection, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  if (unit == NULL)
    return FALSE;
  if (connection->id == 0) {
    if (!tolar_sql_run (store, error, "INSERT INTO connections (uuid, name, bank) VALUES (?, ?, ?)",
                        "ttt", connection->uuid, connection->name, connection->bank))
      return FALSE;
    connection->id = sqlite3_last_insert_rowid (store->db);
  }
  return tolar_sql_run (
             store, error,
             "UPDATE connections SET logged_in_at = ?, unlocked_until = ?, synced_at = ?, "
             "attempted_at = ?, retry_at = ?, certificate_expires_at = ?, problem = ?, "
             "problem_code = ? WHERE id = ?",
             "lllllltil", connection->logged_in_at, connection->unlocked_until,
             connection->synced_at, connection->attempted_at, connection->retry_at,
             connection->certificate_expires_at, connection->problem, connection->problem_code,
             connection->id) &&
         save_settings (store, connection, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_store_save_setting (TolarStore *store, gint64 connection_id, const char *key,
                          const char *value, GError **error)
{
  return tolar_sql_run (store, error, "REPLACE INTO connection_settings VALUES (?, ?, ?)", "ltt",
                        connection_id, key, value);
}

gboolean
tolar_store_delete_connection (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error, "DELETE FROM connections WHERE id = ?", "l", id);
}
