#include "services/history/import-statements.h"

#include "core/values/text.h"
#include "services/history/categories.h"
#include "services/history/classify.h"
#include "services/history/matcher.h"
#include "services/history/pair-transfers.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/imports.h"
#include "store/history/sources.h"
#include "store/history/statements.h"
#include "store/history/transactions.h"

typedef struct {
  TolarWorkspace *workspace;
  TolarStatementFile *file;
  GPtrArray *owners;
  TolarImport *import;
  const char *source;
} Job;

static guint64
mix (guint64 digest, guint64 value)
{
  digest = (digest ^ value) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  return digest ^ digest >> 29;
}

static guint64
mix_text (guint64 digest, const char *text)
{
  return mix (digest, text ? g_str_hash (text) : 0);
}

/* Gives the items their fingerprints too. */
static gint64
digest_file (const Job *job)
{
  guint64 digest = mix_text (job->file->checksum, job->source);

  for (guint i = 0; i < job->owners->len; i++) {
    const TolarStatement *statement = job->file->statements->pdata[i];

    digest = mix (digest, ((TolarAccount *) job->owners->pdata[i])->id);
    digest = mix (mix (digest, statement->opening_date), statement->closing_date);
    digest = mix (mix (digest, statement->opening.minor), statement->closing.minor);
    digest = mix_text (mix_text (digest, statement->opening.currency), statement->closing.currency);
    for (guint k = 0; k < statement->batch.items->len; k++) {
      TolarTransaction *item = statement->batch.items->pdata[k];

      item->fingerprint = tolar_transaction_hash (item);
      digest = mix_text (mix (digest, item->fingerprint), item->reference);
      digest = mix_text (mix_text (digest, item->note), item->category);
    }
  }
  return (gint64) digest;
}

/* An old hold may linger in a file of later days. */
static TolarDateRange
find_days (const TolarStatement *statement)
{
  TolarDateRange days = tolar_batch_get_span (&statement->batch);
  GPtrArray *items = statement->batch.items;

  if (items->len == 0)
    days.from = days.to = MAX (statement->opening_date, statement->closing_date);
  for (guint i = 0; i < items->len; i++) {
    if (((TolarTransaction *) items->pdata[i])->status == TOLAR_STATUS_BOOKED) {
      days.from = ((TolarTransaction *) items->pdata[i])->date;
      break;
    }
  }
  if (statement->opening_date != TOLAR_DATE_NONE)
    days.from = statement->opening_date;
  /* A period may run on into days that had not yet come. */
  if (statement->closing_date != TOLAR_DATE_NONE)
    days.to = MIN (statement->closing_date, MAX (tolar_date_today (), items->len ? days.to : 0));
  return (TolarDateRange){ MIN (days.from, days.to), days.to };
}

static TolarPeriod
describe (const TolarStatement *statement)
{
  TolarPeriod period = { .days = find_days (statement),
                         .is_period_stated = statement->opening_date && statement->closing_date,
                         .opening = statement->opening,
                         .closing = statement->closing,
                         .adds_up = tolar_statement_adds_up (statement) };
  guint64 first = 0, last = 0;

  for (guint i = 0; i < statement->batch.items->len; i++) {
    const TolarTransaction *item = statement->batch.items->pdata[i];
    guint64 booked = item->status == TOLAR_STATUS_BOOKED ? item->amount.minor : 0;

    first += item->date == period.days.from ? booked : 0;
    last += item->date == period.days.to ? booked : 0;
  }
  period.first_day_sum = (gint64) first;
  period.last_day_sum = (gint64) last;
  return period;
}

static int
compare_listings (gconstpointer a, gconstpointer b)
{
  return ((const TolarListing *) a)->period.days.from -
         ((const TolarListing *) b)->period.days.from;
}

static GArray *
add_statements (const Job *job, const TolarAccount *account, GError **error)
{
  g_autoptr (GArray) listings = g_array_new (FALSE, FALSE, sizeof (TolarListing));

  for (guint i = 0; i < job->owners->len; i++) {
    const TolarStatement *statement = job->file->statements->pdata[i];

    if (job->owners->pdata[i] != account)
      continue;

    TolarListing listing = { describe (statement), statement->batch.items };
    if (listing.period.days.to == TOLAR_DATE_NONE)
      continue;
    if (!tolar_store_add_statement (job->workspace->store, job->import->id, account->id,
                                    job->source, &listing.period, error))
      return NULL;
    g_array_append_val (listings, listing);
  }
  g_array_sort (listings, compare_listings);
  return g_steal_pointer (&listings);
}

/* Tolar's own export has the user's notes and categories. Those made here come first. */
static gboolean
take_annotations (const Job *job, GPtrArray *items, GError **error)
{
  TolarStore *store = job->workspace->store;
  g_autoptr (TolarClassifier) classifier = NULL;

  for (guint i = 0; i < items->len; i++) {
    const TolarTransaction *item = items->pdata[i];

    if (item->note == NULL && item->category == NULL)
      continue;

    g_autoptr (TolarTransaction) stored = tolar_store_get_list_row (store, item->id, error);
    gint64 id = stored && item->category
                    ? tolar_ensure_category (job->workspace, item->category, error)
                    : 0;
    if (stored == NULL || (item->category && id == 0))
      return FALSE;

    gboolean chooses = id != 0 && !stored->is_category_chosen && stored->category_id != id;
    if (!chooses && (stored->note || !item->note))
      continue;
    if (stored->note == NULL)
      stored->note = g_strdup (item->note);
    if (chooses) {
      stored->category_id = id;
      stored->is_category_chosen = TRUE;
    }
    if (classifier == NULL)
      classifier = tolar_load_classifier (store, error);
    if (classifier == NULL)
      return FALSE;
    tolar_classify (classifier, stored);
    if (!tolar_store_save_transaction (store, stored, error))
      return FALSE;
  }
  return TRUE;
}

/* An account's statements are matched as one, or twins in two of them would be taken for one. */
static gboolean
match_account (const Job *job, const TolarAccount *account, GError **error)
{
  g_autoptr (GArray) listings = add_statements (job, account, error);
  g_autoptr (GPtrArray) items = g_ptr_array_new (), added = g_ptr_array_new ();
  TolarSource source = { job->source, job->file->has_firm_references, listings };
  TolarMatchResult result = { .added = added };
  TolarBatch batch = { items };

  if (listings == NULL || listings->len == 0)
    return listings != NULL;
  for (guint i = 0; i < listings->len; i++)
    g_ptr_array_extend (items, g_array_index (listings, TolarListing, i).items, NULL, NULL);
  batch.complete = tolar_batch_get_span (&batch);
  if (!tolar_match_batch (job->workspace->store, account->id, &source, &batch, &result, error))
    return FALSE;
  job->import->n_new += added->len;
  job->import->n_known += result.n_known;
  job->import->n_in_doubt += result.n_in_doubt;
  return take_annotations (job, items, error);
}

static gboolean
match_file (const Job *job, GPtrArray *accounts, gint64 digest, GError **error)
{
  g_autofree char *name = g_filename_display_basename (job->import->path);
  TolarImportRecord record = { 0, name, tolar_clock_now (), .digest = digest };

  if (!tolar_store_save_import (job->workspace->store, &record, error))
    return FALSE;
  job->import->id = record.id;
  for (guint i = 0; i < accounts->len; i++)
    if (!match_account (job, accounts->pdata[i], error))
      return FALSE;
  record.n_added = job->import->n_new;
  return tolar_store_save_import (job->workspace->store, &record, error);
}

static gboolean
add_account (TolarStore *store, TolarAccount *account, GError **error)
{
  if (account->iban == NULL)
    return tolar_store_save_own_account (store, account, error);
  /* What was paid to it before is now a transfer. */
  return tolar_store_save_account (store, account, error) &&
         tolar_pair_transfers (store, TOLAR_ALL_DAYS, error);
}

gboolean
tolar_import_statements (TolarWorkspace *workspace, TolarStatementFile *file, GPtrArray *owners,
                         TolarImport *import, GError **error)
{
  g_autofree char *source = g_strconcat (TOLAR_FILE_SOURCE, file->source, NULL);
  g_autoptr (GPtrArray) accounts = g_ptr_array_new ();
  Job job = { workspace, file, owners, import, source };

  for (guint i = 0; i < owners->len; i++) {
    TolarAccount *account = owners->pdata[i];

    if (g_ptr_array_find (accounts, account, NULL))
      continue;
    if (account->id == 0 && !add_account (workspace->store, account, error))
      return FALSE;
    g_ptr_array_add (accounts, account);
    g_ptr_array_add (import->accounts, g_strdup_printf ("%s %s", tolar_account_get_number (account),
                                                        account->currency));
  }

  gint64 digest = digest_file (&job);
  if (!tolar_store_has_import (workspace->store, digest))
    return match_file (&job, accounts, digest, error);
  for (guint i = 0; i < owners->len; i++)
    import->n_known += ((TolarStatement *) file->statements->pdata[i])->batch.items->len;
  return TRUE;
}
