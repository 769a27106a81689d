#include "store/history/doubts.h"

#include "store/sql.h"

GArray *
tolar_store_list_doubts (TolarStore *store, GError **error)
{
  g_autoptr (GArray) doubts = g_array_new (FALSE, FALSE, sizeof (TolarDoubt));
  g_autoptr (TolarQuery) query =
      tolar_query_new (store, "SELECT older_id, newer_id FROM doubts ORDER BY newer_id DESC", "");

  while (tolar_query_next (query)) {
    TolarDoubt doubt = { .older_id = tolar_query_int64 (query) };

    doubt.newer_id = tolar_query_int64 (query);
    g_array_append_val (doubts, doubt);
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&doubts) : NULL;
}

gboolean
tolar_store_add_doubt (TolarStore *store, TolarDoubt doubt, GError **error)
{
  return tolar_sql_run (store, error, "INSERT INTO doubts VALUES (?, ?)", "ll", doubt.newer_id,
                        doubt.older_id);
}

gboolean
tolar_store_delete_doubt (TolarStore *store, TolarDoubt doubt, GError **error)
{
  return tolar_sql_run (store, error, "DELETE FROM doubts WHERE newer_id = ?", "l", doubt.newer_id);
}

gboolean
tolar_store_absorb (TolarStore *store, TolarDoubt doubt, GError **error)
{
  static const char *const steps[] = {
    ("UPDATE parts SET transaction_id = ?1 WHERE transaction_id = ?2 AND "
     "NOT EXISTS (SELECT 1 FROM parts WHERE transaction_id = ?1)"),
    "UPDATE transactions SET partner_id = ?1 WHERE partner_id = ?2",
    "UPDATE OR IGNORE orders SET transaction_id = ?1 WHERE transaction_id = ?2",
    "UPDATE OR REPLACE order_exclusions SET transaction_id = ?1 WHERE transaction_id = ?2",
    "DELETE FROM transactions WHERE id = ?2 AND id != ?1",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (!tolar_sql_run (store, error, steps[i], "ll", doubt.older_id, doubt.newer_id))
      return FALSE;
  return TRUE;
}
