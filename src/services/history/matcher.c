#include "services/history/matcher.h"

#include "services/history/classify.h"
#include "services/history/merge.h"
#include "services/history/pair-transfers.h"
#include "services/history/pairing.h"
#include "store/history/coverage.h"
#include "store/history/doubts.h"
#include "store/history/sources.h"
#include "store/history/statements.h"
#include "store/history/transactions.h"

typedef struct {
  TolarStore *store;
  gint64 account_id;
  const TolarSource *source;
  TolarBatch *batch;
  TolarClassifier *classifier;
  GPtrArray *stored;
  GArray *pairs;
} Matcher;

static gboolean
is_known (const TolarPair *pair)
{
  return pair->stored && !pair->is_in_doubt;
}

/* Afterwards every incoming item has its id. */
static gboolean
add_unknown (const Matcher *matcher, TolarMatchResult *result, GError **error)
{
  const TolarPair *pairs = (const TolarPair *) matcher->pairs->data;

  for (guint i = 0; i < matcher->pairs->len; i++) {
    result->n_known += is_known (&pairs[i]);
    result->n_in_doubt += pairs[i].is_in_doubt;
    if (is_known (&pairs[i])) {
      pairs[i].incoming->id = pairs[i].stored->id;
    } else {
      tolar_classify (matcher->classifier, pairs[i].incoming);
      g_ptr_array_add (result->added, pairs[i].incoming);
    }
  }
  if (!tolar_store_add_transactions (matcher->store, result->added, matcher->source->name, error))
    return FALSE;
  for (guint i = 0; i < matcher->pairs->len; i++)
    if (pairs[i].is_in_doubt &&
        !tolar_store_add_doubt (matcher->store,
                                (TolarDoubt){ pairs[i].stored->id, pairs[i].incoming->id }, error))
      return FALSE;
  return TRUE;
}

static gboolean
merge (const Matcher *matcher, const TolarPair *pair, GError **error)
{
  const TolarTransaction *stored = pair->stored, *incoming = pair->incoming;
  gboolean is_bank = matcher->source->listings == NULL;
  gboolean is_withdrawn = stored->status == TOLAR_STATUS_WITHDRAWN;

  if (stored->fingerprint == incoming->fingerprint && !is_withdrawn &&
      g_strcmp0 (stored->reference, incoming->reference) == 0)
    return TRUE;
  if (is_bank && stored->status == TOLAR_STATUS_BOOKED && incoming->status != TOLAR_STATUS_BOOKED)
    return TRUE;

  /* A file cannot bring back a hold that the bank has dropped. */
  gboolean is_listed =
      is_bank || (is_withdrawn &&
                  !(tolar_store_get_tellers (matcher->store, stored->id) & TOLAR_TOLD_BY_BANK));
  return tolar_store_add_version (matcher->store, incoming, matcher->source->name, error) &&
         tolar_merge_versions (matcher->store, matcher->classifier, stored->id, is_listed, error);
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

static GHashTable *
make_id_set (GArray *ids)
{
  GHashTable *set = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; i < ids->len; i++)
    g_hash_table_add (set, &g_array_index (ids, gint64, i));
  return set;
}

static guint64
sum_paired (GArray *pairs, GHashTable *ids)
{
  guint64 sum = 0;

  for (guint i = 0; i < pairs->len; i++) {
    const TolarPair *pair = &g_array_index (pairs, TolarPair, i);

    if (pair->stored && g_hash_table_contains (ids, &pair->stored->id) &&
        pair->stored->status == TOLAR_STATUS_BOOKED &&
        pair->incoming->status == TOLAR_STATUS_BOOKED)
      sum += pair->stored->amount.minor;
  }
  return sum;
}

static void
pair_up (Matcher *matcher)
{
  g_clear_pointer (&matcher->pairs, g_array_unref);
  matcher->pairs =
      tolar_pair (matcher->batch, matcher->stored, matcher->source->has_firm_references);
}

/* If one statement opens with the balance that another closes with, whatever both hold must sum to
 * nothing. Otherwise they only hold twins. */
static gboolean
part_from_neighbours (Matcher *matcher, gboolean is_before, GError **error)
{
  GArray *listings = matcher->source->listings;
  const TolarListing *edge =
      &g_array_index (listings, TolarListing, is_before ? 0 : listings->len - 1);
  g_autoptr (GArray) ids = tolar_store_list_adjoining (matcher->store, matcher->account_id,
                                                       &edge->period, is_before, error);
  g_autoptr (GHashTable) neighbours = ids ? make_id_set (ids) : NULL;

  if (neighbours == NULL || sum_paired (matcher->pairs, neighbours) == 0)
    return neighbours != NULL;
  for (guint i = matcher->stored->len; i > 0; i--) {
    const TolarTransaction *stored = matcher->stored->pdata[i - 1];

    if (stored->status == TOLAR_STATUS_BOOKED && g_hash_table_contains (neighbours, &stored->id))
      g_ptr_array_remove_index (matcher->stored, i - 1);
  }
  pair_up (matcher);
  return TRUE;
}

/* The same where a statement between the two is still missing. One may also lie within the other,
 * so the references must differ too. */
static gboolean
part_from_distant (const Matcher *matcher, GError **error)
{
  GArray *listings = matcher->source->listings;

  for (guint i = 0; i < listings->len; i += MAX (listings->len - 1, 1)) {
    g_autoptr (GArray) ids =
        tolar_store_list_apart (matcher->store, matcher->account_id, matcher->source->name,
                                &g_array_index (listings, TolarListing, i).period, error);
    g_autoptr (GHashTable) distant = ids ? make_id_set (ids) : NULL;

    if (distant == NULL)
      return FALSE;
    for (guint k = 0; ids->len > 0 && k < matcher->pairs->len; k++) {
      TolarPair *pair = &g_array_index (matcher->pairs, TolarPair, k);

      if (pair->stored && pair->stored->status == TOLAR_STATUS_BOOKED &&
          g_hash_table_contains (distant, &pair->stored->id) &&
          g_strcmp0 (pair->stored->reference, pair->incoming->reference) != 0)
        *pair = (TolarPair){ pair->incoming };
    }
  }
  return TRUE;
}

static gboolean
apply_pairs (const Matcher *matcher, TolarMatchResult *result, GError **error)
{
  GArray *listings = matcher->source->listings;

  if (!add_unknown (matcher, result, error))
    return FALSE;
  /* Before the merging, which trusts the latest statement. */
  for (guint i = 0; listings && i < listings->len; i++) {
    const TolarListing *listing = &g_array_index (listings, TolarListing, i);

    if (!tolar_store_add_statement_items (matcher->store, listing->period.id, listing->items,
                                          error))
      return FALSE;
  }
  for (guint i = 0; i < matcher->pairs->len; i++) {
    const TolarPair *pair = &g_array_index (matcher->pairs, TolarPair, i);

    if (is_known (pair) && !merge (matcher, pair, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
match_file (Matcher *matcher, TolarMatchResult *result, GError **error)
{
  TolarDateRange shared = matcher->batch->complete;
  GPtrArray *stored = matcher->stored;

  if (stored->len == 0)
    return apply_pairs (matcher, result, error) &&
           tolar_store_expire_pending (matcher->store, matcher->account_id, error);

  shared.from = MAX (shared.from, ((TolarTransaction *) stored->pdata[0])->date);
  shared.to = MIN (shared.to, ((TolarTransaction *) stored->pdata[stored->len - 1])->date +
                                  TOLAR_PAIRING_REACH);
  return part_from_neighbours (matcher, TRUE, error) &&
         part_from_neighbours (matcher, FALSE, error) && part_from_distant (matcher, error) &&
         apply_pairs (matcher, result, error) &&
         tolar_store_expire_pending (matcher->store, matcher->account_id, error) &&
         tolar_store_order_days (matcher->store, matcher->account_id, shared, error);
}

static gboolean
match_bank (Matcher *matcher, TolarMatchResult *result, GError **error)
{
  /* Today is not over. */
  TolarDateRange covered = { matcher->batch->complete.from,
                             MIN (matcher->batch->complete.to, tolar_date_today () - 1) };

  return apply_pairs (matcher, result, error) &&
         (!matcher->batch->has_all_pending ||
          withdraw_vanished (matcher->store, matcher->stored, matcher->pairs, error)) &&
         tolar_store_add_coverage (matcher->store, matcher->account_id, covered, error);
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
  Matcher matcher = { store, account_id, source, batch, classifier, stored };
  TolarDate oldest_hold;

  if (classifier == NULL ||
      !tolar_store_get_oldest_pending (store, account_id, &oldest_hold, error))
    return FALSE;
  for (guint i = 0; i < batch->items->len; i++) {
    TolarTransaction *item = batch->items->pdata[i];

    item->id = 0;
    item->account_id = account_id;
    if (item->fingerprint == 0)
      item->fingerprint = tolar_transaction_hash (item);
  }
  pair_up (&matcher);

  gboolean ok = (source->listings ? match_file : match_bank) (&matcher, result, error);
  g_array_unref (matcher.pairs);
  /* A hold that is gone may have been half of a transfer. */
  if (oldest_hold != TOLAR_DATE_NONE)
    span = (TolarDateRange){ span.from > span.to ? oldest_hold : MIN (span.from, oldest_hold),
                             MAX (span.to, tolar_date_today ()) };
  return ok && tolar_pair_transfers (store, span, error);
}
