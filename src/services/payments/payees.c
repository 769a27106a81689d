#include "services/payments/payees.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "services/connections/health.h"
#include "services/workspace-private.h"
#include "store/payments/payees.h"

typedef struct {
  const TolarOrder *order;
  char *account; /* in the one spelling */
  char *name;    /* folded, letters and digits only */
} Payment;

struct TolarPayees {
  GPtrArray *orders;
  GArray *payments; /* newest first */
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

TolarPayees *
tolar_payees_load (TolarWorkspace *workspace, GError **error)
{
  GPtrArray *orders =
      tolar_store_list_past_payments (workspace->store, tolar_date_today () - 2 * 365, error);

  if (orders == NULL)
    return NULL;

  TolarPayees *payees = g_new0 (TolarPayees, 1);
  payees->orders = orders;
  payees->payments = g_array_sized_new (FALSE, FALSE, sizeof (Payment), orders->len);
  g_array_set_clear_func (payees->payments, (GDestroyNotify) payment_clear);
  for (guint i = 0; i < orders->len; i++) {
    Payment payment = payment_of (orders->pdata[i]);
    g_array_append_val (payees->payments, payment);
  }
  return payees;
}

void
tolar_payees_free (TolarPayees *payees)
{
  g_array_unref (payees->payments);
  g_ptr_array_unref (payees->orders);
  g_free (payees);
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

static gboolean
is_twin (const Payment *a, const Payment *b)
{
  return a->order != b->order && (a->order->id == 0 || a->order->id != b->order->id) &&
         g_str_equal (a->account, b->account) &&
         tolar_money_equal (a->order->amount, b->order->amount) &&
         g_str_equal (a->order->symbols.vs, b->order->symbols.vs);
}

static gboolean
has_twin_in (const Payment *payment, GPtrArray *batch)
{
  for (guint i = 0; batch && i < batch->len; i++) {
    const TolarOrder *order = batch->pdata[i];

    if (order->state != TOLAR_ORDER_DRAFT ||
        !tolar_money_equal (order->amount, payment->order->amount))
      continue;

    g_auto (Payment) other = payment_of (order);
    if (is_twin (payment, &other))
      return TRUE;
  }
  return FALSE;
}

char *
tolar_payees_dup_warning (TolarPayees *payees, const TolarOrder *order, GPtrArray *batch)
{
  g_auto (Payment) payment = payment_of (order);
  g_autoptr (GString) warning = g_string_new (NULL);
  const Payment *twin = NULL, *namesake = NULL;
  gboolean is_account_known = FALSE;

  for (guint i = payees->payments->len; i > 0 && order->kind != TOLAR_ORDER_DIRECT_DEBIT; i--) {
    const Payment *past = &g_array_index (payees->payments, Payment, i - 1);

    if (is_twin (&payment, past))
      twin = past;
    if (*payment.name && g_str_equal (payment.name, past->name)) {
      namesake = past;
      is_account_known |= g_str_equal (payment.account, past->account);
    }
  }
  if (twin != NULL) {
    g_autofree char *day = tolar_date_display (twin->order->date);
    g_string_append_printf (warning,
                            _ ("This may be a duplicate: the same payee, amount and variable "
                               "symbol were already paid or ordered for %s."),
                            day);
  } else if (has_twin_in (&payment, batch)) {
    g_string_append (warning, _ ("This may be a duplicate: another draft has the same payee, "
                                 "amount and variable symbol."));
  }
  if (namesake && !is_account_known) {
    g_string_append (warning, warning->len ? " " : "");
    g_string_append_printf (warning,
                            _ ("The account of %s has changed: you last paid to %s. Check it with "
                               "them by a way you trust."),
                            order->name, namesake->order->to);
  }
  return warning->len ? g_strdup (warning->str) : NULL;
}
