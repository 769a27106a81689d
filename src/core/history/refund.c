#include "core/history/refund.h"

#include <string.h>

#include "core/history/category.h"
#include "core/history/knowledge.h"
#include "core/history/merchant.h"

/* What makes one original likelier than another, in that order. No id is among it, so that the
 * order of imports does not matter. */
enum {
  RANK_PARTY,
  RANK_AMOUNT,
  RANK_SYMBOL,
  RANK_DATE,
  RANK_SIZE,
  RANK_CATEGORY,
  N_RANKS
};

typedef struct {
  gint64 id, account_id;
  TolarDate date;
  TolarMoney amount;
  TolarSymbols symbols;
  gboolean is_reversal, has_account;
  gboolean needs_no_tie; /* any payment to its party will do */
  gint64 original_id;
  gint64 ranks[N_RANKS];
} Seeker;

typedef struct {
  GPtrArray *seekers; /* oldest first */
  guint first;        /* those before it are older than any original to come */
} Queue;

struct TolarRefundFinder {
  GPtrArray *seekers;
  GHashTable *by_account, *by_payee;
  GHashTable *by_amount; /* the reversals, which may name nobody */
};

static void
free_queue (gpointer queue)
{
  g_ptr_array_unref (((Queue *) queue)->seekers);
  g_free (queue);
}

TolarRefundFinder *
tolar_refund_finder_new (void)
{
  TolarRefundFinder *finder = g_new0 (TolarRefundFinder, 1);

  finder->seekers = g_ptr_array_new_with_free_func (g_free);
  finder->by_account = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_queue);
  finder->by_payee = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_queue);
  finder->by_amount = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, free_queue);
  return finder;
}

void
tolar_refund_finder_free (TolarRefundFinder *finder)
{
  g_ptr_array_unref (finder->seekers);
  g_hash_table_unref (finder->by_account);
  g_hash_table_unref (finder->by_payee);
  g_hash_table_unref (finder->by_amount);
  g_free (finder);
}

static void
enqueue (GHashTable *queues, gconstpointer key, gsize key_size, Seeker *seeker)
{
  Queue *queue = g_hash_table_lookup (queues, key);

  if (queue == NULL) {
    queue = g_new0 (Queue, 1);
    queue->seekers = g_ptr_array_new ();
    g_hash_table_insert (queues, g_memdup2 (key, key_size), queue);
  }
  g_ptr_array_add (queue->seekers, seeker);
}

void
tolar_refund_finder_offer_refund (TolarRefundFinder *finder, const TolarTransaction *transaction)
{
  const TolarTransaction *item = transaction;
  TolarKnown finding = tolar_look_up (item, NULL);

  if (!item->is_reversal &&
      (item->amount.minor <= 0 || finding.is_income || finding.clue == TOLAR_CLUE_KIND))
    return;

  const char *account = tolar_get_payee_account (item);
  Seeker *seeker = g_new0 (Seeker, 1);
  *seeker = (Seeker){ item->id,
                      item->account_id,
                      item->date,
                      item->amount,
                      item->symbols,
                      item->is_reversal,
                      .has_account = account != NULL };
  seeker->needs_no_tie =
      item->is_reversal || tolar_is_by_card (item) || finding.is_refund || finding.is_from_brand;
  g_ptr_array_add (finder->seekers, seeker);

  if (item->is_reversal)
    enqueue (finder->by_amount, &item->amount.minor, sizeof item->amount.minor, seeker);
  if (account != NULL)
    enqueue (finder->by_account, account, strlen (account) + 1, seeker);

  /* A shop may send by transfer what was paid by card. */
  g_autofree char *payee = NULL;
  if (!seeker->has_account || finding.is_refund)
    payee = tolar_dup_payee_words (item);
  if (payee != NULL)
    enqueue (finder->by_payee, payee, strlen (payee) + 1, seeker);
}

static gboolean
shares_symbol (const Seeker *seeker, const TolarTransaction *item)
{
  return *item->symbols.vs && g_str_equal (item->symbols.vs, seeker->symbols.vs);
}

static gboolean
may_be_original (const Seeker *seeker, const TolarTransaction *item, gboolean is_same_party)
{
  if ((seeker->amount.minor > 0) == (item->amount.minor > 0) ||
      ABS (seeker->amount.minor) > ABS (item->amount.minor) ||
      !g_str_equal (seeker->amount.currency, item->amount.currency))
    return FALSE;
  if (!is_same_party)
    return seeker->account_id == item->account_id &&
           !(seeker->has_account && item->counterparty_account);
  if (item->category_id == TOLAR_CATEGORY_TRANSFER)
    return seeker->is_reversal;
  return seeker->needs_no_tie || item->category_id == TOLAR_CATEGORY_SHOPPING ||
         shares_symbol (seeker, item);
}

static void
rank_original (Seeker *seeker, const TolarTransaction *item, gboolean is_same_party)
{
  const gint64 ranks[N_RANKS] = {
    [RANK_PARTY] = is_same_party,
    [RANK_AMOUNT] = item->amount.minor == -seeker->amount.minor,
    [RANK_SYMBOL] = shares_symbol (seeker, item),
    [RANK_DATE] = item->date,
    [RANK_SIZE] = ABS (item->amount.minor),
    [RANK_CATEGORY] = item->category_id,
  };
  int i = 0;

  while (i < N_RANKS - 1 && ranks[i] == seeker->ranks[i])
    i++;
  if (seeker->original_id == 0 || ranks[i] > seeker->ranks[i]) {
    seeker->original_id = item->id;
    memcpy (seeker->ranks, ranks, sizeof ranks);
  }
}

static void
offer_to_queue (Queue *queue, const TolarTransaction *item, gboolean is_same_party)
{
  for (guint i = queue ? queue->first : 0; queue && i < queue->seekers->len; i++) {
    Seeker *seeker = queue->seekers->pdata[i];

    if (seeker->date > item->date + TOLAR_DAYS_TO_REFUND)
      return;
    if (seeker->date < item->date)
      queue->first = i + 1;
    else if (may_be_original (seeker, item, is_same_party))
      rank_original (seeker, item, is_same_party);
  }
}

void
tolar_refund_finder_offer_original (TolarRefundFinder *finder, const TolarTransaction *transaction)
{
  gint64 opposite = -transaction->amount.minor;

  if (transaction->is_reversal)
    return;
  offer_to_queue (g_hash_table_lookup (finder->by_amount, &opposite), transaction, FALSE);
  if (transaction->counterparty_account != NULL)
    offer_to_queue (g_hash_table_lookup (finder->by_account, transaction->counterparty_account),
                    transaction, TRUE);
  if (g_hash_table_size (finder->by_payee) > 0) {
    g_autofree char *payee = tolar_dup_payee_words (transaction);

    if (payee != NULL)
      offer_to_queue (g_hash_table_lookup (finder->by_payee, payee), transaction, TRUE);
  }
}

gboolean
tolar_refund_finder_is_seeking (TolarRefundFinder *finder)
{
  return finder->seekers->len > 0;
}

GArray *
tolar_refund_finder_list (TolarRefundFinder *finder)
{
  GArray *refunds = g_array_new (FALSE, FALSE, sizeof (TolarRefund));

  for (guint i = 0; i < finder->seekers->len; i++) {
    const Seeker *seeker = finder->seekers->pdata[i];
    TolarRefund refund = { seeker->id, seeker->original_id };

    if (refund.original_id != 0)
      g_array_append_val (refunds, refund);
  }
  return refunds;
}
