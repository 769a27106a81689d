#include "store/figures/movements.h"

#include "core/history/category.h"
#include "core/history/transaction.h"
#include "store/sql.h"

static const char *
read_text (TolarQuery *query, GStringChunk *texts)
{
  const char *text = tolar_query_text (query);

  return text ? g_string_chunk_insert (texts, text) : NULL;
}

static TolarMovement
read_movement (TolarQuery *query, GStringChunk *texts)
{
  TolarMovement movement = { .date = tolar_query_int (query) };

  movement.kind = tolar_query_enum (query, TOLAR_N_KINDS);
  movement.minor = tolar_query_int64 (query);
  movement.is_pending = tolar_query_int (query) == TOLAR_STATUS_PENDING;
  movement.is_refund = tolar_query_int (query) != 0;

  gint64 category_id = tolar_query_int64 (query);
  movement.is_transfer = category_id == TOLAR_CATEGORY_TRANSFER;
  movement.is_wages = category_id == TOLAR_CATEGORY_WAGES && movement.minor > 0;
  movement.other_id = tolar_query_int64 (query);
  movement.is_paired = movement.other_id != 0;
  movement.party_account = read_text (query, texts);
  movement.title = movement.payee = read_text (query, texts);
  if (movement.payee == NULL)
    movement.title = read_text (query, texts);
  return movement;
}

static void
reverse (GArray *movements)
{
  TolarMovement *all = (TolarMovement *) movements->data;

  for (guint i = 0; i < movements->len / 2; i++) {
    TolarMovement newer = all[i];

    all[i] = all[movements->len - 1 - i];
    all[movements->len - 1 - i] = newer;
  }
}

GArray *
tolar_store_list_movements (TolarStore *store, gint64 account_id, TolarDate since, int limit,
                            GStringChunk *texts, GError **error)
{
  g_return_val_if_fail (store != NULL && texts != NULL, NULL);

  g_autoptr (GArray) movements = g_array_new (FALSE, FALSE, sizeof (TolarMovement));
  g_autoptr (TolarQuery) query = tolar_query_new (
      store,
      "SELECT date, kind, amount, status, is_refund OR is_reversal, category_id, "
      "iif(partner_id IS NULL, 0, (SELECT account_id FROM transactions WHERE id = t.partner_id)), "
      "counterparty_account, " TOLAR_SQL_PAYEE
      ", coalesce(message, description) FROM transactions t WHERE account_id = ? "
      "AND date >= ? AND status != 2 AND amount != 0 ORDER BY date DESC LIMIT ?",
      "lii", account_id, since, limit);

  while (tolar_query_next (query)) {
    TolarMovement movement = read_movement (query, texts);

    g_array_append_val (movements, movement);
  }
  reverse (movements);
  return tolar_query_finish (query, error) ? g_steal_pointer (&movements) : NULL;
}
