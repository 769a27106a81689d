#include "services/history/reader.h"

#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/balances.h"
#include "store/history/parts.h"
#include "store/history/transactions.h"

/* The day of an account that was read last, with the sum up to each item as its amount. */
typedef struct {
  TolarDate date;
  GArray *items;
  guint last; /* the item that was asked for */
} Day;

struct TolarReader {
  TolarStore *store;
  GPtrArray *accounts;
  GHashTable *parts;
  GHashTable *days; /* by account */
};

static void
free_day (gpointer day)
{
  g_array_unref (((Day *) day)->items);
  g_free (day);
}

TolarReader *
tolar_reader_new (TolarWorkspace *workspace, GError **error)
{
  g_autoptr (TolarReader) reader = g_new0 (TolarReader, 1);

  reader->store = workspace->store;
  reader->days = g_hash_table_new_full (NULL, NULL, NULL, free_day);
  reader->accounts = tolar_store_list_accounts (reader->store, error);
  reader->parts = reader->accounts ? tolar_store_read_parts (reader->store, 0, error) : NULL;
  return reader->parts ? g_steal_pointer (&reader) : NULL;
}

void
tolar_reader_free (TolarReader *reader)
{
  g_clear_pointer (&reader->accounts, g_ptr_array_unref);
  g_clear_pointer (&reader->parts, g_hash_table_unref);
  g_hash_table_unref (reader->days);
  g_free (reader);
}

GPtrArray *
tolar_reader_get_accounts (TolarReader *reader)
{
  return reader->accounts;
}

static Day *
get_day (TolarReader *reader, TolarAccount *account, TolarDate date, GError **error)
{
  Day *day = g_hash_table_lookup (reader->days, account);

  if (day && day->date == date)
    return day;

  GArray *items = tolar_store_list_day (reader->store, account->id, date, error);
  if (items == NULL)
    return NULL;

  guint64 sum = tolar_course_get_opening (account->course, date);
  for (guint i = 0; i < items->len; i++) {
    sum += g_array_index (items, TolarDayItem, i).amount;
    g_array_index (items, TolarDayItem, i).amount = MAX ((gint64) sum, -G_MAXINT64);
  }
  day = g_memdup2 (&(Day){ date, items }, sizeof (Day));
  g_hash_table_insert (reader->days, account, day);
  return day;
}

/* Lists run through a day in one direction or the other, so the search spreads from the last. */
static const TolarDayItem *
find_item (Day *day, gint64 id)
{
  guint count = day->items->len;

  for (guint step = 0; step < count; step++) {
    guint index = (day->last + (step % 2 ? (step + 1) / 2 : count - step / 2)) % count;

    if (g_array_index (day->items, TolarDayItem, index).id == id) {
      day->last = index;
      return &g_array_index (day->items, TolarDayItem, index);
    }
  }
  return NULL;
}

static gboolean
set_balance (TolarReader *reader, TolarTransaction *transaction, GError **error)
{
  TolarAccount *account = tolar_accounts_get (reader->accounts, transaction->account_id);

  if (transaction->status != TOLAR_STATUS_BOOKED || account == NULL ||
      !tolar_course_is_known (account->course))
    return TRUE;

  Day *day = get_day (reader, account, transaction->date, error);
  const TolarDayItem *item = day ? find_item (day, transaction->id) : NULL;
  if (item != NULL)
    transaction->balance = tolar_money (item->amount, account->currency);
  return day != NULL;
}

TolarTransaction *
tolar_read_transaction (TolarReader *reader, gint64 id, GError **error)
{
  g_autoptr (TolarTransaction) transaction = tolar_store_get_transaction (reader->store, id, error);
  GArray *parts = g_hash_table_lookup (reader->parts, &id);

  if (transaction == NULL || !set_balance (reader, transaction, error))
    return NULL;
  if (parts != NULL)
    tolar_transaction_set_parts (transaction, parts);
  return g_steal_pointer (&transaction);
}
