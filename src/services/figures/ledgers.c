#include "services/figures/ledgers.h"

#include "core/values/account-number.h"
#include "store/figures/movements.h"
#include "store/history/accounts.h"

/* Enough to see a yearly payment twice. */
#define DAYS_BACK 780
/* Bounds the time that a very busy account takes. */
#define MAX_MOVEMENTS 8000

static void
free_ledger (gpointer data)
{
  TolarLedger *ledger = data;

  g_clear_pointer (&ledger->movements, g_array_unref);
  g_array_unref (ledger->unsettled);
  g_array_unref (ledger->drifts);
  g_ptr_array_unref (ledger->omissions);
  g_free (ledger);
}

void
tolar_ledgers_free (TolarLedgers *ledgers)
{
  g_return_if_fail (ledgers != NULL);

  g_ptr_array_unref (ledgers->ledgers);
  g_ptr_array_unref (ledgers->expected);
  g_hash_table_unref (ledgers->by_number);
  g_string_chunk_free (ledgers->texts);
  g_ptr_array_unref (ledgers->accounts);
  g_free (ledgers);
}

TolarLedger *
tolar_ledgers_get (const TolarLedgers *ledgers, gint64 account_id)
{
  for (guint i = 0; i < ledgers->ledgers->len; i++) {
    TolarLedger *ledger = ledgers->ledgers->pdata[i];

    if (ledger->account->id == account_id)
      return ledger;
  }
  return NULL;
}

TolarLedger *
tolar_ledgers_find (const TolarLedgers *ledgers, const char *number, const char *currency)
{
  GPtrArray *namesakes = number ? g_hash_table_lookup (ledgers->by_number, number) : NULL;

  if (namesakes == NULL)
    return NULL;
  for (guint i = 0; i < namesakes->len; i++)
    if (g_str_equal (((TolarLedger *) namesakes->pdata[i])->account->currency, currency))
      return namesakes->pdata[i];
  return namesakes->pdata[0];
}

TolarLedger *
tolar_ledgers_get_peer (const TolarLedgers *ledgers, const TolarLedger *ledger, gint64 other_id)
{
  TolarLedger *other = other_id ? tolar_ledgers_get (ledgers, other_id) : NULL;

  if (other && other != ledger && g_str_equal (other->account->currency, ledger->account->currency))
    return other;
  return NULL;
}

TolarMoney
tolar_ledger_to_money (const TolarLedger *ledger, TolarFine minor)
{
  return tolar_money ((gint64) CLAMP (minor, -G_MAXINT64, G_MAXINT64), ledger->account->currency);
}

static void
add_unsettled (TolarLedger *ledger, TolarDate date, gint64 minor)
{
  TolarPoint point = { MAX (date, ledger->start), tolar_ledger_to_money (ledger, minor) };

  g_array_append_val (ledger->unsettled, point);
}

/* Pending transactions count at once, and those of later days on their day. */
static void
settle_opening (TolarLedger *ledger)
{
  /* An available balance has the holds in it. */
  gboolean lacks_pending = tolar_money_is_set (ledger->account->balance.booked);

  ledger->opening = tolar_account_get_balance (ledger->account);
  for (guint i = 0; tolar_money_is_set (ledger->opening) && i < ledger->movements->len; i++) {
    const TolarMovement *movement = &g_array_index (ledger->movements, TolarMovement, i);

    if (movement->is_pending ? lacks_pending : movement->date > ledger->start)
      add_unsettled (ledger, movement->date, movement->minor);
  }
}

static void
add_number (TolarLedgers *ledgers, TolarLedger *ledger, const char *text)
{
  if (text == NULL)
    return;

  g_autofree char *number = tolar_account_number_normalize (text);
  if (!g_hash_table_contains (ledgers->by_number, number))
    g_hash_table_insert (ledgers->by_number, g_strdup (number), g_ptr_array_new ());
  g_ptr_array_add (g_hash_table_lookup (ledgers->by_number, number), ledger);
}

static gboolean
add_ledger (TolarLedgers *ledgers, TolarStore *store, const TolarAccount *account, GError **error)
{
  TolarLedger *ledger = g_new0 (TolarLedger, 1);
  TolarDate today = tolar_date_today ();

  ledger->account = account;
  ledger->known_until = MIN (account->known_until, today);
  ledger->start = MIN (MAX (account->known_until, account->balance_date), today);
  ledger->is_too_old = ledger->known_until < today - TOLAR_MAX_STALE_DAYS;
  if (ledger->start < today - TOLAR_MAX_STALE_DAYS)
    ledger->start = today;
  ledger->unsettled = g_array_new (FALSE, FALSE, sizeof (TolarPoint));
  ledger->drifts = g_array_new (FALSE, FALSE, sizeof (TolarDrift));
  ledger->omissions = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (ledgers->ledgers, ledger);
  add_number (ledgers, ledger, account->iban);
  add_number (ledgers, ledger, account->number);

  ledger->movements = tolar_store_list_movements (
      store, account->id, ledger->known_until - DAYS_BACK, MAX_MOVEMENTS, ledgers->texts, error);
  if (ledger->movements == NULL)
    return FALSE;
  settle_opening (ledger);
  return TRUE;
}

/* What has left for an account since that one's last known day has arrived there. */
static void
follow_transfers (TolarLedgers *ledgers, TolarLedger *ledger)
{
  for (guint i = 0; i < ledger->movements->len; i++) {
    TolarMovement *movement = &g_array_index (ledger->movements, TolarMovement, i);

    if (movement->is_paired)
      continue;

    TolarLedger *other =
        tolar_ledgers_find (ledgers, movement->party_account, ledger->account->currency);
    if (other == NULL || other == ledger)
      continue;
    movement->other_id = other->account->id;
    if (movement->minor < 0 && movement->date > other->start &&
        tolar_ledgers_get_peer (ledgers, ledger, movement->other_id))
      add_unsettled (other, movement->date, -movement->minor);
  }
}

TolarLedgers *
tolar_ledgers_load (TolarStore *store, GError **error)
{
  GPtrArray *accounts = tolar_store_list_accounts (store, error);

  if (accounts == NULL)
    return NULL;

  g_autoptr (TolarLedgers) ledgers = g_new (TolarLedgers, 1);
  *ledgers = (TolarLedgers){
    accounts,
    g_ptr_array_new_with_free_func (free_ledger),
    g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_expected_free),
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref),
    g_string_chunk_new (1 << 16),
  };
  for (guint i = 0; i < accounts->len; i++)
    if (!((TolarAccount *) accounts->pdata[i])->is_closed &&
        !add_ledger (ledgers, store, accounts->pdata[i], error))
      return NULL;
  for (guint i = 0; i < ledgers->ledgers->len; i++)
    follow_transfers (ledgers, ledgers->ledgers->pdata[i]);
  return g_steal_pointer (&ledgers);
}

void
tolar_ledgers_mirror (TolarLedgers *ledgers, TolarExpected *expected, TolarMoney amount)
{
  const TolarLedger *own = tolar_ledgers_get (ledgers, expected->account_id),
                    *other = tolar_ledgers_get (ledgers, expected->other_id);

  g_return_if_fail (own != NULL && other != NULL);

  TolarExpected *twin = tolar_expected_new (expected->other_id, expected->source,
                                            tolar_account_get_title (own->account),
                                            tolar_account_get_number (own->account), amount);
  twin->other_id = expected->account_id;
  twin->interval = g_strdup (expected->interval);
  twin->how_often = g_strdup (expected->how_often);
  for (guint i = 0; i < expected->dues->len; i++) {
    TolarDate date = g_array_index (expected->dues, TolarPoint, i).date;

    /* What has not left by a day has not come by that day either. */
    if (date > other->start || own->start >= other->start)
      tolar_expected_add_due (twin, date);
  }
  twin->next = expected->next;
  twin->twin = expected;
  expected->twin = twin;
  g_ptr_array_add (ledgers->expected, twin);
}

/* @changes has one for each day of @range; earlier points go to the first. */
static void
add_points (TolarFine *changes, TolarDateRange range, GArray *points)
{
  for (guint i = 0; i < points->len; i++) {
    const TolarPoint *point = &g_array_index (points, TolarPoint, i);

    if (point->date <= range.to)
      changes[MAX (point->date - range.from, 0)] += point->amount.minor;
  }
}

static void
add_history (TolarFine *changes, TolarDateRange range, const TolarLedger *ledger)
{
  for (guint i = 0; i < ledger->movements->len; i++) {
    const TolarMovement *movement = &g_array_index (ledger->movements, TolarMovement, i);

    if (movement->is_pending || movement->date <= range.from || movement->date > ledger->start)
      continue;
    changes[0] -= movement->minor;
    if (movement->date <= range.to)
      changes[movement->date - range.from] += movement->minor;
  }
}

GArray *
tolar_ledgers_project (const TolarLedgers *ledgers, const TolarLedger *ledger, TolarDateRange range)
{
  g_return_val_if_fail (ledger != NULL && range.from <= range.to, NULL);

  g_autofree TolarFine *changes = g_new0 (TolarFine, range.to - range.from + 1);
  add_history (changes, range, ledger);
  add_points (changes, range, ledger->unsettled);
  for (guint i = 0; i < ledgers->expected->len; i++) {
    const TolarExpected *expected = ledgers->expected->pdata[i];

    if (expected->account_id == ledger->account->id)
      add_points (changes, range, expected->dues);
  }

  GArray *points = g_array_new (FALSE, FALSE, sizeof (TolarPoint));
  TolarFine balance = ledger->opening.minor;
  for (TolarDate date = range.from; date <= range.to; date++) {
    TolarFine drifted = 0;

    balance += changes[date - range.from];
    for (guint i = 0; i < ledger->drifts->len; i++) {
      const TolarDrift *drift = &g_array_index (ledger->drifts, TolarDrift, i);

      drifted += tolar_pace_over (drift->pace, MAX (date - drift->after, 0));
    }
    g_array_append_vals (
        points, &(TolarPoint){ date, tolar_ledger_to_money (ledger, balance + drifted) }, 1);
  }
  return points;
}
