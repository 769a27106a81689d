#include "services/payments/payees.h"

#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "services/workspace-private.h"
#include "store/payments/orders.h"
#include "store/payments/payees.h"

typedef struct {
  const TolarOrder *order;
  char *account; /* in the one spelling */
  char *name;    /* folded, letters and digits only */
} Payment;

struct TolarPayees {
  GPtrArray *orders;
  GArray *payments;        /* newest first */
  GHashTable *last_paid;   /* the newest certain order of each name */
  GHashTable *known_pairs; /* see dup_pair() */
};

static Payment
payment_of (const TolarOrder *order)
{
  return (Payment){ order, tolar_account_number_normalize (tolar_text_or (order->to, "")),
                    tolar_text_to_key (tolar_text_or (order->name, "")) };
}

static void
payment_clear (Payment *payment)
{
  g_free (payment->account);
  g_free (payment->name);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Payment, payment_clear)

static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  return (*(TolarOrder **) b)->date - (*(TolarOrder **) a)->date;
}

static GPtrArray *
list_payments (TolarStore *store, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_store_list_orders (store, error);
  GPtrArray *history =
      orders ? tolar_store_list_past_payments (store, tolar_date_today () - 2 * 365, error) : NULL;

  if (history == NULL)
    return NULL;

  GPtrArray *payments = tolar_order_array_new ();
  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];

    if (order->kind != TOLAR_ORDER_DIRECT_DEBIT && order->state != TOLAR_ORDER_DRAFT &&
        order->state != TOLAR_ORDER_REJECTED && order->state != TOLAR_ORDER_CANCELLED)
      g_ptr_array_add (payments, g_steal_pointer (&orders->pdata[i]));
  }
  g_ptr_array_extend_and_steal (payments, history);
  g_ptr_array_sort (payments, compare_newest_first);
  return payments;
}

static char *
dup_pair (const Payment *payment)
{
  return g_strjoin (" ", payment->name, payment->account, NULL);
}

static void
add_payment (TolarPayees *payees, const TolarOrder *order)
{
  Payment payment = payment_of (order);

  g_array_append_val (payees->payments, payment);
  if (order->state == TOLAR_ORDER_UNKNOWN)
    return;
  g_hash_table_add (payees->known_pairs, dup_pair (&payment));
  if (!g_hash_table_contains (payees->last_paid, payment.name))
    g_hash_table_insert (payees->last_paid, payment.name, (gpointer) order);
}

TolarPayees *
tolar_payees_load (TolarWorkspace *workspace, GError **error)
{
  GPtrArray *orders = list_payments (workspace->store, error);

  if (orders == NULL)
    return NULL;

  TolarPayees *payees = g_new0 (TolarPayees, 1);
  payees->orders = orders;
  payees->payments = g_array_sized_new (FALSE, FALSE, sizeof (Payment), orders->len);
  g_array_set_clear_func (payees->payments, (GDestroyNotify) payment_clear);
  payees->last_paid = g_hash_table_new (g_str_hash, g_str_equal);
  payees->known_pairs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < orders->len; i++)
    add_payment (payees, orders->pdata[i]);
  return payees;
}

void
tolar_payees_free (TolarPayees *payees)
{
  g_hash_table_unref (payees->last_paid);
  g_hash_table_unref (payees->known_pairs);
  g_array_unref (payees->payments);
  g_ptr_array_unref (payees->orders);
  g_free (payees);
}

const char *
tolar_payees_find_name (TolarPayees *payees, const char *account)
{
  for (guint i = 0; *account && i < payees->payments->len; i++) {
    const Payment *past = &g_array_index (payees->payments, Payment, i);

    if (past->order->name && g_str_equal (account, past->account))
      return past->order->name;
  }
  return NULL;
}

GPtrArray *
tolar_payees_complete (TolarPayees *payees, const char *text, guint limit)
{
  g_auto (Payment) typed = payment_of (&(TolarOrder){ .name = (char *) text, .to = (char *) text });
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < payees->payments->len && found->len < limit; i++) {
    const Payment *payment = &g_array_index (payees->payments, Payment, i);

    if ((strstr (payment->name, typed.name) || strstr (payment->account, typed.account)) &&
        g_hash_table_add (seen, payment->account))
      g_ptr_array_add (found, (gpointer) payment->order);
  }
  return found;
}

const TolarOrder *
tolar_payees_find_other_account (TolarPayees *payees, const TolarOrder *order)
{
  g_auto (Payment) payment = payment_of (order);
  g_autofree char *pair = dup_pair (&payment);

  if (*payment.name == '\0' || order->kind == TOLAR_ORDER_DIRECT_DEBIT ||
      g_hash_table_contains (payees->known_pairs, pair))
    return NULL;
  return g_hash_table_lookup (payees->last_paid, payment.name);
}
