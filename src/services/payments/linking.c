#include "services/payments/linking.h"

#include <string.h>

#include "core/values/calendar.h"
#include "core/values/text.h"
#include "services/history/classify.h"
#include "services/payments/candidates.h"
#include "services/payments/resemblance.h"
#include "services/payments/sender.h"
#include "store/connections/connections.h"
#include "store/history/accounts.h"
#include "store/history/transactions.h"
#include "store/payments/links.h"
#include "store/payments/orders.h"

/* Longer, and next month's payment of the same bill could pass for this one. */
#define MAX_DAYS_TO_BOOKING 14

/* Who has the first claim on a transaction that carries no reference. */
typedef enum {
  CLAIM_PAID,
  CLAIM_OPEN,
  CLAIM_GIVEN_UP, /* the user said that it was not paid */
  CLAIM_NONE,
} Claim;

typedef struct {
  TolarStore *store;
  gint64 first_new_id;
  GPtrArray *accounts, *connections;
  GPtrArray *seekers; /* the orders that may have left and have no transaction, oldest first */
  TolarCandidates *candidates;
  GHashTable *tied; /* open orders, of which one is unpaid */
} Linker;

static gboolean
rename_party (TolarStore *store, TolarTransaction *transaction, const char *name, GError **error)
{
  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);

  if (classifier == NULL)
    return FALSE;
  tolar_text_set (&transaction->counterparty_name, name);
  tolar_classify (classifier, transaction);
  return tolar_store_save_transaction (store, transaction, error);
}

static gboolean
lend_name (TolarStore *store, const TolarOrder *order, TolarTransaction *transaction,
           GError **error)
{
  return transaction->counterparty_name != NULL || order->name == NULL ||
         (rename_party (store, transaction, order->name, error) &&
          tolar_store_note_lent_name (store, order, error));
}

static gboolean
link_order (TolarStore *store, TolarOrder *order, TolarTransaction *transaction, GError **error)
{
  TolarIsoDate day = tolar_date_to_iso (transaction->date);

  return tolar_store_set_link (store, order, transaction->id, error) &&
         tolar_store_log (store, order, (TolarEvent){ TOLAR_EVENT_LINKED, day.text }, error) &&
         lend_name (store, order, transaction, error);
}

gboolean
tolar_unlink_order (TolarStore *store, TolarOrder *order, TolarEventKind cause, GError **error)
{
  if (order->transaction_id != 0) {
    g_autoptr (TolarTransaction) transaction =
        tolar_store_get_transaction (store, order->transaction_id, error);
    g_autofree char *lent = tolar_store_dup_lent_name (store, order);

    if (transaction == NULL || !tolar_store_set_link (store, order, 0, error))
      return FALSE;
    if (lent && g_strcmp0 (lent, transaction->counterparty_name) == 0 &&
        !rename_party (store, transaction, NULL, error))
      return FALSE;
    if (cause == TOLAR_EVENT_REOPENED && !tolar_store_exclude (store, order, transaction, error))
      return FALSE;
  }
  return tolar_store_log (store, order, (TolarEvent){ cause }, error);
}

/* An import may have been undone, or a bank may have rewritten or withdrawn the transaction. */
static gboolean
tidy_link (TolarStore *store, TolarOrder *order, GHashTable *untidy, GError **error)
{
  if (order->is_linked && order->transaction_id == 0)
    return tolar_unlink_order (store, order, TOLAR_EVENT_UNLINKED, error);
  if (!g_hash_table_contains (untidy, &order->id))
    return TRUE;

  g_autoptr (TolarTransaction) transaction =
      tolar_store_get_transaction (store, order->transaction_id, error);
  if (transaction && transaction->status == TOLAR_STATUS_WITHDRAWN)
    return tolar_unlink_order (store, order, TOLAR_EVENT_UNLINKED, error);
  return transaction && lend_name (store, order, transaction, error);
}

/* A restored draft may have left on any day, but only its reference can show that. */
static TolarDate
get_first_day (const TolarOrder *order)
{
  return order->is_restored ? tolar_date_today () - 2 * 365 : tolar_order_get_day_left (order);
}

static gboolean
is_on_its_account (const TolarOrder *order, const TolarTransaction *transaction)
{
  return order->account_id == transaction->account_id || order->was_code;
}

/* An order that was restored or edited shares its reference with other payments. */
static gboolean
is_meant (const TolarOrder *order, const TolarTransaction *transaction)
{
  return tolar_compare_amounts (order, transaction) != TOLAR_AMOUNT_DIFFERS &&
         is_on_its_account (order, transaction) &&
         !((order->is_restored || order->earlier) && tolar_order_contradicts (order, transaction));
}

/* The order whose reference is anywhere in what the bank said of @transaction, or NULL. */
static TolarOrder *
find_named (Linker *linker, GHashTable *by_reference, const TolarTransaction *transaction)
{
  g_autofree char *raw = tolar_store_dup_raw (linker->store, transaction);
  char word[TOLAR_REFERENCE_LENGTH + 1] = "";
  gsize run = 0;

  for (const char *end = tolar_text_or (raw, ""); *end; end++) {
    run = g_ascii_isalnum (*end) ? run + 1 : 0;
    if (run < TOLAR_REFERENCE_LENGTH)
      continue;
    memcpy (word, end + 1 - TOLAR_REFERENCE_LENGTH, TOLAR_REFERENCE_LENGTH);

    TolarOrder *order = g_hash_table_lookup (by_reference, word);
    if (order && is_meant (order, transaction))
      return order;
  }
  return NULL;
}

static gboolean
may_close (Linker *linker, const TolarOrder *order, const TolarTransaction *transaction)
{
  const TolarAccount *account = tolar_accounts_get (linker->accounts, order->account_id);

  return account && !order->is_deleted && !order->is_linked &&
         order->state != TOLAR_ORDER_SENDING &&
         (transaction->id >= linker->first_new_id ||
          !tolar_order_awaits_status (
              order, tolar_connections_get (linker->connections, account->connection_id)));
}

/* What carries one order's reference is no other's, so it leaves the candidates either way. */
static gboolean
link_by_reference (Linker *linker, GPtrArray *transactions, GError **error)
{
  g_autoptr (GHashTable) by_reference = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < linker->seekers->len; i++)
    g_hash_table_insert (by_reference, ((TolarOrder *) linker->seekers->pdata[i])->reference,
                         linker->seekers->pdata[i]);
  for (guint i = transactions->len; i > 0; i--) {
    TolarTransaction *transaction = transactions->pdata[i - 1];
    TolarOrder *order = find_named (linker, by_reference, transaction);
    gboolean is_free = FALSE;

    if (order && !tolar_store_can_link (linker->store, order, transaction, &is_free, error))
      return FALSE;
    if (!is_free)
      continue;
    tolar_candidates_withhold (linker->candidates, transaction);
    if (may_close (linker, order, transaction) &&
        !link_order (linker->store, order, transaction, error))
      return FALSE;
  }
  return TRUE;
}

static Claim
get_claim (const TolarOrder *order)
{
  if (order->is_linked || tolar_order_get_day_left (order) == TOLAR_DATE_NONE)
    return CLAIM_NONE;
  if (order->state == TOLAR_ORDER_DONE)
    return CLAIM_PAID;
  return tolar_order_is_open (order) ? CLAIM_OPEN : CLAIM_GIVEN_UP;
}

/* With @is_early, the days before it was due, on which the user may have paid a file or a code. */
static TolarDateRange
get_days (const TolarOrder *order, gboolean is_early)
{
  TolarDate left = tolar_order_get_day_left (order),
            last = MAX (order->handed_over, order->sent_on);

  if (!is_early)
    return (TolarDateRange){ MAX (order->date, left),
                             MAX (order->date, last) + MAX_DAYS_TO_BOOKING };
  /* A bank may book on a day off what is due after it. */
  if (!order->handed_over)
    return (TolarDateRange){ MAX (left, tolar_banking_day_until (order->date - 1) + 1),
                             order->date };
  return (TolarDateRange){ left, last + MAX_DAYS_TO_BOOKING };
}

typedef struct {
  TolarOrder *order;
  GPtrArray *fits; /* TolarTransactions, oldest first */
  gboolean is_judged, is_tied;
} Suitor;

static void
clear_suitor (gpointer suitor)
{
  g_ptr_array_unref (((Suitor *) suitor)->fits);
}

static gboolean
add_suitor (Linker *linker, TolarOrder *order, gboolean is_early, GArray *suitors, GError **error)
{
  TolarDateRange days = get_days (order, is_early);
  const TolarAccount *account = tolar_accounts_get (linker->accounts, order->account_id);
  g_autoptr (GPtrArray) alike =
      account ? tolar_candidates_list_fitting (linker->candidates, order, account) : NULL;
  g_autoptr (GPtrArray) fits = g_ptr_array_new ();

  for (guint i = 0; alike && i < alike->len; i++) {
    TolarTransaction *transaction = alike->pdata[i];
    gboolean is_free;

    if (!tolar_date_range_contains (days, transaction->date) ||
        !is_on_its_account (order, transaction) || !may_close (linker, order, transaction))
      continue;
    if (!tolar_store_can_link (linker->store, order, transaction, &is_free, error))
      return FALSE;
    if (is_free && !tolar_store_is_in_doubt (linker->store, transaction))
      g_ptr_array_add (fits, transaction);
  }
  if (fits->len > 0)
    g_array_append_vals (suitors, &(Suitor){ order, g_steal_pointer (&fits) }, 1);
  return TRUE;
}

/* For each transaction, an array of the Suitors that it fits. */
static GHashTable *
list_rivals (GArray *suitors)
{
  GHashTable *rivals = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < suitors->len; i++) {
    Suitor *suitor = &g_array_index (suitors, Suitor, i);

    for (guint k = 0; k < suitor->fits->len; k++) {
      if (!g_hash_table_contains (rivals, suitor->fits->pdata[k]))
        g_hash_table_insert (rivals, suitor->fits->pdata[k], g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (rivals, suitor->fits->pdata[k]), suitor);
    }
  }
  return rivals;
}

/* Judges @first together with every Suitor that a chain of shared transactions leads to. If there
 * are too few transactions for them all, one is unpaid, and nobody knows which. */
static void
judge_circle (Suitor *first, GHashTable *rivals)
{
  g_autoptr (GPtrArray) circle = g_ptr_array_new ();
  guint n_transactions = 0;

  first->is_judged = TRUE;
  g_ptr_array_add (circle, first);
  for (guint i = 0; i < circle->len; i++) {
    GPtrArray *fits = ((Suitor *) circle->pdata[i])->fits;

    for (guint k = 0; k < fits->len; k++) {
      g_autoptr (GPtrArray) others = NULL;

      n_transactions +=
          g_hash_table_steal_extended (rivals, fits->pdata[k], NULL, (gpointer *) &others);
      for (guint n = 0; others && n < others->len; n++) {
        Suitor *other = others->pdata[n];

        if (!other->is_judged)
          g_ptr_array_add (circle, other);
        other->is_judged = TRUE;
      }
    }
  }
  for (guint i = 0; i < circle->len; i++)
    ((Suitor *) circle->pdata[i])->is_tied = circle->len > n_transactions;
}

/* A weaker claim must not get what stronger ones are tied for. */
static void
note_tie (Linker *linker, const Suitor *suitor, Claim claim)
{
  for (guint i = 0; i < suitor->fits->len; i++)
    tolar_candidates_withhold (linker->candidates, suitor->fits->pdata[i]);
  if (claim == CLAIM_OPEN)
    g_hash_table_add (linker->tied, suitor->order);
}

static gboolean
log_ties (Linker *linker, GError **error)
{
  for (guint i = 0; i < linker->seekers->len; i++) {
    TolarOrder *order = linker->seekers->pdata[i];
    gboolean is_tied = !order->is_linked && g_hash_table_contains (linker->tied, order);
    TolarEvent event = { is_tied ? TOLAR_EVENT_TIED : TOLAR_EVENT_UNTIED };

    if (is_tied != order->is_tied && !tolar_store_log (linker->store, order, event, error))
      return FALSE;
  }
  return TRUE;
}

/* Of a payment that is made every week, the first transaction fits the first order alone, and with
 * that one gone the second fits the second. */
static gboolean
link_uncontested (Linker *linker, GArray *suitors, GHashTable *rivals, GError **error)
{
  for (guint i = 0; i < suitors->len; i++) {
    Suitor *suitor = &g_array_index (suitors, Suitor, i);

    if (((GPtrArray *) g_hash_table_lookup (rivals, suitor->fits->pdata[0]))->len > 1)
      continue;
    if (!link_order (linker->store, suitor->order, suitor->fits->pdata[0], error))
      return FALSE;
    for (guint k = 0; k < suitor->fits->len; k++)
      g_ptr_array_remove_fast (g_hash_table_lookup (rivals, suitor->fits->pdata[k]), suitor);
  }
  return TRUE;
}

static gboolean
link_oldest (Linker *linker, const Suitor *suitor, GHashTable *taken, GError **error)
{
  for (guint i = 0; i < suitor->fits->len; i++)
    if (g_hash_table_add (taken, suitor->fits->pdata[i]))
      return link_order (linker->store, suitor->order, suitor->fits->pdata[i], error);
  return TRUE;
}

static gboolean
link_by_content (Linker *linker, Claim claim, gboolean is_early, GError **error)
{
  g_autoptr (GArray) suitors = g_array_new (FALSE, FALSE, sizeof (Suitor));
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);

  g_array_set_clear_func (suitors, clear_suitor);
  for (guint i = 0; i < linker->seekers->len; i++)
    if (get_claim (linker->seekers->pdata[i]) == claim &&
        !add_suitor (linker, linker->seekers->pdata[i], is_early, suitors, error))
      return FALSE;

  g_autoptr (GHashTable) rivals = list_rivals (suitors);
  if (!link_uncontested (linker, suitors, rivals, error))
    return FALSE;
  for (guint i = 0; i < suitors->len; i++) {
    Suitor *suitor = &g_array_index (suitors, Suitor, i);

    if (suitor->order->is_linked)
      continue;
    if (claim != CLAIM_PAID && !suitor->is_judged)
      judge_circle (suitor, rivals);
    if (suitor->is_tied)
      note_tie (linker, suitor, claim);
    else if (!link_oldest (linker, suitor, taken, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
tolar_link_orders (TolarStore *store, gint64 first_new_id, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_store_list_orders (store, error);
  g_autoptr (GHashTable) untidy = orders ? tolar_store_list_untidy_links (store, error) : NULL;
  g_autoptr (GPtrArray) seekers = g_ptr_array_new ();
  TolarDate since = G_MAXINT32;

  if (untidy == NULL)
    return FALSE;
  for (guint i = orders->len; i > 0; i--) {
    TolarOrder *order = orders->pdata[i - 1];

    if (!tidy_link (store, order, untidy, error))
      return FALSE;
    if (!order->is_linked && get_first_day (order) != TOLAR_DATE_NONE) {
      g_ptr_array_add (seekers, order);
      since = MIN (since, get_first_day (order));
    }
  }

  g_autoptr (GPtrArray) history = tolar_list_resembling (store, seekers, since, error);
  g_autoptr (TolarCandidates) candidates = history ? tolar_candidates_new (history) : NULL;
  g_autoptr (GPtrArray) accounts = history ? tolar_store_list_bare_accounts (store, error) : NULL;
  g_autoptr (GPtrArray) connections = accounts ? tolar_store_list_connections (store, error) : NULL;
  g_autoptr (GHashTable) tied = g_hash_table_new (NULL, NULL);
  Linker linker = { store, first_new_id, accounts, connections, seekers, candidates, tied };
  if (connections == NULL || !link_by_reference (&linker, history, error))
    return FALSE;
  for (Claim claim = 0; claim < CLAIM_NONE; claim++)
    if (!link_by_content (&linker, claim, FALSE, error) ||
        !link_by_content (&linker, claim, TRUE, error))
      return FALSE;
  return log_ties (&linker, error);
}
