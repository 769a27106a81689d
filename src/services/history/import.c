#include "services/history/import.h"

#include <glib/gi18n.h>

#include "core/values/text.h"
#include "formats/payments/payment-reader.h"
#include "formats/statements/statement-reader.h"
#include "services/history/classify.h"
#include "services/history/import-account.h"
#include "services/history/matcher.h"
#include "services/history/pair-transfers.h"
#include "services/payments/linking.h"
#include "services/payments/outbox-private.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/imports.h"
#include "store/history/transactions.h"
#include "store/payments/orders.h"

typedef struct {
  TolarStore *store;
  TolarImport *import;
  TolarStatementFile *file;
  GPtrArray *accounts; /* all of them, stored or new */
  GPtrArray *owners;   /* for each statement, its element of those */
} Job;

TolarImport *
tolar_import_new (const char *path, const char *account, const char *columns)
{
  TolarImport *import = g_new0 (TolarImport, 1);

  import->path = g_strdup (path);
  import->account = g_strdup (account);
  import->columns = g_strdup (columns);
  import->accounts = g_ptr_array_new_with_free_func (g_free);
  import->warnings = g_ptr_array_new_with_free_func (g_free);
  return import;
}

void
tolar_import_free (TolarImport *import)
{
  g_free (import->path);
  g_free (import->account);
  g_free (import->columns);
  g_free (import->format);
  g_clear_error (&import->error);
  g_ptr_array_unref (import->accounts);
  g_ptr_array_unref (import->warnings);
  g_clear_pointer (&import->sample, g_ptr_array_unref);
  g_clear_pointer (&import->used_columns, g_byte_array_unref);
  g_free (import);
}

static char *
choose_columns (const char *headings, gpointer data)
{
  Job *job = data;

  return job->import->columns ? g_strdup (job->import->columns)
                              : tolar_store_dup_columns (job->store, headings);
}

static gboolean
read_file (Job *job, GError **error)
{
  g_autoptr (GBytes) contents = tolar_read_user_file (job->import->path, error);

  job->file->choose_columns = choose_columns;
  job->file->choose_data = job;

  gboolean ok = contents && tolar_statement_file_read (job->file, contents, error);
  job->import->format = g_strdup (job->file->format);
  job->import->sample = g_steal_pointer (&job->file->sample);
  job->import->used_columns = g_steal_pointer (&job->file->columns);
  job->import->are_columns_guessed = job->file->are_columns_guessed;
  return ok;
}

static gboolean
resolve_accounts (Job *job, GError **error)
{
  for (guint i = 0; i < job->file->statements->len; i++) {
    TolarStatement *statement = job->file->statements->pdata[i];
    TolarAccount *account =
        tolar_resolve_account (job->file, statement, job->import->account, job->accounts, error);

    job->import->needs_account = account == NULL;
    if (account == NULL)
      return FALSE;
    g_ptr_array_add (job->owners, account);
    if (!statement->closing_date)
      statement->closing_date = tolar_batch_get_span (&statement->batch).to;
    if (!tolar_statement_adds_up (statement))
      g_ptr_array_add (job->file->warnings,
                       g_strdup_printf (_ ("The entries of %s do not lead from its opening balance "
                                           "to its closing one. The file may be incomplete."),
                                        tolar_account_get_number (account)));
  }
  g_ptr_array_extend (job->import->warnings, job->file->warnings, (GCopyFunc) (GCallback) g_strdup,
                      NULL);
  return TRUE;
}

/* An account's statements are matched as one, or twins in two of them would be taken for one. */
static gboolean
match_account (Job *job, guint first, GError **error)
{
  TolarAccount *account = job->owners->pdata[first];
  TolarBatch *batch = &((TolarStatement *) job->file->statements->pdata[first])->batch;
  g_autofree char *source = g_strconcat (TOLAR_FILE_SOURCE, job->file->source, NULL);
  g_autoptr (GPtrArray) added = g_ptr_array_new ();
  TolarMatchResult result = { .added = added };
  gboolean is_new = account->id == 0;

  for (guint i = first + 1; i < job->owners->len; i++) {
    TolarBatch *more = &((TolarStatement *) job->file->statements->pdata[i])->batch;

    if (job->owners->pdata[i] == account)
      g_ptr_array_extend_and_steal (batch->items, g_steal_pointer (&more->items));
  }
  batch->complete = tolar_batch_get_span (batch);
  if ((is_new && !tolar_store_save_account (job->store, account, error)) ||
      !tolar_match_batch (job->store, account->id,
                          &(TolarSource){ source, FALSE, job->file->has_firm_references }, batch,
                          &result, error))
    return FALSE;

  g_ptr_array_add (
      job->import->accounts,
      g_strdup_printf ("%s %s", tolar_account_get_number (account), account->currency));
  job->import->n_new += added->len;
  job->import->n_known += result.n_known;
  job->import->n_in_doubt += result.n_in_doubt;
  return tolar_pair_transfers (job->store, is_new ? TOLAR_ALL_DAYS : batch->complete, error);
}

static gboolean
record_import (Job *job, GError **error)
{
  g_autofree char *name = g_filename_display_basename (job->import->path);
  TolarImportRecord record = { 0, name, tolar_clock_now (), job->import->n_new };

  if (!tolar_store_add_import (job->store, &record, error))
    return FALSE;
  job->import->id = record.id;
  for (guint i = 0; i < job->owners->len; i++) {
    const TolarStatement *statement = job->file->statements->pdata[i];

    if (statement->batch.items &&
        !tolar_store_add_import_items (job->store, record.id, statement->batch.items, error))
      return FALSE;
    if (tolar_money_is_set (statement->closing) && statement->closing_date &&
        !tolar_store_add_import_balance (
            job->store, record.id, ((TolarAccount *) job->owners->pdata[i])->id,
            MIN (statement->closing_date, tolar_date_today ()), statement->closing, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
store_file (Job *job, GError **error)
{
  gboolean has_new_account = FALSE;

  for (guint i = 0; i < job->owners->len; i++) {
    has_new_account |= ((TolarAccount *) job->owners->pdata[i])->id == 0;
    if (((TolarStatement *) job->file->statements->pdata[i])->batch.items &&
        !match_account (job, i, error))
      return FALSE;
  }
  if (job->import->columns && job->file->headings &&
      !tolar_store_save_columns (job->store, job->file->headings, job->import->columns, error))
    return FALSE;
  return (job->import->n_new == 0 && !has_new_account) || record_import (job, error);
}

static gboolean
run_import (TolarStore *store, TolarImport *import, GError **error)
{
  g_autoptr (TolarStatementFile) file = tolar_statement_file_new ();
  g_autoptr (GPtrArray) accounts = tolar_store_list_accounts (store, error);
  g_autoptr (GPtrArray) owners = g_ptr_array_new ();
  Job job = { store, import, file, accounts, owners };

  return accounts && (!read_file (&job, &import->error) ||
                      !resolve_accounts (&job, &import->error) || store_file (&job, error));
}

gboolean
tolar_run_imports (TolarWorkspace *workspace, GPtrArray *imports, gboolean is_preview,
                   GError **error)
{
  if (!is_preview)
    tolar_outbox_recover (workspace);

  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);
  gint64 first_new_id = unit ? tolar_store_get_next_transaction_id (workspace->store) : 0;

  for (guint i = 0; unit && i < imports->len; i++)
    if (!run_import (workspace->store, imports->pdata[i], error))
      return FALSE;
  return unit && (is_preview || (tolar_link_orders (workspace->store, first_new_id, error) &&
                                 tolar_classify_changes (workspace->store, error) &&
                                 tolar_unit_commit (unit, error)));
}

GPtrArray *
tolar_list_imports (TolarWorkspace *workspace, GError **error)
{
  return tolar_store_list_imports (workspace->store, error);
}

gboolean
tolar_undo_import (TolarWorkspace *workspace, gint64 id, guint *out_n_removed, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (workspace->store, error);

  /* What was paired with a removed transaction is no transfer any more. */
  return unit && tolar_store_purge_drafts (workspace->store, tolar_clock_now (), error) &&
         tolar_store_undo_import (workspace->store, id, out_n_removed, error) &&
         tolar_link_orders (workspace->store, TOLAR_NO_NEWS, error) &&
         tolar_classify_all (workspace->store, error) && tolar_unit_commit (unit, error);
}

gboolean
tolar_holds_payments (GBytes *contents)
{
  return tolar_payment_file_sniff (contents);
}
