#include "support.h"

#include <locale.h>

#include "services/opening.h"
#include "services/sync/sync-private.h"
#include "store/connections/connections.h"

void
test_init (int *argc, char ***argv)
{
  tolar_services_init ();
  g_test_init (argc, argv, NULL);
  /* A locale that is missing would pass for C. */
  if (g_str_has_prefix (tolar_text_or (g_getenv ("LC_ALL"), ""), "cs"))
    g_assert_cmpstr (localeconv ()->decimal_point, ==, ",");
  /* Noon, so that no test runs across midnight. */
  tolar_clock_advance (tolar_date_to_noon (tolar_date_today ()) - tolar_clock_now ());
}

void
pass_days (int days)
{
  tolar_clock_advance (86400L * days);
}

World *
world_new (void)
{
  g_autofree char *dir = g_dir_make_tmp ("tolar-test-XXXXXX", NULL);
  World *world = g_new (World, 1);

  *world = (World){ tolar_workspace_open (dir, NULL), tolar_connection_new ("uuid", "test", "kb"),
                    tolar_transaction_array_new (), -1 };
  g_assert_true (tolar_store_save_connection (world->workspace->store, world->connection, NULL));
  return world;
}

void
world_free (World *world)
{
  g_autofree char *dir = g_strdup (world->workspace->dir);

  tolar_workspace_free (world->workspace);
  tolar_remove_tree (dir);
  tolar_connection_free (world->connection);
  g_ptr_array_unref (world->listed);
  g_free (world);
}

TolarTransaction *
world_add (World *world, int days_ago, gint64 minor, const char *party, const char *reference,
           TolarStatus status)
{
  TolarTransaction *item = g_new (TolarTransaction, 1);

  *item = (TolarTransaction){ .date = tolar_date_today () - days_ago,
                              .amount = tolar_money (minor, "CZK"),
                              .status = status,
                              .counterparty_name = g_strdup (party),
                              .reference = g_strdup (reference) };
  g_ptr_array_add (world->listed, item);
  return item;
}

static World *current;

static GPtrArray *
list_accounts (TolarSession *session, GError **error)
{
  GPtrArray *accounts = tolar_account_array_new ();

  g_ptr_array_add (accounts,
                   g_memdup2 (&(TolarAccount){ .iban = g_strdup ("CZ6508000000192000145399"),
                                               .currency = "CZK" },
                              sizeof (TolarAccount)));
  return accounts;
}

static gboolean
get_balance (TolarSession *session, const TolarAccount *account, TolarBalance *out_balance,
             GError **error)
{
  out_balance->booked = tolar_money (0, "CZK");
  for (guint i = 0; i < current->listed->len; i++) {
    const TolarTransaction *item = current->listed->pdata[i];

    out_balance->booked.minor += item->status == TOLAR_STATUS_BOOKED ? item->amount.minor : 0;
  }
  return TRUE;
}

static gboolean
list_transactions (TolarSession *session, const TolarAccount *account, TolarDateRange range,
                   GPtrArray *items, GError **error)
{
  for (guint i = current->listed->len; i > 0; i--) {
    const TolarTransaction *item = current->listed->pdata[i - 1];

    if ((int) items->len == current->fails_after)
      return tolar_fail (error, TOLAR_ERROR_TEMPORARY, "A page failed");
    if (!tolar_date_range_contains (range, item->date))
      continue;

    TolarTransaction *copy = g_memdup2 (item, sizeof *item);
    copy->counterparty_name = g_strdup (item->counterparty_name);
    copy->reference = g_strdup (item->reference);
    copy->note = NULL;
    g_ptr_array_add (items, copy);
  }
  return TRUE;
}

gboolean
world_sync (World *world)
{
  static const TolarBank bank = { .id = "kb",
                                  .name = "Test",
                                  .history_years = 2,
                                  .free_days = 89,
                                  .list_accounts = list_accounts,
                                  .get_balance = get_balance,
                                  .list_transactions = list_transactions };
  g_autoptr (TolarSession) session =
      tolar_session_new (&bank, world->connection, world->workspace->dir, NULL);
  g_autoptr (TolarSyncReport) report = tolar_sync_report_new ();

  current = world;
  tolar_sync_session (world->workspace->store, session, &(TolarSyncOptions){ TRUE }, report);
  return report->failures->len == 0;
}

GPtrArray *
world_list_stored (World *world)
{
  g_autoptr (TolarSelection) all =
      tolar_select (world->workspace, &(TolarFilter){ 0 }, 0, NULL, NULL);
  GPtrArray *stored = tolar_transaction_array_new ();

  for (guint i = 0; i < all->ids->len; i++)
    g_ptr_array_add (stored, tolar_get_transaction (world->workspace,
                                                    g_array_index (all->ids, gint64, i), NULL));
  return stored;
}
