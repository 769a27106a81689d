#include "services/history/matcher.h"

#include "core/values/text.h"
#include "services/history/classify.h"
#include "services/history/pairing.h"
#include "store/history/accounts.h"
#include "store/history/doubts.h"
#include "store/history/transactions.h"

typedef struct {
  TolarStore *store;
  const TolarSource *source;
  TolarClassifier *classifier;
} Matcher;

static gboolean
save (const Matcher *matcher, TolarTransaction *transaction, GError **error)
{
  tolar_classify (matcher->classifier, transaction);
  return tolar_store_save_transaction (matcher->store, transaction, error) &&
         tolar_store_save_source (matcher->store, transaction, matcher->source->name, error);
}

static gboolean
update (const Matcher *matcher, const TolarTransaction *stored, TolarTransaction *incoming,
        GError **error)
{
  const TolarSource *source = matcher->source;
  gboolean is_same =
      stored->fingerprint == incoming->fingerprint && stored->status != TOLAR_STATUS_WITHDRAWN;
  gboolean was_booked = stored->status == TOLAR_STATUS_BOOKED;

  incoming->id = stored->id;
  if (is_same && g_strcmp0 (stored->reference, incoming->reference) == 0)
    return TRUE;
  if (is_same || (!source->is_bank && (was_booked || incoming->status != TOLAR_STATUS_BOOKED)))
    return tolar_store_save_source (matcher->store, incoming, source->name, error);

  tolar_transaction_inherit (incoming, stored);
  if (was_booked && stored->fingerprint == 0)
    tolar_transaction_fill_blanks (incoming, stored);
  return save (matcher, incoming, error);
}

static gboolean
apply_pair (const Matcher *matcher, const TolarPair *pair, TolarMatchResult *result, GError **error)
{
  if (pair->stored && !pair->is_in_doubt) {
    result->n_known++;
    return update (matcher, pair->stored, pair->incoming, error);
  }
  result->n_in_doubt += pair->is_in_doubt;
  g_ptr_array_add (result->added, pair->incoming);
  return save (matcher, pair->incoming, error) &&
         (!pair->stored ||
          tolar_store_add_doubt (matcher->store,
                                 (TolarDoubt){ pair->stored->id, pair->incoming->id }, error));
}

/* For a while a bank may list a payment both as pending and as booked. */
static gboolean
pass_note_on (TolarStore *store, const TolarTransaction *pending, GArray *pairs, GError **error)
{
  for (guint i = 0; (pending->note || pending->is_category_chosen) && i < pairs->len; i++) {
    const TolarPair *pair = &g_array_index (pairs, TolarPair, i);
    const TolarTransaction *booked = pair->incoming;

    if (booked->status != TOLAR_STATUS_BOOKED || booked->id < pending->id ||
        booked->amount.minor != pending->amount.minor || !tolar_can_follow (pending, booked) ||
        tolar_compare_parties (pending, booked) != TOLAR_PARTY_SAME)
      continue;

    g_autoptr (TolarTransaction) heir = tolar_store_get_transaction (store, booked->id, error);
    if (heir == NULL)
      return FALSE;
    if (heir->note == NULL && !heir->is_category_chosen) {
      tolar_transaction_inherit (heir, pending);
      return tolar_store_save_transaction (store, heir, error);
    }
  }
  return TRUE;
}

static gboolean
withdraw_vanished (TolarStore *store, GPtrArray *stored, GArray *pairs, GError **error)
{
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < pairs->len; i++)
    g_hash_table_add (listed, g_array_index (pairs, TolarPair, i).stored);
  for (guint i = 0; i < stored->len; i++) {
    TolarTransaction *transaction = stored->pdata[i];

    if (transaction->status != TOLAR_STATUS_PENDING || g_hash_table_contains (listed, transaction))
      continue;
    transaction->status = TOLAR_STATUS_WITHDRAWN;
    if (!tolar_store_save_transaction (store, transaction, error) ||
        !pass_note_on (store, transaction, pairs, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
tolar_match_batch (TolarStore *store, gint64 account_id, const TolarSource *source,
                   TolarBatch *batch, TolarMatchResult *result, GError **error)
{
  TolarDateRange span = tolar_batch_get_span (batch);
  g_autoptr (GPtrArray) stored = tolar_store_list_candidates (
      store, account_id, source->name,
      (TolarDateRange){ span.from - TOLAR_PAIRING_REACH, span.to + TOLAR_PAIRING_REACH }, error);

  g_autoptr (TolarClassifier) classifier = stored ? tolar_load_classifier (store, error) : NULL;
  if (classifier == NULL)
    return FALSE;
  for (guint i = 0; i < batch->items->len; i++) {
    TolarTransaction *item = batch->items->pdata[i];

    item->id = 0;
    item->account_id = account_id;
    item->fingerprint = tolar_transaction_hash (item);
  }

  g_autoptr (GArray) pairs = tolar_pair (batch, stored, source->has_firm_references);
  for (guint i = 0; i < pairs->len; i++)
    if (!apply_pair (&(Matcher){ store, source, classifier }, &g_array_index (pairs, TolarPair, i),
                     result, error))
      return FALSE;
  if (batch->has_all_pending && !withdraw_vanished (store, stored, pairs, error))
    return FALSE;

  /* Today is not over, and a file may have been filtered before it was saved. */
  return !source->is_bank ||
         tolar_store_add_coverage (
             store, account_id,
             (TolarDateRange){ batch->complete.from,
                               MIN (batch->complete.to, tolar_date_today () - 1) },
             error);
}
