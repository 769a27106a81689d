#include "store/payments/orders.h"

#include <glib/gi18n.h>

#include "core/history/account.h"
#include "core/values/text.h"
#include "store/sql.h"

#define EVENT_COLUMNS                                                                              \
  "time, event, text, state, bank_id, bank_status, bank_remark, field, kind, currency, amount, "   \
  "date, vs, ks, ss, payee_account, payee_name, payee_bic, payee_address, payee_street, "          \
  "payee_postcode, payee_town, payee_country, message, doubts"
#define SELECT_ORDERS                                                                              \
  "SELECT id, reference, account_id, is_template, is_set_aside, transaction_id, " EVENT_COLUMNS    \
  " FROM orders CROSS JOIN order_events USING (reference)"

static void
read_doubts (TolarOrder *content, const char *text)
{
  g_auto (GStrv) lines = g_strsplit (tolar_text_or (text, ""), "\n", -1);

  for (GStrv line = lines; *line; line++) {
    char *rest;
    gint64 field = g_ascii_strtoll (*line, &rest, 10);

    if (*g_strstrip (rest) != '\0')
      tolar_order_hold (content, CLAMP (field, TOLAR_ORDER_FIELD_PAYER, TOLAR_N_ORDER_FIELDS - 1),
                        "%s", rest);
  }
}

static char *
dup_doubts (const TolarOrder *content)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < tolar_order_count_doubts (content); i++)
    g_string_append_printf (text, "%d %s\n", tolar_order_get_doubt (content, i)->field,
                            tolar_order_get_doubt (content, i)->text);
  return g_string_free (text, text->len == 0);
}

static TolarOrder *
read_content (TolarQuery *query)
{
  TolarOrder *content = g_new0 (TolarOrder, 1);

  content->kind = tolar_query_enum (query, TOLAR_N_ORDER_KINDS);
  content->amount = tolar_query_money (query, tolar_query_text (query));
  content->date = tolar_query_int (query);
  content->symbols = tolar_query_symbols (query);
  content->to = tolar_query_dup (query);
  content->name = tolar_query_dup (query);
  content->bic = tolar_query_dup (query);
  content->address = tolar_query_dup (query);
  content->street = tolar_query_dup (query);
  content->postcode = tolar_query_dup (query);
  content->town = tolar_query_dup (query);
  content->country = tolar_query_dup (query);
  content->message = tolar_query_dup (query);
  read_doubts (content, tolar_query_text (query));
  return content;
}

static void
bind_content (TolarQuery *query, const TolarOrder *content)
{
  g_autofree char *doubts = dup_doubts (content);

  tolar_query_bind (query, "itmi", content->kind, content->amount.currency, content->amount,
                    content->date);
  tolar_query_bind (query, "ttt", content->symbols.vs, content->symbols.ks, content->symbols.ss);
  tolar_query_bind (query, "tttt", content->to, content->name, content->bic, content->address);
  tolar_query_bind (query, "tttt", content->street, content->postcode, content->town,
                    content->country);
  tolar_query_bind (query, "tt", content->message, doubts);
}

static gpointer
read_event (TolarQuery *query)
{
  TolarEvent *event = g_new0 (TolarEvent, 1);

  event->time = tolar_query_int64 (query);
  event->kind = tolar_query_enum (query, TOLAR_N_EVENT_KINDS);
  event->text = tolar_query_dup (query);
  event->answer.state = tolar_query_enum (query, TOLAR_N_ORDER_STATES);
  event->answer.bank_id = tolar_query_dup (query);
  event->answer.status = tolar_query_dup (query);
  event->answer.remark = tolar_query_dup (query);
  event->answer.field = tolar_query_enum (query, TOLAR_N_ORDER_FIELDS);
  if (event->kind == TOLAR_EVENT_DRAFTED || event->kind == TOLAR_EVENT_EDITED ||
      event->kind == TOLAR_EVENT_FORKED)
    event->content = read_content (query);
  return event;
}

/* Each row is an event, and those of one order stand together. Frees @owned. */
static GPtrArray *
replay (TolarQuery *owned, GError **error)
{
  g_autoptr (TolarQuery) query = owned;
  g_autoptr (GPtrArray) orders = tolar_order_array_new ();
  TolarOrder *order = NULL;

  while (tolar_query_next (query)) {
    gint64 id = tolar_query_int64 (query);
    const char *reference = tolar_query_text (query);

    if (order == NULL || order->id != id) {
      order = g_new (TolarOrder, 1);
      *order = (TolarOrder){ .id = id, .reference = g_strdup (reference) };
      g_ptr_array_add (orders, order);
    }
    order->account_id = tolar_query_int64 (query);
    order->is_template = tolar_query_int (query);
    order->is_set_aside = tolar_query_int (query);
    order->transaction_id = tolar_query_int64 (query);

    g_autoptr (TolarEvent) event = read_event (query);
    tolar_order_apply (order, event);
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&orders) : NULL;
}

GPtrArray *
tolar_store_list_orders (TolarStore *store, GError **error)
{
  return replay (tolar_query_new (store, SELECT_ORDERS " ORDER BY id DESC, number", ""), error);
}

GPtrArray *
tolar_store_list_sending (TolarStore *store, GError **error)
{
  return replay (tolar_query_new (store, SELECT_ORDERS " WHERE is_sending ORDER BY id, number", ""),
                 error);
}

TolarOrder *
tolar_store_get_order (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (GPtrArray) found = replay (
      tolar_query_new (store, SELECT_ORDERS " WHERE id = ? ORDER BY number", "l", id), error);

  if (found == NULL)
    return NULL;
  if (found->len == 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("There is no order %lld."),
                            (long long) id);
  return g_ptr_array_steal_index (found, 0);
}

TolarOrder *
tolar_store_find_order (TolarStore *store, const char *reference, GError **error)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store, "SELECT id FROM orders WHERE reference = ?", "t", reference);
  gint64 id = tolar_query_next (query) ? tolar_query_int64 (query) : 0;

  return tolar_query_finish (query, error) ? tolar_store_get_order (store, id, error) : NULL;
}

GPtrArray *
tolar_store_list_events (TolarStore *store, const TolarOrder *order, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store, "SELECT " EVENT_COLUMNS " FROM order_events WHERE reference = ? ORDER BY number",
          "t", order->reference),
      read_event, (GDestroyNotify) tolar_event_free, error);
}

static gboolean
insert_event (TolarStore *store, const char *reference, const TolarEvent *event, GError **error)
{
  const TolarAnswer *answer = &event->answer;
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "INSERT INTO order_events (reference, number, " EVENT_COLUMNS ") VALUES (?1, (SELECT "
      "coalesce(max(number) + 1, 0) FROM order_events WHERE reference = ?1), ?, ?, ?, ?, ?, ?, ?, "
      "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
      "tlit", reference, event->time, event->kind, event->text);

  tolar_query_bind (query, "ittti", answer->state, answer->bank_id, answer->status, answer->remark,
                    answer->field);
  bind_content (query, event->content ? event->content : &(TolarOrder){ 0 });
  tolar_query_next (query);
  return tolar_query_finish (query, error);
}

static gboolean
check_payer (TolarStore *store, gint64 account_id, GError **error)
{
  g_autoptr (TolarQuery) query = tolar_query_new (
      store, "SELECT own_name FROM accounts WHERE id = ? AND iban IS NULL", "l", account_id);

  return !tolar_query_next (query) ||
         tolar_account_check_number (&(TolarAccount){ .name = (char *) tolar_query_text (query) },
                                     error);
}

gboolean
tolar_store_add_order (TolarStore *store, TolarOrder *order, GError **error)
{
  TolarEvent event = { TOLAR_EVENT_DRAFTED, .content = order, .time = tolar_clock_now () };

  g_return_val_if_fail (order->id == 0, FALSE);
  if (!check_payer (store, order->account_id, error) ||
      !tolar_sql_run (store, error,
                      "INSERT INTO orders (reference, account_id, is_template) VALUES (?, ?, ?)",
                      "tli", order->reference, order->account_id, order->is_template))
    return FALSE;
  order->id = sqlite3_last_insert_rowid (store->db);
  order->n_events = 1;
  return insert_event (store, order->reference, &event, error);
}

gboolean
tolar_store_log (TolarStore *store, TolarOrder *order, TolarEvent event, GError **error)
{
  g_return_val_if_fail (!sqlite3_get_autocommit (store->db), FALSE);

  event.time = tolar_clock_now ();
  if (!insert_event (store, order->reference, &event, error))
    return FALSE;
  tolar_order_apply (order, &event);
  return TRUE;
}

gboolean
tolar_store_set_payer (TolarStore *store, TolarOrder *order, gint64 account_id, GError **error)
{
  order->account_id = account_id;
  return check_payer (store, account_id, error) &&
         tolar_sql_run (store, error, "UPDATE orders SET account_id = ? WHERE id = ?", "ll",
                        account_id, order->id);
}

gboolean
tolar_store_set_aside (TolarStore *store, gint64 id, gboolean is_set_aside, GError **error)
{
  return tolar_sql_run (store, error, "UPDATE orders SET is_set_aside = ? WHERE id = ?", "il",
                        is_set_aside, id);
}

gboolean
tolar_store_detach_order (TolarStore *store, const TolarOrder *order, GError **error)
{
  return tolar_sql_run (store, error,
                        "UPDATE orders SET account_id = NULL, former_account = (SELECT iban || ':' "
                        "|| currency FROM accounts a WHERE a.id = account_id) WHERE id = ?",
                        "l", order->id);
}

gboolean
tolar_store_purge_drafts (TolarStore *store, gint64 time, GError **error)
{
  return tolar_sql_run (store, error,
                        "DELETE FROM orders WHERE deleted_at <= ? AND NOT EXISTS (SELECT 1 FROM "
                        "order_events e WHERE e.reference = orders.reference AND event IN (?, ?))",
                        "lii", time, TOLAR_EVENT_HANDED_OVER, TOLAR_EVENT_RESTORED);
}

gboolean
tolar_store_get_batch_count (TolarStore *store, guint bank_code, guint *out_count, GError **error)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store, "SELECT files FROM batch_counts WHERE bank_code = ? AND day = ?",
                       "ii", bank_code, tolar_date_today ());

  *out_count = tolar_query_next (query) ? tolar_query_int (query) : 0;
  return tolar_query_finish (query, error);
}

gboolean
tolar_store_save_batch_count (TolarStore *store, guint bank_code, guint count, GError **error)
{
  return tolar_sql_run (store, error, "REPLACE INTO batch_counts VALUES (?, ?, ?)", "iii",
                        bank_code, tolar_date_today (), count);
}
