#include "store/history/parts.h"

#include "store/sql.h"

GHashTable *
tolar_store_read_parts (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (GHashTable) by_id =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, (GDestroyNotify) g_array_unref);
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "SELECT transaction_id, category_id, name, amount FROM parts JOIN categories ON id = "
      "category_id WHERE transaction_id BETWEEN ? AND ? ORDER BY parts.rowid",
      "ll", id, id ? id : G_MAXINT64);

  while (tolar_query_next (query)) {
    gint64 owner = tolar_query_int64 (query);
    TolarPart part = { tolar_query_int64 (query) };

    part.category = g_intern_string (tolar_query_text (query));
    part.minor = tolar_query_int64 (query);
    if (!g_hash_table_contains (by_id, &owner))
      g_hash_table_insert (by_id, g_memdup2 (&owner, sizeof owner),
                           g_array_new (FALSE, FALSE, sizeof part));
    g_array_append_val (g_hash_table_lookup (by_id, &owner), part);
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&by_id) : NULL;
}

gboolean
tolar_store_save_parts (TolarStore *store, gint64 id, GArray *parts, GError **error)
{
  if (!tolar_sql_run (store, error, "DELETE FROM parts WHERE transaction_id = ?", "l", id))
    return FALSE;
  for (guint i = 0; i < parts->len; i++) {
    TolarPart part = g_array_index (parts, TolarPart, i);

    if (!tolar_sql_run (store, error,
                        "INSERT INTO parts VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET amount = "
                        "amount + excluded.amount",
                        "lll", id, part.category_id, part.minor))
      return FALSE;
  }
  return TRUE;
}
