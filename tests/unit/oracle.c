#include "oracle.h"

#include "services/payments/order-text.h"
#include "services/payments/outbox.h"

#define BIT(index) (G_GUINT64_CONSTANT (1) << (index))
#define WARNINGS_OF_PAYING_TWICE                                                                   \
  (1U << TOLAR_WARNING_DUPLICATE | 1U << TOLAR_WARNING_HANDED_OVER | 1U << TOLAR_WARNING_RESTORED)

static guint64
find_like (const TolarOrder *order)
{
  guint64 found = 0;

  for (guint i = 0; i < counting_bank.n_payments; i++)
    found |= payment_is_like (&counting_bank.payments[i], order) ? BIT (i) : 0;
  return found;
}

/* The payments that were this very order, as it is now. */
static guint64
find_own (const TolarOrder *order)
{
  guint64 found = 0;

  for (guint i = 0; i < counting_bank.n_payments; i++)
    found |= g_str_equal (counting_bank.payments[i].reference, order->reference) ? BIT (i) : 0;
  return found & find_like (order);
}

static guint64
find_in (PaymentState state)
{
  guint64 found = 0;

  for (guint i = 0; i < counting_bank.n_payments; i++)
    found |= counting_bank.payments[i].state == state ? BIT (i) : 0;
  return found;
}

static guint64
find_live (void)
{
  return find_in (PAYMENT_WAITING) | find_in (PAYMENT_BOOKED);
}

static void
check_reviewed (TolarWorkspace *workspace, const Payment *payment, const TolarReviewed *reviewed)
{
  g_autoptr (TolarOrder) stored = tolar_get_order (workspace, reviewed->order->id, NULL);

  if (!payment_is_like (payment, reviewed->order))
    g_error ("The bank gets what no review showed");
  if (stored == NULL || !payment_is_like (payment, stored) || tolar_order_count_doubts (stored) > 0)
    g_error ("An order left that was changed, held or deleted after its review");
}

void
oracle_note_departure (Oracle *oracle, TolarWorkspace *workspace, const Payment *payment,
                       const TolarReviewed *reviewed)
{
  Traces *traces = &oracle->traces;
  gsize index = payment - counting_bank.payments;
  guint64 known = ((traces->departed | traces->drafted) & ~oracle->denied) | traces->booked;

  check_reviewed (workspace, payment, reviewed);
  if (tolar_reviewed_get_warnings (reviewed) & WARNINGS_OF_PAYING_TWICE)
    oracle->n_warned_doubles += (find_like (reviewed->order) & find_live ()) != 0;
  else
    oracle->unwarned[index] = find_like (reviewed->order) & known;
  traces->departed |= BIT (index);
}

void
oracle_note_history (Oracle *oracle)
{
  oracle->traces.booked = find_in (PAYMENT_BOOKED);
}

void
oracle_note_denial (Oracle *oracle, const TolarOrder *order)
{
  oracle->denied |= find_own (order);
}

void
oracle_note_restore (Oracle *oracle, Traces traces, GPtrArray *orders, gboolean lost_disk)
{
  if (!lost_disk) {
    oracle->traces = (Traces){ oracle->traces.departed | traces.departed, traces.booked };
    return;
  }
  for (guint i = 0; i < orders->len; i++)
    if (tolar_order_is_draft (orders->pdata[i]))
      traces.drafted |= find_own (orders->pdata[i]);
  oracle->traces = traces;
}

static gboolean
looks_certainly_unpaid (TolarWorkspace *workspace, TolarOrder *order)
{
  if (order->state == TOLAR_ORDER_DRAFT) {
    g_autoptr (GPtrArray) one = g_ptr_array_new ();
    g_ptr_array_add (one, order);

    g_autoptr (GPtrArray) review = tolar_review (workspace, one, 0, NULL);
    return (tolar_reviewed_get_warnings (review->pdata[0]) & WARNINGS_OF_PAYING_TWICE) == 0;
  }
  if (order->state != TOLAR_ORDER_REJECTED && order->state != TOLAR_ORDER_CANCELLED)
    return FALSE;

  g_autofree char *problem = tolar_order_dup_problem (order, NULL);
  return order->settled_as != TOLAR_ORDER_CANCELLED &&
         (problem == NULL || !strstr (problem, "may have been paid"));
}

static void
check_shown (Oracle *oracle, TolarWorkspace *workspace, TolarOrder *order)
{
  guint64 known = order->state == TOLAR_ORDER_DRAFT ? G_MAXUINT64 : oracle->traces.departed;
  guint64 like = find_like (order);

  if ((find_own (order) & find_live () & known & ~oracle->denied) &&
      looks_certainly_unpaid (workspace, order))
    g_error ("The bank has order %d, which is shown as unpaid", (int) order->id);
  if (order->state == TOLAR_ORDER_ACCEPTED && !(find_own (order) & ~find_in (PAYMENT_ABSENT)))
    g_error ("Order %d is shown as accepted, and the bank never took it", (int) order->id);
  if (order->state == TOLAR_ORDER_DONE && order->settled_as != TOLAR_ORDER_DONE &&
      !(like & find_in (PAYMENT_BOOKED)))
    g_error ("Order %d is shown as paid, and nothing like it was", (int) order->id);
}

void
oracle_check (Oracle *oracle, TolarWorkspace *workspace, GPtrArray *orders)
{
  guint64 live = find_live ();

  for (guint i = 0; i < counting_bank.n_payments; i++)
    if ((live & BIT (i)) && (live & oracle->unwarned[i]))
      g_error ("Payment %u pays a second time, and had no warning", i);
  for (guint i = 0; i < orders->len; i++)
    check_shown (oracle, workspace, orders->pdata[i]);
}
