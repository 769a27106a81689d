/* Every state of an order against every answer of a bank, and every word of the user's. */

#include "counting-bank.h"
#include "services/opening.h"
#include "services/payments/outbox.h"
#include "services/payments/review.h"
#include "support.h"

static char *dir;
static TolarWorkspace *workspace;

static void
restart (void)
{
  g_clear_pointer (&workspace, tolar_workspace_free);
  workspace = tolar_workspace_open (dir, NULL);
}

static void
send_order (gint64 id, Luck luck)
{
  g_autoptr (GPtrArray) one = tolar_order_array_new ();

  g_ptr_array_add (one, tolar_get_order (workspace, id, NULL));

  g_autoptr (GPtrArray) review = tolar_review (workspace, one, TOLAR_REVIEW_SENDING, NULL);
  counting_bank.luck = luck;
  counting_bank_send (workspace, review, NULL);
  restart ();
}

static void
move_payment (PaymentState state)
{
  for (guint i = 0; i < counting_bank.n_payments; i++) {
    if (counting_bank.payments[i].state != PAYMENT_WAITING)
      continue;
    payment_book (&counting_bank.payments[i]);
    counting_bank.payments[i].state = state;
  }
  counting_bank_sync (workspace);
}

/* A digit sends with that luck. The bank can book or reject what waits; the user can say paid or
 * not paid, or reopen. */
#define ACTS "01234567bjpno"

static void
act (gint64 id, char letter)
{
  if (g_ascii_isdigit (letter))
    send_order (id, g_ascii_digit_value (letter));
  else if (letter == 'b' || letter == 'j')
    move_payment (letter == 'b' ? PAYMENT_BOOKED : PAYMENT_REJECTED);
  else if (letter == 'o')
    tolar_reopen_order (workspace, id, NULL);
  else
    tolar_settle_order (workspace, id, letter == 'p', NULL);
}

/* Returns the letter of its state, as a capital if the last act made a request. */
static char
play (Manner manner, const char *past, char last)
{
  static const char letters[TOLAR_N_ORDER_STATES] = { 'd', 's', 'a', 'p', 'r', 'c', 'u' };
  g_autoptr (TolarOrder) draft = tolar_order_new (TOLAR_ORDER_DOMESTIC, COUNTING_ID);

  dir = make_quick_folder ();
  restart ();
  counting_bank_reset (manner);
  counting_bank_connect (workspace);
  draft->to = g_strdup ("19-123457/0800");
  draft->amount = tolar_money (150000, "CZK");
  g_assert_true (tolar_save_draft (workspace, draft, NULL));
  for (; *past; past++)
    act (draft->id, *past);

  guint n_requests = counting_bank.n_payments;
  act (draft->id, last);

  g_autoptr (TolarOrder) order = tolar_get_order (workspace, draft->id, NULL);
  g_clear_pointer (&workspace, tolar_workspace_free);
  tolar_remove_tree (dir);
  g_free (dir);
  return counting_bank.n_payments > n_requests ? g_ascii_toupper (letters[order->state])
                                               : letters[order->state];
}

/* States: draft, accepted, paid, rejected, cancelled, unknown. A column for each of ACTS. */
static const struct {
  const char *name, *past, *after[N_MANNERS];
} table[] = {
  { "draft", "", { "APRDUUUUddddd", "APRDUUUUddddd" } },
  { "not-reached", "3", { "APRDUUUUddddd", "APRDUUUUddddd" } },
  { "accepted", "0", { "aaaaaaaapraaa", "aaaaaaaapapca" } },
  { "paid-by-status", "1", { "ppppppppppppp", "ppppppppppppp" } },
  { "refused", "2", { "rrrrrrrrrrrrr", "rrrrrrrrrrrrr" } },
  { "lost-before", "4", { "APUUUUUUuupcu", "uuuuuuuuuupcu" } },
  { "lost-after", "5", { "AAUUUUUUpupcu", "uuuuuuuupupcu" } },
  { "crashed-before", "6", { "APUUUUUUuupcu", "uuuuuuuuuupcu" } },
  { "crashed-after", "7", { "AAUUUUUUpupcu", "uuuuuuuupupcu" } },
  { "known-by-its-reference", "50", { "aaaaaaaapapca", "uuuuuuuupupcu" } },
  { "rejected-later", "0j", { "rrrrrrrrrrrrr", "aaaaaaaaaapca" } },
  { "linked", "5b", { "ppppppppppppu", "ppppppppppppu" } },
  { "reopened", "5bo", { "AAUUUUUUuupcu", "uuuuuuuuuupcu" } },
  { "said-paid", "5p", { "ppppppppppppu", "ppppppppppppu" } },
  { "said-not-paid", "5n", { "ccccccccpcccu", "ccccccccpcccu" } },
};

static void
test_row (gconstpointer index)
{
  for (Manner manner = 0; manner < N_MANNERS; manner++) {
    char after[sizeof ACTS] = "";

    for (gsize i = 0; ACTS[i]; i++)
      after[i] = play (manner, table[GPOINTER_TO_SIZE (index)].past, ACTS[i]);
    g_assert_cmpstr (after, ==, table[GPOINTER_TO_SIZE (index)].after[manner]);
  }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  /* A Monday, so that a booking falls on the day that its order is due. */
  tolar_clock_advance (tolar_date_to_noon (tolar_date_from_ymd (2027, 3, 1)) - tolar_clock_now ());
  for (gsize i = 0; i < G_N_ELEMENTS (table); i++) {
    g_autofree char *path = g_strconcat ("/order-answers/", table[i].name, NULL);

    g_test_add_data_func (path, GSIZE_TO_POINTER (i), test_row);
  }
  return g_test_run ();
}
