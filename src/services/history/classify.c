#include "services/history/classify.h"

#include "store/history/accounts.h"
#include "store/history/categories.h"
#include "store/history/classified.h"
#include "store/history/search.h"
#include "store/history/transactions.h"

#define CHUNK 1000

static gboolean
load_refunds (TolarStore *store, TolarClassifier *classifier, GError **error)
{
  g_autoptr (GArray) refunds = tolar_store_list_refunds (store, TOLAR_ALL_DAYS, error);

  if (refunds != NULL)
    tolar_classifier_set_refunds (classifier, refunds);
  return refunds != NULL;
}

static void
learn (const TolarTransaction *chosen, gpointer classifier)
{
  tolar_classifier_learn (classifier, chosen);
}

TolarClassifier *
tolar_load_classifier (TolarStore *store, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_store_list_categories (store, error);
  g_autoptr (GPtrArray) rules = categories ? tolar_store_list_rules (store, error) : NULL;
  g_autoptr (GPtrArray) accounts = rules ? tolar_store_list_bare_accounts (store, error) : NULL;

  if (accounts == NULL)
    return NULL;

  g_autoptr (TolarClassifier) classifier = tolar_classifier_new (categories, rules, accounts);
  if (!tolar_store_walk_chosen (store, learn, classifier, error) ||
      !load_refunds (store, classifier, error))
    return NULL;
  return g_steal_pointer (&classifier);
}

static char *
dup_present_stamp (TolarStore *store, GError **error)
{
  g_autofree char *choices = tolar_store_digest_choices (store, error);

  if (choices == NULL)
    return NULL;
  return g_strdup_printf ("%" G_GINT64_FORMAT " %s", tolar_classifier_get_stamp (), choices);
}

static gboolean
check_stamp (TolarStore *store, gboolean *out_is_outdated, GError **error)
{
  g_autofree char *present = dup_present_stamp (store, error);
  g_autofree char *stored = present ? tolar_store_dup_classified_stamp (store, error) : NULL;

  *out_is_outdated = g_strcmp0 (present, stored) != 0;
  return stored != NULL;
}

static gboolean
renew_stamp (TolarStore *store, GError **error)
{
  g_autofree char *stamp = dup_present_stamp (store, error);

  return stamp && tolar_store_set_classified_stamp (store, stamp, error);
}

static gboolean
classify_one (TolarStore *store, TolarClassifier *classifier, TolarTransaction *item,
              GError **error)
{
  return !tolar_classify (classifier, item) || tolar_store_save_verdict (store, item, error);
}

static gboolean
classify_by_id (TolarStore *store, TolarClassifier *classifier, gint64 id, GError **error)
{
  g_autoptr (TolarTransaction) item = tolar_store_get_list_row (store, id, error);

  return item && classify_one (store, classifier, item, error);
}

static void
offer_refund (const TolarTransaction *item, gpointer finder)
{
  tolar_refund_finder_offer_refund (finder, item);
}

static void
offer_original (const TolarTransaction *item, gpointer finder)
{
  tolar_refund_finder_offer_original (finder, item);
}

static GArray *
find_refunds (TolarStore *store, TolarDateRange range, GError **error)
{
  g_autoptr (TolarRefundFinder) finder = tolar_refund_finder_new ();
  TolarDateRange earlier = { range.from - TOLAR_DAYS_TO_REFUND, range.to };

  if (!tolar_store_walk_credits_and_reversals (store, range, offer_refund, finder, error) ||
      (tolar_refund_finder_is_seeking (finder) &&
       !tolar_store_walk_days (store, earlier, offer_original, finder, error)))
    return NULL;
  return tolar_refund_finder_list (finder);
}

static gboolean
classify_refunds (TolarStore *store, TolarClassifier *classifier, GArray *refunds, GError **error)
{
  if (!load_refunds (store, classifier, error))
    return FALSE;
  for (guint i = 0; i < refunds->len; i++)
    if (!classify_by_id (store, classifier, g_array_index (refunds, TolarRefund, i).refund_id,
                         error))
      return FALSE;
  return TRUE;
}

/* Finds anew the originals of the refunds in @range. */
static gboolean
settle_refunds (TolarStore *store, TolarDateRange range, GError **error)
{
  g_autoptr (GArray) old = tolar_store_list_refunds (store, range, error);
  g_autoptr (GArray) found = old ? find_refunds (store, range, error) : NULL;

  if (found == NULL || old->len + found->len == 0)
    return found != NULL;

  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);
  g_array_append_vals (old, found->data, found->len);
  /* The second round is for the reversal of a refund. */
  return classifier && tolar_store_replace_refunds (store, range, found, error) &&
         classify_refunds (store, classifier, old, error) &&
         classify_refunds (store, classifier, found, error);
}

static gboolean
settle_changed_refunds (TolarStore *store, gboolean is_everywhere, GError **error)
{
  TolarDateRange days;

  if (!tolar_store_take_changed_days (store, &days) && !is_everywhere)
    return TRUE;
  days.to += TOLAR_DAYS_TO_REFUND;

  gboolean ok = settle_refunds (store, is_everywhere ? TOLAR_ALL_DAYS : days, error);
  tolar_store_take_changed_days (store, &days);
  return ok;
}

static gboolean
classify_all (TolarStore *store, TolarProgress progress, GError **error)
{
  double end = (double) tolar_store_get_next_transaction_id (store);
  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);

  for (gint64 last = 0; classifier;) {
    g_autoptr (GPtrArray) chunk = tolar_store_list_transactions_after (store, last, CHUNK, error);

    if (chunk == NULL || chunk->len == 0)
      return chunk && settle_changed_refunds (store, TRUE, error) && renew_stamp (store, error);
    for (guint i = 0; i < chunk->len; i++) {
      TolarTransaction *item = chunk->pdata[i];

      last = item->id;
      if (!classify_one (store, classifier, item, error))
        return FALSE;
    }
    tolar_progress_tell (progress, (double) last / end);
  }
  return FALSE;
}

gboolean
tolar_classify_all (TolarStore *store, GError **error)
{
  return classify_all (store, TOLAR_NO_PROGRESS, error);
}

gboolean
tolar_classify_changes (TolarStore *store, GError **error)
{
  gboolean is_outdated;

  if (!check_stamp (store, &is_outdated, error))
    return FALSE;
  return is_outdated ? tolar_classify_all (store, error)
                     : settle_changed_refunds (store, FALSE, error);
}

static gboolean
classify_mentions (TolarStore *store, TolarClassifier *classifier, GHashTable *subjects,
                   GError **error)
{
  GHashTableIter iter;
  gpointer subject;

  g_hash_table_iter_init (&iter, subjects);
  while (g_hash_table_iter_next (&iter, &subject, NULL)) {
    g_autoptr (TolarSelection) found =
        tolar_store_select (store, &(TolarFilter){ .search = subject }, 0, NULL, error);

    if (found == NULL)
      return FALSE;
    for (guint i = 0; i < found->ids->len; i++)
      if (!classify_by_id (store, classifier, g_array_index (found->ids, gint64, i), error))
        return FALSE;
  }
  return TRUE;
}

gboolean
tolar_classify_choice (TolarStore *store, TolarTransaction *transaction, gint64 category_id,
                       GError **error)
{
  g_autoptr (GHashTable) subjects = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (TolarClassifier) before = tolar_load_classifier (store, error);
  gboolean was_outdated;

  if (before == NULL || !check_stamp (store, &was_outdated, error))
    return FALSE;
  transaction->is_category_chosen = category_id >= 0;
  transaction->category_id = MAX (category_id, TOLAR_CATEGORY_NONE);
  if (!tolar_store_save_transaction (store, transaction, error))
    return FALSE;
  if (was_outdated)
    return tolar_classify_all (store, error);

  g_autoptr (TolarClassifier) after = tolar_load_classifier (store, error);
  if (after == NULL)
    return FALSE;
  tolar_classifier_list_subjects (before, transaction, subjects);
  tolar_classifier_list_subjects (after, transaction, subjects);
  return classify_one (store, after, transaction, error) &&
         classify_mentions (store, after, subjects, error) &&
         settle_changed_refunds (store, FALSE, error) && renew_stamp (store, error);
}

gboolean
tolar_are_categories_outdated (TolarStore *store)
{
  gboolean is_outdated;

  return check_stamp (store, &is_outdated, NULL) && is_outdated;
}

gboolean
tolar_renew_categories (TolarStore *store, TolarProgress progress, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  return unit && classify_all (store, progress, error) && tolar_unit_commit (unit, error);
}
