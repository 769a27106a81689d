#include "services/payments/candidates.h"

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "services/payments/resemblance.h"

/* For an order that may be booked in another currency. */
#define ANY_AMOUNT (-1)

struct TolarCandidates {
  GHashTable *shelves; /* GPtrArrays, by dup_label() */
  GHashTable *withheld;
};

static char *
dup_label (const char *party, const char *vs, gint64 minor)
{
  return g_strdup_printf ("%" G_GINT64_FORMAT " %s %s", minor, vs, tolar_text_or (party, ""));
}

static void
shelve (TolarCandidates *candidates, TolarTransaction *transaction, gint64 minor)
{
  g_autofree char *label =
      dup_label (transaction->counterparty_account, transaction->symbols.vs, minor);
  GPtrArray *shelf = g_hash_table_lookup (candidates->shelves, label);

  if (shelf == NULL)
    g_hash_table_insert (candidates->shelves, g_steal_pointer (&label), shelf = g_ptr_array_new ());
  g_ptr_array_add (shelf, transaction);
}

TolarCandidates *
tolar_candidates_new (GPtrArray *transactions)
{
  TolarCandidates *candidates = g_new (TolarCandidates, 1);

  candidates->shelves =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  candidates->withheld = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < transactions->len; i++) {
    TolarTransaction *transaction = transactions->pdata[i];

    shelve (candidates, transaction, ABS (transaction->amount.minor));
    shelve (candidates, transaction, ANY_AMOUNT);
  }
  return candidates;
}

void
tolar_candidates_free (TolarCandidates *candidates)
{
  g_hash_table_unref (candidates->shelves);
  g_hash_table_unref (candidates->withheld);
  g_free (candidates);
}

/* Takes @label. */
static void
add_fitting (TolarCandidates *candidates, const TolarOrder *order, char *label, GPtrArray *found)
{
  GPtrArray *shelf = g_hash_table_lookup (candidates->shelves, label);

  for (guint i = 0; shelf && i < shelf->len; i++)
    if (!g_hash_table_contains (candidates->withheld, shelf->pdata[i]) &&
        tolar_order_fits (order, shelf->pdata[i]))
      g_ptr_array_add (found, shelf->pdata[i]);
  g_free (label);
}

static int
compare_oldest_first (gconstpointer a, gconstpointer b)
{
  return (*(TolarTransaction **) a)->date - (*(TolarTransaction **) b)->date;
}

GPtrArray *
tolar_candidates_list_fitting (TolarCandidates *candidates, const TolarOrder *order,
                               const TolarAccount *account)
{
  g_autofree char *party = tolar_account_number_normalize (tolar_text_or (order->to, ""));
  gboolean is_exact = !order->was_code && g_str_equal (order->amount.currency, account->currency);
  gint64 minor = is_exact ? ABS (order->amount.minor) : ANY_AMOUNT;
  GPtrArray *found = g_ptr_array_new ();

  add_fitting (candidates, order, dup_label (party, order->symbols.vs, minor), found);
  /* A statement may lack the other party, or the symbols. */
  if (*party != '\0' && *order->symbols.vs != '\0') {
    add_fitting (candidates, order, dup_label (NULL, order->symbols.vs, minor), found);
    add_fitting (candidates, order, dup_label (party, "", minor), found);
  }
  g_ptr_array_sort (found, compare_oldest_first);
  return found;
}

void
tolar_candidates_withhold (TolarCandidates *candidates, TolarTransaction *transaction)
{
  g_hash_table_add (candidates->withheld, transaction);
}
