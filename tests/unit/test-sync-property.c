/* Random histories through random syncs. In the bank's list, an item's `id` is its fate, and its
 * `note` is what the user wrote on it. */

#include "core/history/findings.h"
#include "services/figures/report.h"
#include "support.h"

#define N_SEEDS 30
#define N_STEPS 30

typedef enum {
  BOOKS_AS_IT_IS,
  CHANGES_AMOUNT,
  VANISHES
} Fate;
typedef enum {
  STEADY,
  MISSING,
  CHANGING,
  REPEATING,
  N_STYLES
} ReferenceStyle;

typedef struct {
  World *world;
  GRand *dice;
  ReferenceStyle style;
  int serial;
  int n_notes;
} Game;

static gboolean
chance (Game *game, int percent)
{
  return g_rand_int_range (game->dice, 0, 100) < percent;
}

static void
give_reference (Game *game, TolarTransaction *item)
{
  g_free (item->reference);
  item->reference =
      game->style == MISSING
          ? NULL
          : g_strdup_printf ("R%d", game->style == REPEATING ? ++game->serial % 3 : ++game->serial);
}

/* Twins share their fate: if one of two vanished, nobody could say whose note should stay. */
static void
add_purchase (Game *game)
{
  static const char *const shops[] = { "Albert", "Lidl", "MHD", "Kavárna" };
  gboolean is_pending = chance (game, 50);
  Fate fate = !is_pending || chance (game, 60) ? BOOKS_AS_IT_IS
              : chance (game, 50)              ? CHANGES_AMOUNT
                                               : VANISHES;
  g_autofree char *party = fate == BOOKS_AS_IT_IS
                               ? g_strdup (shops[g_rand_int_range (game->dice, 0, 4)])
                               : g_strdup_printf ("H%05d", ++game->serial);
  gint64 minor = chance (game, 50) ? -3200 : -g_rand_int_range (game->dice, 100, 99999);
  int days_ago = !is_pending && chance (game, 15) ? g_rand_int_range (game->dice, 1, 5) : 0;

  for (int n = fate != CHANGES_AMOUNT && chance (game, 25) ? 2 : 1; n > 0; n--) {
    TolarTransaction *item = world_add (game->world, days_ago, minor, party, NULL, is_pending);

    item->id = fate;
    item->value_date = item->date;
    give_reference (game, item);
  }
  if (chance (game, 10))
    give_reference (game, world_add (game->world, 0, -minor, party, NULL, TOLAR_STATUS_BOOKED));
}

static void
age_items (Game *game, int days)
{
  GPtrArray *listed = game->world->listed;

  for (guint i = listed->len; i > 0; i--) {
    TolarTransaction *item = listed->pdata[i - 1];

    if (game->style == CHANGING && chance (game, 30))
      give_reference (game, item);
    if (item->status == TOLAR_STATUS_BOOKED || tolar_date_today () - item->date < days)
      continue;
    if (item->id == VANISHES) {
      g_ptr_array_remove_index (listed, i - 1);
      continue;
    }
    item->status = TOLAR_STATUS_BOOKED;
    item->date = tolar_date_today ();
    item->amount.minor -= item->id == CHANGES_AMOUNT ? 1000 : 0;
    give_reference (game, item);
  }
}

static char *
describe (const TolarTransaction *item, const char *note)
{
  return g_strdup_printf ("%s %d %d %d %s %s", tolar_date_to_iso (item->date).text,
                          item->date - item->value_date, item->status, (int) item->amount.minor,
                          item->counterparty_name, tolar_text_or (note, ""));
}

static void
write_note (Game *game)
{
  GPtrArray *listed = game->world->listed;
  g_autoptr (GPtrArray) stored = world_list_stored (game->world);
  TolarTransaction *item =
      listed
          ->pdata[g_rand_int_range (game->dice, MAX (0, (int) listed->len - 6), (int) listed->len)];
  g_autofree char *wanted = describe (item, NULL);

  for (guint i = 0; i < stored->len && item->note == NULL; i++) {
    const TolarTransaction *candidate = stored->pdata[i];
    g_autofree char *text = describe (candidate, candidate->note);

    if (g_str_equal (text, wanted)) {
      item->note = g_strdup_printf ("note %d", ++game->serial);
      g_assert_true (tolar_set_note (game->world->workspace, candidate->id, item->note, NULL));
    }
  }
  game->n_notes += item->note != NULL;
}

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return g_strcmp0 (*(char **) a, *(char **) b);
}

static GPtrArray *
describe_all (GPtrArray *items)
{
  GPtrArray *lines = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  for (guint i = 0; i < items->len; i++) {
    TolarTransaction item = *(TolarTransaction *) items->pdata[i];

    g_ptr_array_add (lines, describe (&item, NULL));
    /* Purchases of one day, shop and amount are twins, on whichever days they are booked. */
    item.date = item.value_date ? item.value_date : item.date;
    if (item.note != NULL)
      g_ptr_array_add (lines, describe (&item, item.note));
  }
  g_ptr_array_sort (lines, compare_texts);
  return lines;
}

static void
assert_truth (World *world)
{
  g_autoptr (GPtrArray) stored = world_list_stored (world);
  g_autoptr (GPtrArray) ours = describe_all (stored), truth = describe_all (world->listed);
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (world->workspace, NULL);
  g_autoptr (TolarReport) report =
      tolar_make_report (world->workspace, NULL, (TolarDateRange){ 0 }, "CZK", NULL);
  gint64 sum = 0;

  for (guint i = 0; i < MIN (ours->len, truth->len); i++)
    g_assert_cmpstr (ours->pdata[i], ==, truth->pdata[i]);
  g_assert_cmpuint (ours->len, ==, truth->len);
  g_assert_false (
      tolar_money_is_set (tolar_account_get_difference (((TolarAccount *) accounts->pdata[0]))));
  for (guint i = 0; i < stored->len; i++)
    sum += ((TolarTransaction *) stored->pdata[i])->amount.minor;
  g_assert_cmpint (report->income.minor - report->spending.minor, ==, sum);
}

static void
play (guint seed)
{
  g_autoptr (World) world = world_new ();
  g_autoptr (GRand) dice = g_rand_new_with_seed (seed);
  Game game = { world, dice, seed % N_STYLES };

  g_test_message ("seed %u", seed);
  for (int step = 0; step < N_STEPS; step++) {
    pass_days (g_rand_int_range (dice, 0, 3));
    age_items (&game, g_rand_int_range (dice, 1, 4));
    for (int n = g_rand_int_range (dice, 1, 4); n > 0; n--)
      add_purchase (&game);
    world->fails_after = chance (&game, 25) ? g_rand_int_range (dice, 0, 8) : -1;
    if (chance (&game, 70) && world_sync (world))
      write_note (&game);
  }
  world->fails_after = -1;
  g_assert_true (world_sync (world));
  assert_truth (world);
  g_assert_cmpint (game.n_notes, >, 3);
}

static void
test_database_equals_the_bank (void)
{
  for (guint seed = 1; seed <= (g_test_thorough () ? 100 * N_SEEDS : N_SEEDS); seed++)
    play (seed);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/sync/database-equals-the-bank", test_database_equals_the_bank);
  return g_test_run ();
}
