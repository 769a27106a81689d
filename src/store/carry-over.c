#include "store/carry-over.h"

#include "store/payments/orders.h"
#include "store/sql.h"

/* An id that was used since the backup must not name a second thing. */
static const char keep_ids[] =
    "INSERT INTO main.sqlite_sequence SELECT name, 0 FROM present.sqlite_sequence WHERE name NOT "
    "IN (SELECT name FROM main.sqlite_sequence);"
    "UPDATE main.sqlite_sequence AS s SET seq = max(s.seq, p.seq) FROM present.sqlite_sequence p "
    "WHERE p.name = s.name;"
    "INSERT INTO main.batch_counts SELECT * FROM present.batch_counts WHERE true ON CONFLICT DO "
    "UPDATE SET files = max(files, excluded.files);";

/* The backup names certificates and logins that may have been replaced since. */
static const char keep_connections[] =
    "DELETE FROM main.connections AS c WHERE EXISTS (SELECT 1 FROM present.connections p WHERE "
    "p.name = c.name AND p.uuid != c.uuid);"
    "INSERT INTO main.connections (id, uuid, name, bank) SELECT id, uuid, name, bank FROM "
    "present.connections WHERE uuid NOT IN (SELECT uuid FROM main.connections) AND id NOT IN "
    "(SELECT id FROM main.connections);"
    "INSERT INTO main.connections (uuid, name, bank) SELECT uuid, name, bank FROM "
    "present.connections WHERE uuid NOT IN (SELECT uuid FROM main.connections);"
    "UPDATE main.connections AS c SET logged_in_at = p.logged_in_at, unlocked_until = "
    "p.unlocked_until, retry_at = p.retry_at, certificate_expires_at = p.certificate_expires_at, "
    "problem = p.problem, problem_code = p.problem_code FROM present.connections p WHERE p.uuid = "
    "c.uuid;"
    "DELETE FROM main.connection_settings WHERE connection_id IN (SELECT c.id FROM "
    "main.connections c JOIN present.connections USING (uuid));"
    "INSERT INTO main.connection_settings SELECT c.id, key, value FROM present.connection_settings "
    "JOIN present.connections p ON p.id = connection_id JOIN main.connections c USING (uuid);";

static const char reconnect_accounts[] =
    "UPDATE main.accounts AS a SET connection_id = c.id FROM present.accounts pa JOIN "
    "present.connections p ON p.id = pa.connection_id JOIN main.connections c USING (uuid) WHERE "
    "pa.iban = a.iban AND pa.currency = a.currency;";

/* The backup's id for the transaction that has the id in @column here, if it has that one. */
#define SAME_TRANSACTION(column)                                                                   \
  "(SELECT t.id FROM main.transactions t JOIN present.transactions pt USING (id, date, amount, "   \
  "vs) WHERE t.id = " column " AND t.counterparty_account IS pt.counterparty_account)"

static gboolean
copy_order (TolarStore *backup, const TolarOrder *order, GError **error)
{
  static const char *const steps[] = {
    "DELETE FROM main.orders WHERE reference = ?1",
    /* In a backup from elsewhere, another order may have its id. */
    "UPDATE main.orders SET id = (SELECT seq + 1 FROM main.sqlite_sequence WHERE name = 'orders') "
    "WHERE id = (SELECT id FROM present.orders WHERE reference = ?1)",
    "UPDATE main.sqlite_sequence SET seq = max(seq, (SELECT coalesce(max(id), 0) FROM "
    "main.orders)) WHERE name = 'orders' AND ?1 NOT NULL",
    "INSERT OR IGNORE INTO main.accounts (id, iban, currency, number, name, owner) SELECT iif(a.id "
    "IN (SELECT id FROM main.accounts), NULL, a.id), iban, currency, number, name, owner FROM "
    "present.accounts a JOIN present.orders ON a.id = account_id WHERE reference = ?1",
    "INSERT INTO main.orders SELECT o.id, reference, (SELECT a.id FROM main.accounts a JOIN "
    "present.accounts pa USING (iban, currency) WHERE pa.id = o.account_id), former_account, "
    "is_template, NULL, lent_name, is_set_aside FROM present.orders o WHERE reference = ?1",
    "UPDATE OR IGNORE main.orders SET transaction_id = " SAME_TRANSACTION (
        "(SELECT transaction_id FROM present.orders WHERE reference = ?1)") " WHERE reference = ?1",
    "INSERT INTO main.order_events SELECT * FROM present.order_events WHERE reference = ?1",
    "INSERT INTO main.order_exclusions SELECT reference, " SAME_TRANSACTION (
        "e.transaction_id") ", date, amount FROM present.order_exclusions e WHERE reference = ?1",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (!tolar_sql_run (backup, error, steps[i], "t", order->reference))
      return FALSE;

  g_autoptr (TolarOrder) copy = tolar_store_get_order (backup, order->id, error);
  return copy && (!copy->is_linked || copy->transaction_id != 0 ||
                  tolar_store_log (backup, copy, (TolarEvent){ TOLAR_EVENT_CARRIED_OVER }, error));
}

static int
rank (const TolarOrder *order)
{
  if (tolar_order_may_be_at_bank (order) || order->state != TOLAR_ORDER_DRAFT)
    return 3;
  if (order->handed_over)
    return 2;
  return order->was_sent ? 1 : 0;
}

/* A backup can be the newer of the two. @own may be NULL. */
static gboolean
outranks (const TolarOrder *order, const TolarOrder *own)
{
  if (rank (order) == 0 || own == NULL)
    return rank (order) > 0;
  if (rank (order) != rank (own))
    return rank (order) > rank (own);
  return order->n_events >= own->n_events;
}

/* The backup's other drafts may have been paid since it was made. */
static gboolean
merge_orders (TolarStore *backup, GPtrArray *orders, GError **error)
{
  g_autoptr (GPtrArray) own = tolar_store_list_orders (backup, error);
  g_autoptr (GHashTable) left = g_hash_table_new (g_str_hash, g_str_equal);

  if (own == NULL)
    return FALSE;
  for (guint i = 0; i < own->len; i++)
    g_hash_table_insert (left, ((TolarOrder *) own->pdata[i])->reference, own->pdata[i]);
  for (guint i = 0; orders && i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];

    if (!outranks (order, g_hash_table_lookup (left, order->reference)))
      continue;
    if (!copy_order (backup, order, error))
      return FALSE;
    g_hash_table_remove (left, order->reference);
  }
  for (guint i = 0; i < own->len; i++) {
    TolarOrder *order = own->pdata[i];

    if (tolar_order_is_draft (order) && g_hash_table_contains (left, order->reference) &&
        !tolar_store_log (backup, order, (TolarEvent){ TOLAR_EVENT_RESTORED }, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
copy_all (TolarStore *backup, GPtrArray *orders, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (backup, error);

  return unit && tolar_sql_script (backup, keep_ids, error) &&
         tolar_sql_script (backup, keep_connections, error) &&
         merge_orders (backup, orders, error) &&
         tolar_sql_script (backup, reconnect_accounts, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_store_carry_over (TolarStore *backup, TolarStore *present, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_store_list_orders (present, error);

  if (orders == NULL || !tolar_sql_run (backup, error, "ATTACH ? AS present", "t", present->path))
    return FALSE;

  gboolean ok = copy_all (backup, orders, error);
  return tolar_sql_script (backup, "DETACH present", ok ? error : NULL) && ok;
}

gboolean
tolar_store_mark_restored (TolarStore *backup, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (backup, error);

  return unit && merge_orders (backup, NULL, error) && tolar_unit_commit (unit, error);
}
