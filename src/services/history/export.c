#include "services/history/export.h"

#include <glib/gi18n.h>

#include "core/values/text.h"
#include "formats/export/export.h"
#include "services/figures/natures.h"
#include "services/history/history.h"
#include "services/history/reader.h"
#include "services/workspace-private.h"
#include "store/figures/rates.h"
#include "store/history/categories.h"

#define FLUSH_SIZE 65536

typedef struct {
  TolarReader *reader;
  const TolarExportFormat *format;
  GArray *ids;
  GOutputStream *stream;
  GPtrArray *warnings;
  TolarExport export;
  TolarDateRange span;
} Writer;

static gboolean
flush (Writer *writer, GError **error)
{
  gboolean ok = g_output_stream_write_all (writer->stream, writer->export.out->str,
                                           writer->export.out->len, NULL, NULL, error);

  g_string_truncate (writer->export.out, 0);
  return ok;
}

static TolarTransaction *
get_item (Writer *writer, guint index, GError **error)
{
  return tolar_read_transaction (writer->reader, g_array_index (writer->ids, gint64, index), error);
}

/* The sum of all that is stored, whatever is exported, as of the newest transaction. */
static void
sum_up_balance (TolarAccount *account)
{
  TolarDate newest = tolar_course_get_span (account->course, TOLAR_ALL_DAYS.to).to;
  gint64 sum = (gint64) tolar_course_get_sum (account->course, newest);

  account->balance.booked = tolar_money (MAX (sum, -G_MAXINT64), account->currency);
  account->balance.read_at = newest ? tolar_date_to_noon (newest) : tolar_clock_now ();
}

/* Gives our copy of @account the nearest thing to a booked balance, and warns of it. */
static void
stand_in_for_balance (Writer *writer, TolarAccount *account)
{
  g_autofree char *name =
      g_strconcat (tolar_account_get_number (account), ":", account->currency, NULL);

  if (tolar_money_is_set (account->balance.available)) {
    account->balance.booked = tolar_account_get_balance (account);
    g_ptr_array_add (writer->warnings,
                     g_strdup_printf (_ ("The booked balance of %s is not known, so the file gives "
                                         "the available one."),
                                      name));
    return;
  }
  g_ptr_array_add (writer->warnings,
                   g_strdup_printf (_ ("The balance of %s is not known, so the file gives the sum "
                                       "of its stored transactions."),
                                    name));
  sum_up_balance (account);
}

static void
end_account (Writer *writer, TolarAccount *account)
{
  if (writer->format->needs_balance && !tolar_money_is_set (account->balance.booked))
    stand_in_for_balance (writer, account);
  writer->format->end_account (&writer->export, account);
}

/* Those of @only, or all if it is NULL. */
static gboolean
write_items (Writer *writer, TolarAccount *only, GError **error)
{
  guint n_before = writer->export.n_written;

  for (guint i = 0; i < writer->ids->len; i++) {
    g_autoptr (TolarTransaction) item =
        get_item (writer, writer->format->is_oldest_first ? writer->ids->len - 1 - i : i, error);

    if (item == NULL)
      return FALSE;
    if (only && only->id != item->account_id)
      continue;
    if (only && writer->export.n_written == n_before)
      writer->format->begin_account (&writer->export, only, writer->span);
    writer->format->add (&writer->export,
                         tolar_accounts_get (writer->export.accounts, item->account_id), item);
    writer->export.n_written++;
    if (writer->export.out->len > FLUSH_SIZE && !flush (writer, error))
      return FALSE;
  }
  if (only && writer->export.n_written > n_before)
    end_account (writer, only);
  return TRUE;
}

static TolarDateRange
find_span (Writer *writer)
{
  g_autoptr (TolarTransaction) newest = writer->ids->len ? get_item (writer, 0, NULL) : NULL;
  g_autoptr (TolarTransaction) oldest =
      newest ? get_item (writer, writer->ids->len - 1, NULL) : NULL;

  return oldest ? (TolarDateRange){ oldest->date, newest->date } : (TolarDateRange){ 1, 0 };
}

gboolean
tolar_export (TolarWorkspace *workspace, const TolarSelection *selection, const char *format,
              gboolean wants_balances, GOutputStream *stream, GPtrArray *warnings, GError **error)
{
  Writer writer = { NULL, tolar_export_format_find (format), selection->ids, stream, warnings };

  if (writer.format == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” is not a format. Use csv, ofx, ledger or json."), format);
  if (wants_balances && !writer.format->can_add_balances)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Only the ledger format can add balances."));
  if (wants_balances && !tolar_filter_keeps_days_whole (&selection->filter))
    return tolar_fail (
        error, TOLAR_ERROR_INVALID,
        _ ("Balances need every transaction of a period. Filter only by account and date."));

  g_autoptr (TolarReader) reader = writer.reader = tolar_reader_new (workspace, error);
  g_autoptr (GPtrArray) categories =
      reader ? tolar_store_list_categories (workspace->store, error) : NULL;
  if (categories == NULL || !tolar_decide_natures (workspace->store, categories, error))
    return FALSE;

  writer.span = find_span (&writer);
  GPtrArray *accounts = tolar_reader_get_accounts (reader);
  g_autoptr (GArray) rates = tolar_store_list_rates (workspace->store, NULL, writer.span, error);
  g_autoptr (GHashTable) state = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GString) out = g_string_new (NULL);
  if (rates == NULL)
    return FALSE;

  writer.export = (TolarExport){
    out, accounts, rates, categories, &selection->filter, wants_balances, 0, state
  };
  writer.format->begin (&writer.export);
  for (guint i = 0; i < (writer.format->begin_account ? accounts->len : 1); i++)
    if (!write_items (&writer, writer.format->begin_account ? accounts->pdata[i] : NULL, error))
      return FALSE;
  if (writer.format->end != NULL)
    writer.format->end (&writer.export);
  return flush (&writer, error);
}

gboolean
tolar_export_to_file (TolarWorkspace *workspace, const TolarFilter *filter, const char *format,
                      const char *path, GPtrArray *warnings, GError **error)
{
  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (workspace);
  g_autoptr (TolarSelection) selection = tolar_select (workspace, filter, 0, NULL, error);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GOutputStream) stream =
      selection
          ? G_OUTPUT_STREAM (g_file_replace (file, NULL, FALSE, G_FILE_CREATE_PRIVATE, NULL, error))
          : NULL;

  if (stream == NULL)
    return FALSE;
  if (tolar_export (workspace, selection, format, FALSE, stream, warnings, error))
    return g_output_stream_close (stream, NULL, error);
  tolar_abandon_stream (stream);
  return FALSE;
}
