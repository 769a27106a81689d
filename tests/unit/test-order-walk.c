/* Random walks over the life of orders, through the real services, against a bank that counts.
 * TOLAR_WALKS says how many, and TOLAR_FIRST_WALK the first one's seed. */

#include <signal.h>
#include <unistd.h>

#include "formats/payments/payment-reader.h"
#include "oracle.h"
#include "services/backup.h"
#include "services/history/import.h"
#include "services/opening.h"
#include "services/payments/hand-over.h"
#include "services/payments/outbox.h"
#include "store/payments/orders.h"
#include "support.h"

#define USUAL_WALKS 400
#define STEPS 16
#define MAX_BACKUPS 2

typedef struct {
  Traces traces;
  GPtrArray *orders;
} Backup;

/* When a step can be taken, beside the turn of its own. */
typedef enum {
  ANY_TIME,     /* even while another process waits for the bank's reply */
  AFTER_REVIEW, /* even between another process's review and its sending */
  ALONE,
} Turn;

/* What a walk does most. */
typedef enum {
  TEMPER_MIXED,
  TEMPER_TWINS,
  TEMPER_BACKUPS,
  N_TEMPERS
} Temper;

static struct {
  char *dir, *data;
  GBytes *empty_database;
  GRand *dice;
  GString *story;
  TolarWorkspace *processes[2];
  Temper temper;
  Turn turn;
  GPtrArray *orders; /* as last listed */
  GPtrArray *review; /* of what is being sent */
  Backup backups[MAX_BACKUPS];
  guint n_backups;
  Oracle oracle;
} walk;

/* What all the walks have met. */
static struct {
  guint states[N_MANNERS][TOLAR_N_ORDER_STATES];
  guint events[TOLAR_N_EVENT_KINDS];
  guint lucks[N_MANNERS][N_LUCKS];
  guint n_warned_doubles, n_duplicates, n_stopped;
} met;

static void take_step (Turn turn);

static int
roll (guint sides)
{
  return g_rand_int_range (walk.dice, 0, (int) sides);
}

static TolarWorkspace *
open_process (int index)
{
  if (walk.processes[index] == NULL)
    walk.processes[index] = tolar_workspace_open (walk.data, NULL);
  g_assert_nonnull (walk.processes[index]);
  return walk.processes[index];
}

/* What happens in the middle of a step is done by a second process. */
static TolarWorkspace *
process (void)
{
  return open_process (walk.turn != ALONE);
}

static void
end_processes (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (walk.processes); i++)
    g_clear_pointer (&walk.processes[i], tolar_workspace_free);
}

/* Mostly one that suits the step, but any may be tried. */
static TolarOrder *
pick (gboolean (*suits) (const TolarOrder *order))
{
  TolarOrder *order = walk.orders->pdata[roll (walk.orders->len)];

  for (int i = 0; i < 4 && suits && !suits (order); i++)
    order = walk.orders->pdata[roll (walk.orders->len)];
  g_string_append_printf (walk.story, " %d", (int) order->id);
  return tolar_order_copy (order);
}

/* A step may be refused, but never for a fault of the database. */
static gboolean
went_well (GError *error)
{
  if (tolar_error_is (error, TOLAR_ERROR_STORAGE))
    g_error ("%s", error->message);
  if (error != NULL)
    g_string_append_printf (walk.story, " (%.40s)", error->message);
  return error == NULL;
}

/* Few payments, so that twins are common; each differs from the first in one thing. */
static void
fill_in (TolarOrder *order)
{
  int which = roll (4);

  tolar_text_set (&order->to, which == 1 ? "2000000018/0800" : "19-123457/0800");
  order->amount = tolar_money (which == 2 ? 700000 : 150000, "CZK");
  order->symbols = tolar_symbols (which == 3 ? "43" : "42", NULL, NULL);
  g_string_append_printf (walk.story, " as %c", 'A' + which);
}

static void
save (TolarOrder *order)
{
  g_autoptr (GError) error = NULL;

  order->date = tolar_order_get_nearest_date (order);
  tolar_save_draft (process (), order, &error);
  went_well (error);
}

static void
draft (void)
{
  g_autoptr (TolarOrder) order = tolar_order_new (TOLAR_ORDER_DOMESTIC, COUNTING_ID);

  fill_in (order);
  save (order);
}

static void
repeat (void)
{
  g_autoptr (TolarOrder) order = pick (NULL);
  g_autoptr (TolarOrder) copy = tolar_order_repeat (order);

  save (copy);
}

static void
edit (void)
{
  g_autoptr (TolarOrder) order = pick (tolar_order_is_draft);

  tolar_order_release (order, TOLAR_ORDER_FIELD_NONE);
  fill_in (order);
  save (order);
}

static void
delete_draft (void)
{
  g_autoptr (TolarOrder) order = pick (tolar_order_is_draft);
  g_autoptr (GError) error = NULL;

  if (tolar_delete_draft (process (), order->id, &error) && roll (3) == 0)
    tolar_undelete_draft (process (), order->id, &error);
  went_well (error);
}

/* The user mostly mends what holds an order back, and then ignores every warning. */
static GPtrArray *
review_some (guint count, TolarReviewFlags flags)
{
  g_autoptr (GPtrArray) orders = tolar_order_array_new ();

  for (guint i = 0; i < count; i++) {
    g_autoptr (TolarOrder) order = pick (flags ? tolar_order_can_leave : tolar_order_is_draft);

    if (i > 0 && order->id == ((TolarOrder *) orders->pdata[0])->id)
      continue;
    if (tolar_order_is_draft (order) && !tolar_order_check (order, NULL, NULL) && roll (8) > 0) {
      tolar_order_release (order, TOLAR_ORDER_FIELD_NONE);
      save (order);
    }
    g_ptr_array_add (orders, tolar_get_order (process (), order->id, NULL));
  }

  GPtrArray *review = tolar_review (process (), orders, flags, NULL);
  g_assert_nonnull (review);
  while (walk.turn == ALONE && roll (4) == 0)
    take_step (AFTER_REVIEW);
  return review;
}

static void
on_request (Payment *payment)
{
  const TolarReviewed *reviewed = NULL;

  for (guint i = 0; i < walk.review->len; i++)
    if (g_str_equal (((TolarReviewed *) walk.review->pdata[i])->order->reference,
                     payment->reference))
      reviewed = walk.review->pdata[i];
  g_assert_nonnull (reviewed);
  met.lucks[counting_bank.manner][counting_bank.luck]++;
  oracle_note_departure (&walk.oracle, process (), payment, reviewed);
  if (walk.turn == ALONE && roll (5) == 0)
    take_step (ANY_TIME);
}

static void
send_orders (void)
{
  g_autoptr (GPtrArray) review = review_some (1 + (roll (5) == 0), TOLAR_REVIEW_SENDING);
  g_autoptr (GError) error = NULL;
  Luck luck = roll (4) == 0 ? LUCK_TAKEN : roll (N_LUCKS);

  g_string_append_printf (walk.story, " with luck %d", luck);
  walk.review = review;
  counting_bank.luck = luck;
  counting_bank_send (process (), review, &error);
  met.n_stopped += tolar_error_is (error, TOLAR_ERROR_FAILED);
  went_well (error);
  if (luck == LUCK_CRASH_BEFORE || luck == LUCK_CRASH_AFTER)
    g_clear_pointer (&walk.processes[walk.turn != ALONE], tolar_workspace_free);
}

/* The bank would get what the file says. */
static void
note_file (const char *path, const TolarReviewed *reviewed)
{
  g_autoptr (GBytes) contents = tolar_read_user_file (path, NULL);
  g_autoptr (TolarPaymentFile) file = tolar_payment_file_read (contents, NULL);
  TolarOrder *order = file->orders->pdata[0];

  g_assert_cmpuint (file->orders->len, ==, 1);
  tolar_order_tidy (order);
  tolar_text_set (&order->reference, reviewed->order->reference);

  Payment *payment = counting_bank_add (order);
  payment->is_file = TRUE;
  oracle_note_departure (&walk.oracle, process (), payment, reviewed);
  if (roll (2))
    payment_book (payment);
}

static void
hand_over (void)
{
  g_autoptr (GPtrArray) review = review_some (1, 0);
  g_autofree char *path = g_build_filename (walk.dir, "orders", NULL);
  g_autoptr (GError) error = NULL;

  if (roll (2)) {
    tolar_hand_over_file (process (), review, roll (2), NULL, path, &error);
  } else {
    g_autofree char *code = tolar_hand_over_code (process (), review, NULL, &error);
    g_assert_true (code == NULL || g_file_set_contents (path, code, -1, NULL));
  }
  if (went_well (error))
    note_file (path, review->pdata[0]);
}

/* The bank books or rejects what waits, and the user may pay an old file. */
static void
move_bank (void)
{
  for (guint i = 0; i < counting_bank.n_payments; i++) {
    Payment *payment = &counting_bank.payments[i];
    gboolean is_unused = payment->is_file && payment->state == PAYMENT_ABSENT;
    int fate = roll (4);

    if ((payment->state == PAYMENT_WAITING && fate < 2) || (is_unused && fate == 0))
      payment_book (payment);
    else if (payment->state == PAYMENT_WAITING && fate == 2)
      payment->state = PAYMENT_REJECTED;
  }
}

static void
wait_some_days (void)
{
  pass_days (roll (8) == 0 ? 20 : 1);
  move_bank ();
}

static void
sync_history (void)
{
  if (roll (2))
    move_bank ();
  counting_bank_sync (process ());
  oracle_note_history (&walk.oracle);
  for (guint i = 0; i < walk.orders->len; i++)
    if (((TolarOrder *) walk.orders->pdata[i])->state == TOLAR_ORDER_ACCEPTED)
      g_assert_true (
          tolar_note_order_seen (process (), ((TolarOrder *) walk.orders->pdata[i])->id, NULL));
}

static void
import_statement (void)
{
  g_autofree char *statement = counting_bank_dup_statement ();
  g_autofree char *path = g_build_filename (walk.dir, "statement.csv", NULL);
  g_autoptr (TolarImport) import = tolar_import_new (path, COUNTING_ACCOUNT, NULL);
  g_autoptr (GPtrArray) one = g_ptr_array_new ();

  if (statement == NULL)
    return;
  g_ptr_array_add (one, import);
  g_assert_true (g_file_set_contents (path, statement, -1, NULL));
  g_assert_true (tolar_run_imports (process (), one, FALSE, NULL));
  g_assert_no_error (import->error);
  if (import->id != 0 && roll (2))
    g_assert_true (tolar_undo_import (process (), import->id, &(guint){ 0 }, NULL));
  else
    oracle_note_history (&walk.oracle);
}

static void
settle (void)
{
  g_autoptr (TolarOrder) order = pick (tolar_order_is_open);
  g_autoptr (GError) error = NULL;
  gboolean was_paid = roll (2);

  g_string_append (walk.story, was_paid ? " as paid" : " as not paid");
  tolar_settle_order (process (), order->id, was_paid, &error);
  if (went_well (error) && !was_paid)
    oracle_note_denial (&walk.oracle, order);
}

static void
reopen (void)
{
  g_autoptr (TolarOrder) order = pick (tolar_order_can_be_reopened);
  g_autoptr (GError) error = NULL;

  tolar_reopen_order (process (), order->id, &error);
  went_well (error);
}

static void
count_events (void)
{
  g_autoptr (GPtrArray) orders = tolar_store_list_orders (process ()->store, NULL);

  for (guint i = 0; i < orders->len; i++) {
    g_autoptr (GPtrArray) log = tolar_store_list_events (process ()->store, orders->pdata[i], NULL);

    for (guint k = 0; k < log->len; k++)
      met.events[((TolarEvent *) log->pdata[k])->kind]++;
  }
}

static char *
dup_backup_path (guint index)
{
  return g_strdup_printf ("%s/backup-%u", walk.dir, index);
}

static void
back_up (void)
{
  guint index = walk.n_backups < MAX_BACKUPS ? walk.n_backups++ : MAX_BACKUPS - 1;
  g_autofree char *path = dup_backup_path (index);

  g_string_append_printf (walk.story, " (backup %u)", index);
  g_assert_true (tolar_back_up (process (), path, NULL));
  g_clear_pointer (&walk.backups[index].orders, g_ptr_array_unref);
  walk.backups[index] =
      (Backup){ walk.oracle.traces, tolar_store_list_orders (process ()->store, NULL) };
}

static void
restore_after (gboolean lost_disk)
{
  if (walk.n_backups == 0) {
    back_up ();
    return;
  }

  guint index = roll (walk.n_backups);
  g_autofree char *path = dup_backup_path (index);
  g_autoptr (GError) error = NULL;
  g_string_append_printf (walk.story, " from %u", index);
  if (lost_disk) {
    end_processes ();
    tolar_remove_tree (walk.data);
  }
  g_free (tolar_restore (walk.data, path, &error));
  g_assert_no_error (error);
  oracle_note_restore (&walk.oracle, walk.backups[index].traces, walk.backups[index].orders,
                       lost_disk);
}

static void
restore (void)
{
  restore_after (FALSE);
}

/* The user may well pick an older backup than the last. */
static void
lose_disk (void)
{
  if (walk.n_backups == 1 && roll (2))
    back_up ();
  count_events ();
  restore_after (TRUE);
}

static const struct {
  const char *name;
  void (*take) (void);
  gboolean (*suits) (const TolarOrder *order);
  Turn turn;
  int weights[N_TEMPERS];
} steps[] = {
  { "draft", draft, NULL, ANY_TIME, { 2, 1, 0 } },
  { "repeat", repeat, NULL, ANY_TIME, { 3, 6, 1 } },
  { "edit", edit, tolar_order_is_draft, ANY_TIME, { 4, 0, 6 } },
  { "delete", delete_draft, tolar_order_is_draft, ANY_TIME, { 2, 1, 1 } },
  { "send", send_orders, tolar_order_can_leave, AFTER_REVIEW, { 8, 8, 8 } },
  { "hand over", hand_over, tolar_order_is_draft, AFTER_REVIEW, { 3, 6, 4 } },
  { "wait", wait_some_days, NULL, ANY_TIME, { 1, 1, 1 } },
  { "sync", sync_history, NULL, ANY_TIME, { 2, 3, 1 } },
  { "import", import_statement, NULL, ANY_TIME, { 2, 2, 0 } },
  { "settle", settle, tolar_order_is_open, ANY_TIME, { 2, 2, 1 } },
  { "reopen", reopen, tolar_order_can_be_reopened, ANY_TIME, { 3, 3, 1 } },
  { "back up", back_up, NULL, ANY_TIME, { 1, 0, 1 } },
  { "restore", restore, NULL, AFTER_REVIEW, { 1, 0, 2 } },
  { "lose the disk", lose_disk, NULL, ALONE, { 1, 0, 2 } },
};

/* Now and then a step is tried that must be refused. */
static gboolean
is_worth_taking (int index)
{
  for (guint i = 0; steps[index].suits && i < walk.orders->len; i++)
    if (steps[index].suits (walk.orders->pdata[i]))
      return TRUE;
  return steps[index].suits == NULL || roll (12) == 0;
}

static int
choose_step (void)
{
  while (walk.orders->len > 0) {
    int index = roll (G_N_ELEMENTS (steps));

    if (steps[index].turn <= walk.turn && roll (8) < steps[index].weights[walk.temper] &&
        is_worth_taking (index))
      return index;
  }
  return 0;
}

static void
look (void)
{
  g_clear_pointer (&walk.orders, g_ptr_array_unref);
  walk.orders = tolar_list_orders (process (), NULL);
  g_assert_nonnull (walk.orders);
  for (guint i = 0; i < walk.orders->len; i++)
    met.states[counting_bank.manner][((TolarOrder *) walk.orders->pdata[i])->state]++;
  oracle_check (&walk.oracle, process (), walk.orders);
}

static void
take_step (Turn turn)
{
  Turn outer = walk.turn;

  walk.turn = turn;
  look ();

  int index = choose_step ();
  g_string_append_printf (walk.story, "\n%s%s", turn == ALONE ? "" : "  meanwhile ",
                          steps[index].name);
  steps[index].take ();
  if (walk.temper == TEMPER_BACKUPS && walk.n_backups == 0)
    back_up ();
  walk.turn = outer;
}

static void
begin_walk (guint seed)
{
  g_autofree char *path = tolar_prepare_database_path (walk.data, NULL);

  g_assert_true (tolar_write_user_file (path, walk.empty_database, NULL));
  g_rand_set_seed (walk.dice, seed);
  g_string_printf (walk.story, "Walk %u:", seed);
  counting_bank_reset (seed % N_MANNERS);
  counting_bank.on_request = on_request;
  walk.oracle = (Oracle){ 0 };
  walk.temper = seed % N_TEMPERS;
  walk.turn = ALONE;
  /* Each starts on the same day, so that its seed alone repeats it. */
  tolar_clock_advance (tolar_date_to_noon (tolar_date_from_ymd (2027, 3, 1)) - tolar_clock_now ());
}

static void
end_walk (void)
{
  look ();
  count_events ();
  met.n_warned_doubles += walk.oracle.n_warned_doubles;
  met.n_duplicates += counting_bank.n_duplicates;
  g_clear_pointer (&walk.orders, g_ptr_array_unref);
  for (; walk.n_backups > 0; walk.n_backups--)
    g_clear_pointer (&walk.backups[walk.n_backups - 1].orders, g_ptr_array_unref);
  end_processes ();
  tolar_remove_tree (walk.data);
}

static void
tell_story (int signal)
{
  g_printerr ("%s\n", walk.story->str);
  tolar_remove_tree (walk.dir);
  _exit (1);
}

static void
set_up (void)
{
  struct sigaction on_failure = { .sa_handler = tell_story };

  walk.dir = make_quick_folder ();
  walk.data = g_build_filename (walk.dir, "data", NULL);
  walk.dice = g_rand_new ();
  walk.story = g_string_new (NULL);
  counting_bank_connect (open_process (0));
  end_processes ();

  g_autofree char *path = tolar_prepare_database_path (walk.data, NULL);
  walk.empty_database = tolar_read_user_file (path, NULL);
  sigaction (SIGABRT, &on_failure, NULL);
  sigaction (SIGTRAP, &on_failure, NULL);
}

static void
assert_all_met (const guint *counts, gsize length, const char *what)
{
  for (gsize i = 0; i < length; i++)
    if (counts[i] == 0)
      g_test_fail_printf ("No walk met %s %d", what, (int) i);
    else
      g_test_message ("%s %d: %u times", what, (int) i, counts[i]);
}

static guint
get_setting (const char *name, guint usual)
{
  return g_getenv (name) ? g_ascii_strtoull (g_getenv (name), NULL, 10) : usual;
}

static void
test_no_walk_breaks_a_promise (void)
{
  guint first = get_setting ("TOLAR_FIRST_WALK", 0),
        count = get_setting ("TOLAR_WALKS", USUAL_WALKS);

  set_up ();
  for (guint seed = first; seed < first + count; seed++) {
    begin_walk (seed);
    for (int i = 0; i < STEPS; i++)
      take_step (ALONE);
    end_walk ();
  }
  tolar_remove_tree (walk.dir);
  g_string_truncate (walk.story, 0);

  g_test_message ("%u walks", count);
  for (Manner manner = 0; manner < N_MANNERS; manner++) {
    assert_all_met (met.states[manner], TOLAR_N_ORDER_STATES, "state");
    assert_all_met (met.lucks[manner], N_LUCKS, "luck");
  }
  assert_all_met (met.events, TOLAR_N_EVENT_KINDS, "event");
  assert_all_met ((guint[]){ met.n_warned_doubles, met.n_duplicates, met.n_stopped }, 3, "danger");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/order-walk/no-walk-breaks-a-promise", test_no_walk_breaks_a_promise);
  return g_test_run ();
}
