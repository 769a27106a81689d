#include "store/store.h"

#include "store/sql.h"

/* A large import would write the same pages many times through the usual one. */
#define WRITING_CACHE "PRAGMA cache_size = -64000;"
#define USUAL_CACHE "PRAGMA cache_size = -2000;"

struct TolarUnit {
  TolarStore *store;
  gboolean is_committed;
};

void
tolar_store_close (TolarStore *store)
{
  g_hash_table_unref (store->statements);
  sqlite3_close (store->db);
  g_free (store->path);
  g_free (store);
}

static TolarUnit *
begin (TolarStore *store, const char *sql, GError **error)
{
  if (!tolar_sql_script (store, sql, error))
    return NULL;

  TolarUnit *unit = g_new0 (TolarUnit, 1);
  unit->store = store;
  return unit;
}

TolarUnit *
tolar_store_begin (TolarStore *store, GError **error)
{
  return begin (store, WRITING_CACHE "BEGIN IMMEDIATE", error);
}

TolarUnit *
tolar_store_begin_reading (TolarStore *store)
{
  return begin (store, "BEGIN", NULL);
}

#define NEW_ONES "FROM transactions NOT INDEXED WHERE id > (SELECT last_id FROM indexed)"

/* All at once: row by row, FTS5 would write a segment for each. */
static gboolean
index_new_transactions (TolarStore *store, GError **error)
{
  static const char script[] =
      "INSERT INTO search (rowid, search_text) SELECT id, search_text " NEW_ONES ";"
      "INSERT INTO day_totals "
      "SELECT date, account_id, category_id, (amount > 0) != is_refund, sum(amount) " NEW_ONES
      " AND status != 2 GROUP BY 1, 2, 3, 4 "
      "ON CONFLICT DO UPDATE SET amount = amount + excluded.amount;"
      "INSERT INTO day_sums SELECT account_id, date, sum(amount), count(*) " NEW_ONES
      " AND status = 0 GROUP BY 1, 2 "
      "ON CONFLICT DO UPDATE SET amount = amount + excluded.amount, count = count + excluded.count;"
      "UPDATE indexed SET last_id = max(last_id, (SELECT coalesce(max(id), 0) FROM transactions))";
  gboolean is_needed = store->has_unindexed;

  store->has_unindexed = FALSE;
  return !is_needed || tolar_sql_script (store, script, error);
}

gboolean
tolar_unit_commit (TolarUnit *unit, GError **error)
{
  if (!index_new_transactions (unit->store, error) ||
      !tolar_sql_script (unit->store, "COMMIT", error))
    return FALSE;
  unit->is_committed = TRUE;
  return TRUE;
}

void
tolar_unit_free (TolarUnit *unit)
{
  if (!unit->is_committed)
    tolar_sql_script (unit->store, "ROLLBACK", NULL);
  tolar_sql_script (unit->store, USUAL_CACHE, NULL);
  g_free (unit);
}

gint64
tolar_store_get_revision (TolarStore *store)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, "PRAGMA data_version", "");

  return tolar_query_next (query) ? tolar_query_int64 (query) : 0;
}
