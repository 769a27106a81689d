#include "store/open.h"
#include "store/schema/schema.h"
#include "store/sql.h"
#include "support.h"

static gint64
ask (TolarStore *store, const char *sql)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store, sql, "");

  g_assert_true (tolar_query_next (query));
  return tolar_query_int64 (query);
}

static void
test_a_migration_is_whole_and_backed_up (void)
{
  g_autoptr (World) world = world_new ();
  TolarStore *store = world->workspace->store;
  int version = (int) ask (store, "PRAGMA user_version");
  g_autofree const char **steps = g_new0 (const char *, version + 1);
  g_autofree char *backup_path = g_strdup_printf ("%s.version-%d", store->path, version);
  gint64 n_rules = ask (store, "SELECT count(*) FROM rules");

  steps[version] = "DELETE FROM rules; nonsense";
  g_assert_false (tolar_schema_run_steps (store, steps, version + 1, TOLAR_NO_PROGRESS, NULL));
  g_assert_cmpint (ask (store, "SELECT count(*) FROM rules"), ==, n_rules);
  g_assert_cmpint (ask (store, "PRAGMA user_version"), ==, version);

  steps[version] = "DELETE FROM rules";
  g_assert_true (tolar_schema_run_steps (store, steps, version + 1, TOLAR_NO_PROGRESS, NULL));
  g_assert_cmpint (ask (store, "PRAGMA user_version"), ==, version + 1);

  g_autoptr (TolarStore) backup = tolar_store_open (backup_path, NULL);
  g_assert_cmpint (ask (backup, "SELECT count(*) FROM rules"), ==, n_rules);
}

static guint
count_matches (World *world, const char *search)
{
  g_autoptr (TolarSelection) found =
      tolar_select (world->workspace, &(TolarFilter){ .search = (char *) search }, 0, NULL, NULL);

  return found->ids->len;
}

static void
test_search_finds_the_same_by_index_and_by_scan (void)
{
  g_autoptr (World) world = world_new ();

  for (int i = 0; i < 4100; i++)
    world_add (world, i % 50, -100 - i, i == 7 ? "Řeznictví Žáček abcab" : "Pekařství", NULL,
               TOLAR_STATUS_BOOKED);
  g_assert_true (world_sync (world));
  g_assert_cmpuint (count_matches (world, "PEKAŘ"), ==, 4099);
  g_assert_cmpuint (count_matches (world, "zacek reznictvi"), ==, 1);
  g_assert_cmpuint (count_matches (world, "ž"), ==, 1);
  g_assert_cmpuint (count_matches (world, "41,99"), ==, 1);
  g_assert_cmpuint (count_matches (world, "cabca"), ==, 0);
  g_assert_cmpuint (count_matches (world, "\"pek* OR"), ==, 0);
  g_assert_true (tolar_set_note (world->workspace, 1, "Účtenka", NULL));
  g_assert_cmpuint (count_matches (world, "uctenka"), ==, 1);
  g_assert_true (
      tolar_sql_script (world->workspace->store,
                        "INSERT INTO search (search, rank) VALUES ('integrity-check', 1)", NULL));
}

/* The first rows are sought from today backwards, and that way must not miss these. */
static void
test_search_finds_many_matches_behind_many_newer_rows (void)
{
  g_autoptr (World) world = world_new ();

  for (int i = 0; i < 40000; i++)
    world_add (world, 80 - i / 500, -100 - i, i < 2500 ? "Hypernova" : "Lidl", NULL,
               TOLAR_STATUS_BOOKED);
  g_assert_true (world_sync (world));

  for (const char *const *word = (const char *const[]){ "hypernova", "y", "va", NULL }; *word;
       word++) {
    TolarFilter filter = { .search = (char *) *word };
    g_autoptr (TolarSelection) first = tolar_select (world->workspace, &filter, 24, NULL, NULL);
    g_autoptr (TolarSelection) all = tolar_select (world->workspace, &filter, 0, NULL, NULL);

    g_assert_cmpuint (all->ids->len, ==, 2500);
    g_assert_cmpmem (first->ids->data, first->ids->len * sizeof (gint64), all->ids->data,
                     24 * sizeof (gint64));
  }
}

static gboolean
has_all_words (const TolarTransaction *item, const char *search)
{
  g_autofree char *text = tolar_transaction_dup_search_text (item);
  g_autofree char *folded = tolar_text_fold (search);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);

  for (GStrv word = words; *word; word++)
    if (!strstr (text, *word))
      return FALSE;
  return TRUE;
}

static char *
invent_words (GRand *dice, int count)
{
  static const char *const pieces[] = { "1",     "15.", "3.",     "234,50",    "500",   "Kč",
                                        "VS",    "123", "0123",   "-",         "−1",    "€",
                                        "march", "v",   "3/2026", "19-123457", "/0800", "groceries",
                                        "cash",  ",",   "0",      "k" };
  GString *text = g_string_new (NULL);

  for (int i = 0; i < count; i++)
    g_string_append_printf (text, "%s%s", pieces[g_rand_int_range (dice, 0, G_N_ELEMENTS (pieces))],
                            g_rand_int_range (dice, 0, 4) ? " " : "");
  return g_string_free (text, FALSE);
}

/* Whatever else its words may mean. */
static void
test_search_finds_all_that_has_its_letters (void)
{
  g_autoptr (World) world = world_new ();
  g_autoptr (GRand) dice = g_rand_new_with_seed (30);
  guint n_found = 0;

  for (int i = 0; i < 60; i++) {
    g_autofree char *party = invent_words (dice, 12);

    world_add (world, i, -23450 - 100000 * (i % 3), party, NULL, TOLAR_STATUS_BOOKED);
  }
  g_assert_true (world_sync (world));

  g_autoptr (GPtrArray) stored = world_list_stored (world);
  for (int i = 0; i < 600; i++) {
    g_autofree char *search = invent_words (dice, i < 20 ? 70 + i : 1 + i % 4);
    g_autoptr (TolarSelection) found =
        tolar_select (world->workspace, &(TolarFilter){ .search = search }, 0, NULL, NULL);
    guint next = 0;

    g_assert_nonnull (found);
    for (guint j = 0; j < stored->len; j++) {
      const TolarTransaction *item = stored->pdata[j];

      if (next < found->ids->len && g_array_index (found->ids, gint64, next) == item->id)
        next++;
      else
        g_assert_false (has_all_words (item, search));
    }
    n_found += next;
  }
  g_assert_cmpuint (n_found, >, 1000);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/store/a-migration-is-whole-and-backed-up",
                   test_a_migration_is_whole_and_backed_up);
  g_test_add_func ("/store/search-finds-the-same-by-index-and-by-scan",
                   test_search_finds_the_same_by_index_and_by_scan);
  g_test_add_func ("/store/search-finds-many-matches-behind-many-newer-rows",
                   test_search_finds_many_matches_behind_many_newer_rows);
  g_test_add_func ("/store/search-finds-all-that-has-its-letters",
                   test_search_finds_all_that_has_its_letters);
  return g_test_run ();
}
