/* What broke for users of similar programs, and its relatives. */

#include "support.h"

#define BOOKED TOLAR_STATUS_BOOKED
#define PENDING TOLAR_STATUS_PENDING

/* Syncs twice, and describes what is stored, oldest first: "-450? note, -32". */
static void
assert_synced (World *world, const char *expected)
{
  for (int round = 0; round < 2; round++) {
    g_assert_true (world_sync (world));

    g_autoptr (GPtrArray) stored = world_list_stored (world);
    g_autoptr (GString) text = g_string_new (NULL);
    for (guint i = stored->len; i > 0; i--) {
      const TolarTransaction *item = stored->pdata[i - 1];

      g_string_append_printf (text, "%s%d%s%s%s", text->len ? ", " : "", (int) item->amount.minor,
                              item->status == PENDING ? "?" : "", item->note ? " " : "",
                              tolar_text_or (item->note, ""));
    }
    g_assert_cmpstr (text->str, ==, expected);
  }
}

static World *
new_noted_pending (void)
{
  World *world = world_new ();

  world_add (world, 0, -450, "Bistro Na Rohu", "P1", PENDING);
  assert_synced (world, "-450?");
  g_assert_true (tolar_set_note (world->workspace, 1, "lunch", NULL));
  pass_days (2);
  return world;
}

static void
test_pending_is_booked_under_another_reference (void)
{
  g_autoptr (World) world = new_noted_pending ();

  g_ptr_array_set_size (world->listed, 0);
  world_add (world, 0, -450, "BISTRO NA ROHU PRAHA", "B7", BOOKED);
  assert_synced (world, "-450 lunch");
}

static void
test_pending_is_booked_with_a_tip (void)
{
  g_autoptr (World) world = new_noted_pending ();

  g_ptr_array_set_size (world->listed, 0);
  world_add (world, 0, -500, "Bistro Na Rohu", "B7", BOOKED);
  assert_synced (world, "-500 lunch");
}

static void
test_pending_vanishes_and_is_booked_later (void)
{
  g_autoptr (World) world = new_noted_pending ();

  g_ptr_array_set_size (world->listed, 0);
  assert_synced (world, "");
  pass_days (2);
  world_add (world, 0, -450, "Bistro Na Rohu", "B7", BOOKED);
  assert_synced (world, "-450 lunch");
}

static void
test_pending_and_booked_are_listed_together (void)
{
  g_autoptr (World) world = new_noted_pending ();

  world_add (world, 0, -450, "Bistro Na Rohu", "B7", BOOKED);
  assert_synced (world, "-450? lunch, -450");
  g_ptr_array_remove_index (world->listed, 0);
  assert_synced (world, "-450 lunch");
}

static void
test_pending_does_not_become_someone_elses (void)
{
  g_autoptr (World) world = new_noted_pending ();

  g_ptr_array_set_size (world->listed, 0);
  world_add (world, 0, -450, "Lékárna", "B7", BOOKED);
  assert_synced (world, "-450");
}

static void
test_twins_stay_two (void)
{
  const char *const references[][2] = { { "A", "B" }, { NULL, NULL }, { "A", "A" } };

  for (gsize i = 0; i < G_N_ELEMENTS (references); i++) {
    g_autoptr (World) world = world_new ();

    world_add (world, 0, -32, "MHD", references[i][0], BOOKED);
    assert_synced (world, "-32");
    world_add (world, 0, -32, "MHD", references[i][1], BOOKED);
    assert_synced (world, "-32, -32");
  }
}

static void
test_same_amount_to_someone_else_is_new (void)
{
  g_autoptr (World) world = world_new ();

  world_add (world, 0, -500, "Obchod", NULL, BOOKED);
  assert_synced (world, "-500");
  pass_days (2);
  world_add (world, 0, -500, "Někdo jiný", NULL, BOOKED);
  assert_synced (world, "-500, -500");
}

static void
test_a_doubtful_match_keeps_both (void)
{
  g_autoptr (World) world = world_new ();

  world_add (world, 2, -500, "Obchod", "A", BOOKED);
  assert_synced (world, "-500");
  g_ptr_array_set_size (world->listed, 0);
  world_add (world, 1, -500, "Obchod", "B", BOOKED);
  assert_synced (world, "-500, -500");

  g_autoptr (GArray) doubts = tolar_list_doubts (world->workspace, NULL);
  g_assert_cmpuint (doubts->len, ==, 1);
  g_assert_true (tolar_resolve_doubt (world->workspace, 2, TRUE, NULL));
  assert_synced (world, "-500");
}

static void
test_a_failed_page_covers_nothing (void)
{
  g_autoptr (World) world = world_new ();

  world_add (world, 60, -1, "Old", NULL, BOOKED);
  world_add (world, 1, -2, "New", NULL, BOOKED);
  world->fails_after = 1;
  g_assert_false (world_sync (world));
  world->fails_after = -1;
  assert_synced (world, "-1, -2");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/sync/pending-is-booked-under-another-reference",
                   test_pending_is_booked_under_another_reference);
  g_test_add_func ("/sync/pending-is-booked-with-a-tip", test_pending_is_booked_with_a_tip);
  g_test_add_func ("/sync/pending-vanishes-and-is-booked-later",
                   test_pending_vanishes_and_is_booked_later);
  g_test_add_func ("/sync/pending-and-booked-are-listed-together",
                   test_pending_and_booked_are_listed_together);
  g_test_add_func ("/sync/pending-does-not-become-someone-elses",
                   test_pending_does_not_become_someone_elses);
  g_test_add_func ("/sync/twins-stay-two", test_twins_stay_two);
  g_test_add_func ("/sync/same-amount-to-someone-else-is-new",
                   test_same_amount_to_someone_else_is_new);
  g_test_add_func ("/sync/a-doubtful-match-keeps-both", test_a_doubtful_match_keeps_both);
  g_test_add_func ("/sync/a-failed-page-covers-nothing", test_a_failed_page_covers_nothing);
  return g_test_run ();
}
