/* Each rule runs over the whole batch before the next, weaker one, so that a weak match never
 * displaces a strong one. Every pairing is one to one, which is what keeps twins two. */

#include "services/history/pairing.h"

#include <string.h>

#include "core/values/text.h"

#define DAYS_TO_BOOKING 14
#define DAYS_BOOKED_EARLY 3
#define DAYS_OF_DRIFT 5
#define MIN_WORD_LENGTH 3

typedef struct {
  TolarTransaction *transaction;
  gboolean is_taken;
} Candidate;

typedef struct {
  const TolarBatch *batch;
  gboolean has_firm_references;
  GArray *candidates; /* by amount, then date */
  GArray *pairs;
  gboolean has_repeated_references;
} Pairing;

typedef gboolean (*Rule) (const Pairing *pairing, const TolarTransaction *stored,
                          const TolarTransaction *incoming);

/* Folded words, with a space before each. */
static char *
dup_words (const char *text)
{
  g_autofree char *clean = tolar_text_to_words (text);

  return g_strconcat (" ", clean ? clean : text, NULL);
}

/* Banks cut names short, and add a branch or a town to them. */
static TolarLikeness
compare_texts (const char *one, const char *other)
{
  g_autofree char *a = dup_words (one), *b = dup_words (other);
  gsize first_word = 1 + strcspn (a + 1, " ");

  if (g_str_equal (a, b) ||
      (MIN (strlen (a), strlen (b)) > MIN_WORD_LENGTH && (strstr (a, b) || strstr (b, a))))
    return TOLAR_PARTY_SAME;
  return first_word > MIN_WORD_LENGTH && strncmp (a, b, first_word) == 0 ? TOLAR_PARTY_UNCLEAR
                                                                         : TOLAR_PARTY_DIFFERENT;
}

static gboolean
accounts_differ (const TolarTransaction *a, const TolarTransaction *b)
{
  return a->counterparty_account && b->counterparty_account &&
         !g_str_equal (a->counterparty_account, b->counterparty_account);
}

static gboolean
is_named_in_text (const TolarTransaction *named, const TolarTransaction *other)
{
  const char *name = named->counterparty_name;

  return name &&
         ((other->message && compare_texts (name, other->message) == TOLAR_PARTY_SAME) ||
          (other->description && compare_texts (name, other->description) == TOLAR_PARTY_SAME));
}

TolarLikeness
tolar_compare_parties (const TolarTransaction *a, const TolarTransaction *b)
{
  gboolean both_have_vs = *a->symbols.vs && *b->symbols.vs;
  gboolean has_same_vs = both_have_vs && g_str_equal (a->symbols.vs, b->symbols.vs);

  if (a->counterparty_account && b->counterparty_account)
    return accounts_differ (a, b) || both_have_vs != has_same_vs ? TOLAR_PARTY_DIFFERENT
                                                                 : TOLAR_PARTY_SAME;
  if (a->counterparty_name && b->counterparty_name)
    return compare_texts (a->counterparty_name, b->counterparty_name);
  if (is_named_in_text (a, b) || is_named_in_text (b, a))
    return TOLAR_PARTY_SAME;
  if (a->message && b->message && !a->counterparty_name && !b->counterparty_name)
    return MAX (compare_texts (a->message, b->message),
                has_same_vs ? TOLAR_PARTY_UNCLEAR : TOLAR_PARTY_DIFFERENT);
  return has_same_vs ? TOLAR_PARTY_SAME : TOLAR_PARTY_UNCLEAR;
}

static gboolean
has_same_reference (const TolarTransaction *a, const TolarTransaction *b)
{
  return a->reference && g_strcmp0 (a->reference, b->reference) == 0;
}

static gboolean
references_conflict (const Pairing *pairing, const TolarTransaction *a, const TolarTransaction *b)
{
  return pairing->has_firm_references && a->reference && b->reference && !has_same_reference (a, b);
}

static gboolean
are_booked (const TolarTransaction *a, const TolarTransaction *b)
{
  return a->status == TOLAR_STATUS_BOOKED && b->status == TOLAR_STATUS_BOOKED;
}

/* If such a one is still unpaired, the source lists it in some other form. */
static gboolean
is_missed (const Pairing *pairing, const TolarTransaction *stored, const TolarTransaction *incoming)
{
  return are_booked (stored, incoming) &&
         tolar_date_range_contains (pairing->batch->complete, stored->date);
}

static gboolean
is_from_elsewhere (const TolarTransaction *stored)
{
  return stored->fingerprint == 0;
}

gboolean
tolar_can_follow (const TolarTransaction *pending, const TolarTransaction *booked)
{
  return booked->date >= pending->date - DAYS_BOOKED_EARLY &&
         booked->date <= pending->date + DAYS_TO_BOOKING;
}

static gboolean
is_unchanged (const Pairing *pairing, const TolarTransaction *stored,
              const TolarTransaction *incoming)
{
  return stored->fingerprint == incoming->fingerprint &&
         g_strcmp0 (stored->reference, incoming->reference) == 0 &&
         stored->status != TOLAR_STATUS_WITHDRAWN;
}

static gboolean
has_new_reference (const Pairing *pairing, const TolarTransaction *stored,
                   const TolarTransaction *incoming)
{
  return stored->fingerprint == incoming->fingerprint && stored->status != TOLAR_STATUS_WITHDRAWN &&
         !references_conflict (pairing, stored, incoming);
}

static gboolean
is_pending_by_reference (const Pairing *pairing, const TolarTransaction *stored,
                         const TolarTransaction *incoming)
{
  return stored->status != TOLAR_STATUS_BOOKED && has_same_reference (stored, incoming) &&
         ((stored->date == incoming->date && !pairing->has_repeated_references) ||
          tolar_compare_parties (stored, incoming) != TOLAR_PARTY_DIFFERENT);
}

/* References may repeat, so one counts first only where nothing speaks against it. */
static gboolean
is_surely_pending_by_reference (const Pairing *pairing, const TolarTransaction *stored,
                                const TolarTransaction *incoming)
{
  return is_pending_by_reference (pairing, stored, incoming) &&
         (!incoming->value_date || incoming->value_date == stored->date) &&
         tolar_compare_parties (stored, incoming) != TOLAR_PARTY_DIFFERENT;
}

static gboolean
was_corrected (const Pairing *pairing, const TolarTransaction *stored,
               const TolarTransaction *incoming)
{
  return are_booked (stored, incoming) && has_same_reference (stored, incoming) &&
         (stored->date == incoming->date
              ? is_missed (pairing, stored, incoming) || !accounts_differ (stored, incoming)
              : is_missed (pairing, stored, incoming) &&
                    tolar_compare_parties (stored, incoming) != TOLAR_PARTY_DIFFERENT);
}

static gboolean
is_same_day_and_party (const Pairing *pairing, const TolarTransaction *stored,
                       const TolarTransaction *incoming)
{
  return is_missed (pairing, stored, incoming) && stored->date == incoming->date &&
         !references_conflict (pairing, stored, incoming) &&
         tolar_compare_parties (stored, incoming) == TOLAR_PARTY_SAME;
}

static gboolean
is_pending_of (const TolarTransaction *stored, const TolarTransaction *incoming, TolarStatus status,
               TolarLikeness likeness)
{
  return stored->status == status && tolar_can_follow (stored, incoming) &&
         tolar_compare_parties (stored, incoming) >= likeness;
}

/* A card payment is booked later, but keeps the day of the purchase as its value date. */
static gboolean
is_pending_of_that_day (const Pairing *pairing, const TolarTransaction *stored,
                        const TolarTransaction *incoming)
{
  return stored->status != TOLAR_STATUS_BOOKED &&
         stored->date == (incoming->value_date ? incoming->value_date : incoming->date) &&
         tolar_compare_parties (stored, incoming) == TOLAR_PARTY_SAME;
}

static gboolean
is_pending_by_party (const Pairing *pairing, const TolarTransaction *stored,
                     const TolarTransaction *incoming)
{
  return is_pending_of (stored, incoming, TOLAR_STATUS_PENDING, TOLAR_PARTY_SAME);
}

static gboolean
is_withdrawn_by_party (const Pairing *pairing, const TolarTransaction *stored,
                       const TolarTransaction *incoming)
{
  return is_pending_of (stored, incoming, TOLAR_STATUS_WITHDRAWN, TOLAR_PARTY_SAME) &&
         (incoming->status == TOLAR_STATUS_BOOKED || stored->date == incoming->date);
}

static gboolean
is_pending_by_amount (const Pairing *pairing, const TolarTransaction *stored,
                      const TolarTransaction *incoming)
{
  return is_pending_of (stored, incoming, TOLAR_STATUS_PENDING, TOLAR_PARTY_UNCLEAR);
}

/* Two sources name one party in ways that have nothing in common; only accounts can be compared. */
static gboolean
is_same_day (const Pairing *pairing, const TolarTransaction *stored,
             const TolarTransaction *incoming)
{
  return is_missed (pairing, stored, incoming) && stored->date == incoming->date &&
         !references_conflict (pairing, stored, incoming) &&
         (is_from_elsewhere (stored)
              ? !accounts_differ (stored, incoming)
              : tolar_compare_parties (stored, incoming) != TOLAR_PARTY_DIFFERENT);
}

static gboolean
is_dated_otherwise (const Pairing *pairing, const TolarTransaction *stored,
                    const TolarTransaction *incoming)
{
  gboolean has_same_value_date = stored->value_date && stored->value_date == incoming->value_date;

  return is_from_elsewhere (stored) && are_booked (stored, incoming) &&
         (has_same_value_date || is_missed (pairing, stored, incoming)) &&
         tolar_compare_parties (stored, incoming) == TOLAR_PARTY_SAME;
}

/* An older file still shows as pending what is booked by now. */
static gboolean
is_booked_since (const Pairing *pairing, const TolarTransaction *stored,
                 const TolarTransaction *incoming)
{
  return !pairing->batch->has_all_pending && incoming->status == TOLAR_STATUS_PENDING &&
         stored->status == TOLAR_STATUS_BOOKED && tolar_can_follow (incoming, stored) &&
         tolar_compare_parties (stored, incoming) == TOLAR_PARTY_SAME;
}

static gboolean
is_doubtful (const Pairing *pairing, const TolarTransaction *stored,
             const TolarTransaction *incoming)
{
  return is_missed (pairing, stored, incoming) &&
         (stored->date == incoming->date ||
          tolar_compare_parties (stored, incoming) != TOLAR_PARTY_DIFFERENT);
}

static const struct {
  Rule rule;
  int reach; /* days on either side */
} rules[] = {
  { is_unchanged, DAYS_OF_DRIFT },
  { has_new_reference, DAYS_OF_DRIFT },
  { is_surely_pending_by_reference, TOLAR_PAIRING_REACH },
  { was_corrected, DAYS_TO_BOOKING },
  { is_same_day_and_party, 0 },
  { is_pending_of_that_day, TOLAR_PAIRING_REACH },
  { is_pending_by_reference, TOLAR_PAIRING_REACH },
  { is_pending_by_party, DAYS_TO_BOOKING },
  { is_same_day, 0 },
  { is_withdrawn_by_party, DAYS_TO_BOOKING },
  { is_pending_by_amount, DAYS_TO_BOOKING },
  { is_dated_otherwise, DAYS_OF_DRIFT },
  { is_booked_since, DAYS_TO_BOOKING },
};

static int
compare_keys (const TolarTransaction *transaction, gint64 amount, TolarDate date)
{
  if (transaction->amount.minor != amount)
    return transaction->amount.minor < amount ? -1 : 1;
  return transaction->date - date;
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  const TolarTransaction *other = ((const Candidate *) b)->transaction;

  return compare_keys (((const Candidate *) a)->transaction, other->amount.minor, other->date);
}

static guint
find_first (GArray *candidates, gint64 amount, TolarDate date)
{
  guint low = 0, high = candidates->len;

  while (low < high) {
    guint middle = low + (high - low) / 2;

    if (compare_keys (g_array_index (candidates, Candidate, middle).transaction, amount, date) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void
take (TolarPair *pair, Candidate *candidate)
{
  pair->stored = candidate->transaction;
  candidate->is_taken = TRUE;
}

/* The oldest item takes the oldest candidate that fits, which keeps a run of equal payments in
 * order. */
static void
apply_rule (Pairing *pairing, Rule rule, int reach)
{
  for (guint i = 0; i < pairing->pairs->len; i++) {
    TolarPair *pair = &g_array_index (pairing->pairs, TolarPair, i);
    const TolarTransaction *incoming = pair->incoming;

    if (pair->stored != NULL)
      continue;
    for (guint k = find_first (pairing->candidates, incoming->amount.minor, incoming->date - reach);
         k < pairing->candidates->len; k++) {
      Candidate *candidate = &g_array_index (pairing->candidates, Candidate, k);

      if (compare_keys (candidate->transaction, incoming->amount.minor, incoming->date + reach) > 0)
        break;
      if (!candidate->is_taken && rule (pairing, candidate->transaction, incoming)) {
        take (pair, candidate);
        pair->is_in_doubt = rule == is_doubtful;
        break;
      }
    }
  }
}

static gboolean
has_new_amount_by_reference (const Pairing *pairing, const TolarTransaction *stored,
                             const TolarTransaction *incoming)
{
  return has_same_reference (stored, incoming) &&
         tolar_compare_parties (stored, incoming) != TOLAR_PARTY_DIFFERENT;
}

static gboolean
has_new_amount_by_party (const Pairing *pairing, const TolarTransaction *stored,
                         const TolarTransaction *incoming)
{
  /* Another pending item of another day is another purchase. */
  return (incoming->status == TOLAR_STATUS_BOOKED || incoming->date == stored->date) &&
         tolar_compare_parties (stored, incoming) == TOLAR_PARTY_SAME;
}

/* A file may hold only some of the days, so there a new amount must be near the old. */
static gboolean
is_near_amount (const TolarTransaction *pending, const TolarTransaction *booked)
{
  gint64 held = ABS (pending->amount.minor), paid = ABS (booked->amount.minor);

  return ABS (paid - held) <= held / 3;
}

static gboolean
is_tipped (const Pairing *pairing, const TolarTransaction *stored, const TolarTransaction *incoming)
{
  const TolarTransaction *pending = stored->status == TOLAR_STATUS_BOOKED ? incoming : stored;
  const TolarTransaction *booked = pending == stored ? incoming : stored;

  return pending->status != TOLAR_STATUS_BOOKED && booked->status == TOLAR_STATUS_BOOKED &&
         tolar_can_follow (pending, booked) && is_near_amount (pending, booked) &&
         is_pending_of_that_day (pairing, pending, booked);
}

/* The only unpaired item that @rule lets @pending have become, or NULL. */
static TolarPair *
find_only (Pairing *pairing, const TolarTransaction *pending, Rule rule)
{
  TolarPair *found = NULL;

  for (guint i = 0; i < pairing->pairs->len; i++) {
    TolarPair *pair = &g_array_index (pairing->pairs, TolarPair, i);
    const TolarTransaction *incoming = pair->incoming;

    if (pair->stored || !tolar_can_follow (pending, incoming) ||
        (incoming->amount.minor < 0) != (pending->amount.minor < 0) ||
        !rule (pairing, pending, incoming))
      continue;
    if (found != NULL)
      return NULL;
    found = pair;
  }
  return found;
}

/* A tip, a fuel pump or an exchange rate changes the amount before it is booked. */
static void
pair_new_amounts (Pairing *pairing, Rule rule)
{
  for (guint k = 0; k < pairing->candidates->len; k++) {
    Candidate *candidate = &g_array_index (pairing->candidates, Candidate, k);
    TolarPair *pair = !candidate->is_taken && candidate->transaction->status == TOLAR_STATUS_PENDING
                          ? find_only (pairing, candidate->transaction, rule)
                          : NULL;

    if (pair != NULL)
      take (pair, candidate);
  }
}

/* The same when the file with the hold comes second. */
static void
pair_old_amounts (Pairing *pairing)
{
  for (guint i = 0; i < pairing->pairs->len; i++) {
    TolarPair *pair = &g_array_index (pairing->pairs, TolarPair, i);
    Candidate *found = NULL;
    guint count = 0;

    if (pair->stored || pair->incoming->status == TOLAR_STATUS_BOOKED)
      continue;
    for (guint k = 0; k < pairing->candidates->len; k++) {
      Candidate *candidate = &g_array_index (pairing->candidates, Candidate, k);

      if (!candidate->is_taken &&
          (candidate->transaction->amount.minor < 0) == (pair->incoming->amount.minor < 0) &&
          is_tipped (pairing, candidate->transaction, pair->incoming)) {
        found = candidate;
        count++;
      }
    }
    if (count == 1)
      take (pair, found);
  }
}

static int
compare_pairs (gconstpointer a, gconstpointer b)
{
  return ((const TolarPair *) a)->incoming->date - ((const TolarPair *) b)->incoming->date;
}

/* Within a day, the source's order is kept, whichever way it runs. */
static GArray *
list_oldest_first (GPtrArray *items)
{
  GArray *pairs = g_array_sized_new (FALSE, FALSE, sizeof (TolarPair), items->len);
  TolarTransaction **all = (TolarTransaction **) items->pdata;
  gboolean is_newest_first = items->len > 0 && all[0]->date > all[items->len - 1]->date;

  for (guint i = 0; i < items->len; i++) {
    TolarPair pair = { all[is_newest_first ? items->len - 1 - i : i] };
    g_array_append_val (pairs, pair);
  }
  g_array_sort (pairs, compare_pairs);
  return pairs;
}

static gboolean
repeats_references (GPtrArray *items)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < items->len; i++) {
    char *reference = ((TolarTransaction *) items->pdata[i])->reference;

    if (reference && !g_hash_table_add (seen, reference))
      return TRUE;
  }
  return FALSE;
}

GArray *
tolar_pair (const TolarBatch *batch, GPtrArray *stored, gboolean has_firm_references)
{
  g_autoptr (GArray) candidates = g_array_sized_new (FALSE, FALSE, sizeof (Candidate), stored->len);
  Pairing pairing = { batch, has_firm_references, candidates, list_oldest_first (batch->items),
                      stored->len > 0 && repeats_references (batch->items) };

  for (guint i = 0; i < stored->len; i++) {
    Candidate candidate = { stored->pdata[i] };
    g_array_append_val (candidates, candidate);
  }
  g_array_sort (candidates, compare_candidates);

  for (gsize i = 0; i < G_N_ELEMENTS (rules); i++)
    apply_rule (&pairing, rules[i].rule, rules[i].reach);
  if (batch->has_all_pending) {
    pair_new_amounts (&pairing, has_new_amount_by_reference);
    pair_new_amounts (&pairing, is_pending_of_that_day);
    pair_new_amounts (&pairing, has_new_amount_by_party);
  } else {
    pair_new_amounts (&pairing, is_tipped);
    pair_old_amounts (&pairing);
  }
  apply_rule (&pairing, is_doubtful, DAYS_OF_DRIFT);
  return pairing.pairs;
}
