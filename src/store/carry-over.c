#include "store/carry-over.h"

#include "core/payments/order-merge.h"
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
    "pa.iban = a.iban AND pa.currency = a.currency;"
    "INSERT OR IGNORE INTO main.account_connections SELECT a.id, c.id FROM "
    "present.account_connections l JOIN present.accounts pa ON pa.id = l.account_id JOIN "
    "main.accounts a USING (iban, currency) JOIN present.connections p ON p.id = l.connection_id "
    "JOIN main.connections c USING (uuid);";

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
    "INSERT INTO main.orders (id, reference, account_id, former_account, is_template, lent_name, "
    "is_set_aside) SELECT o.id, reference, a.id, iif(a.id, NULL, former_account), is_template, "
    "lent_name, is_set_aside FROM present.orders o LEFT JOIN present.accounts pa ON pa.id = "
    "account_id LEFT JOIN main.accounts a ON a.iban || ':' || a.currency = "
    "coalesce(former_account, "
    "pa.iban || ':' || pa.currency) WHERE reference = ?1",
    "UPDATE OR IGNORE main.orders SET transaction_id = " SAME_TRANSACTION (
        "(SELECT transaction_id FROM present.orders WHERE reference = ?1)") " WHERE reference = ?1",
    "INSERT INTO main.order_events SELECT * FROM present.order_events WHERE reference = ?1 ORDER "
    "BY number",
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

/* An order may have left from both copies of the data, if a disk was lost in between. */
static gboolean
note_fork (TolarStore *backup, const TolarOrder *loser, GError **error)
{
  g_autoptr (TolarOrder) order = tolar_store_find_order (backup, loser->reference, error);
  TolarEvent event = { TOLAR_EVENT_FORKED, .content = (TolarOrder *) loser };

  if (order == NULL || !tolar_store_log (backup, order, event, error))
    return FALSE;
  for (guint i = 0; loser->earlier && i < loser->earlier->len; i++) {
    event.content = loser->earlier->pdata[i];
    if (!tolar_store_log (backup, order, event, error))
      return FALSE;
  }
  return TRUE;
}

/* What can still be sent may have been paid since, or another payment may have its reference. */
static gboolean
mark_restored (TolarStore *backup, TolarOrder *own, GError **error)
{
  return !tolar_order_can_leave (own) ||
         tolar_store_log (backup, own, (TolarEvent){ TOLAR_EVENT_RESTORED }, error);
}

/* @own is the backup's copy of the present @order. */
static gboolean
merge_order (TolarStore *backup, TolarOrder *own, TolarStore *present, const TolarOrder *order,
             GError **error)
{
  g_autoptr (GPtrArray) own_log = tolar_store_list_events (backup, own, error);
  g_autoptr (GPtrArray) log = own_log ? tolar_store_list_events (present, order, error) : NULL;

  if (log == NULL)
    return FALSE;

  TolarMerge merge = tolar_merge_logs (order, log, own, own_log);
  if (merge.keeps_present)
    return copy_order (backup, order, error) && (!merge.is_fork || note_fork (backup, own, error));
  return mark_restored (backup, own, error) && (!merge.is_fork || note_fork (backup, order, error));
}

/* @present and its @orders may be NULL. */
static gboolean
merge_orders (TolarStore *backup, TolarStore *present, GPtrArray *orders, GError **error)
{
  g_autoptr (GPtrArray) owns = tolar_store_purge_drafts (backup, G_MAXINT64, error)
                                   ? tolar_store_list_orders (backup, error)
                                   : NULL;
  g_autoptr (GHashTable) left = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; orders && i < orders->len; i++)
    if (tolar_order_has_past (orders->pdata[i]))
      g_hash_table_insert (left, ((TolarOrder *) orders->pdata[i])->reference, orders->pdata[i]);
  for (guint i = 0; owns && i < owns->len; i++) {
    TolarOrder *own = owns->pdata[i];
    const TolarOrder *order = g_hash_table_lookup (left, own->reference);

    g_hash_table_remove (left, own->reference);
    if (order ? !merge_order (backup, own, present, order, error)
              : !mark_restored (backup, own, error))
      return FALSE;
  }
  for (guint i = 0; owns && orders && i < orders->len; i++)
    if (g_hash_table_contains (left, ((TolarOrder *) orders->pdata[i])->reference) &&
        !copy_order (backup, orders->pdata[i], error))
      return FALSE;
  return owns != NULL;
}

static gboolean
copy_all (TolarStore *backup, TolarStore *present, GPtrArray *orders, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (backup, error);

  return unit && tolar_sql_script (backup, keep_ids, error) &&
         tolar_sql_script (backup, keep_connections, error) &&
         merge_orders (backup, present, orders, error) &&
         tolar_sql_script (backup, reconnect_accounts, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_store_carry_over (TolarStore *backup, TolarStore *present, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_store_list_orders (present, error);

  if (orders == NULL || !tolar_sql_run (backup, error, "ATTACH ? AS present", "t", present->path))
    return FALSE;

  gboolean ok = copy_all (backup, present, orders, error);
  return tolar_sql_script (backup, "DETACH present", ok ? error : NULL) && ok;
}

gboolean
tolar_store_mark_restored (TolarStore *backup, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (backup, error);

  return unit && merge_orders (backup, NULL, NULL, error) && tolar_unit_commit (unit, error);
}
