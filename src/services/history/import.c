#include "services/history/import.h"

#include <glib/gi18n.h>

#include "core/values/text.h"
#include "formats/payments/payment-reader.h"
#include "formats/statements/statement-reader.h"
#include "services/history/classify.h"
#include "services/history/import-account.h"
#include "services/history/import-statements.h"
#include "services/history/merge.h"
#include "services/history/pair-transfers.h"
#include "services/payments/linking.h"
#include "services/payments/outbox-private.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/imports.h"
#include "store/history/sources.h"
#include "store/history/statements.h"
#include "store/history/transactions.h"
#include "store/payments/orders.h"

typedef struct {
  TolarStore *store;
  TolarImport *import;
  TolarStatementFile *file;
  GPtrArray *accounts; /* all of them, stored or new */
  GPtrArray *owners;   /* for each statement, its element of those */
} Job;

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
  job->file->checksum = ok ? g_bytes_hash (contents) : 0;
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

static gboolean
store_file (TolarWorkspace *workspace, Job *job, GError **error)
{
  return tolar_import_statements (workspace, job->file, job->owners, job->import, error) &&
         (!job->import->columns || !job->file->headings ||
          tolar_store_save_columns (job->store, job->file->headings, job->import->columns, error));
}

static gboolean
run_import (TolarWorkspace *workspace, TolarImport *import, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarStatementFile) file = tolar_statement_file_new ();
  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, error);
  g_autoptr (GPtrArray) owners = g_ptr_array_new ();
  Job job = { store, import, file, accounts, owners };

  return accounts &&
         (!read_file (&job, &import->error) || !resolve_accounts (&job, &import->error) ||
          store_file (workspace, &job, error));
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
    if (!run_import (workspace, imports->pdata[i], error))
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

/* What stays is as if the import had never been made. */
static gboolean
rework_rest (TolarStore *store, GArray *ids, GArray *spans, GError **error)
{
  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);

  for (guint i = 0; classifier && i < ids->len; i++) {
    gint64 id = g_array_index (ids, gint64, i);

    if (!tolar_store_prune_versions (store, id, error) ||
        !tolar_merge_versions (store, classifier, id, FALSE, error))
      return FALSE;
  }
  for (guint i = 0; classifier && i < spans->len; i++) {
    TolarImportSpan span = g_array_index (spans, TolarImportSpan, i);

    if (!tolar_store_revive_pending (store, span.account_id, error) ||
        !tolar_store_expire_pending (store, span.account_id, error) ||
        !tolar_store_order_days (store, span.account_id, span.days, error) ||
        !tolar_pair_transfers (store, span.days, error))
      return FALSE;
  }
  return classifier != NULL;
}

gboolean
tolar_undo_import (TolarWorkspace *workspace, gint64 id, guint *out_n_removed, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);
  g_autoptr (GArray) spans = unit ? tolar_store_list_import_spans (store, id, error) : NULL;
  g_autoptr (GArray) kept =
      spans ? tolar_store_undo_import (store, id, out_n_removed, error) : NULL;

  /* What was paid to an account that goes is no transfer any more. */
  return kept && rework_rest (store, kept, spans, error) &&
         tolar_store_purge_drafts (store, tolar_clock_now (), error) &&
         tolar_store_delete_unused_accounts (store, error) &&
         tolar_link_orders (store, TOLAR_NO_NEWS, error) && tolar_classify_all (store, error) &&
         tolar_unit_commit (unit, error);
}

gboolean
tolar_holds_payments (GBytes *contents)
{
  return tolar_payment_file_sniff (contents);
}
