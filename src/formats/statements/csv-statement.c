#include "formats/statements/csv-statement.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"
#include "formats/decode.h"
#include "formats/statements/csv-balances.h"
#include "formats/statements/csv-preamble.h"
#include "formats/statements/csv-row.h"

#define MAX_ACCOUNTS 500

typedef struct {
  TolarStatement *statement;
  GArray *rows; /* of TolarBalanceRow */
} Part;

typedef struct {
  TolarStatementFile *file;
  const TolarCsvLayout *layout;
  TolarSpelling spelling;
  GPtrArray *parts;
  GHashTable *parts_by_key; /* by statement, currency and own account */
  guint n_cells;            /* of the row before */
  int short_line;           /* of the row before, if it had fewer cells than those before it */
  gboolean has_lost_digits;
} Reader;

static gboolean
learn_spelling (const TolarTableRow *cells, gpointer data, GError **error)
{
  static const TolarColumn amounts[] = { TOLAR_COLUMN_AMOUNT, TOLAR_COLUMN_DEBIT,
                                         TOLAR_COLUMN_CREDIT, TOLAR_COLUMN_BALANCE };
  Reader *reader = data;
  TolarCsvRow row = { cells, reader->layout };
  const char *date = tolar_csv_row_get (&row, TOLAR_COLUMN_DATE);

  if (cells->line < reader->layout->first_line)
    return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS (amounts); i++)
    tolar_spelling_learn_amount (&reader->spelling, tolar_csv_row_get (&row, amounts[i]));
  tolar_spelling_learn_date (&reader->spelling, date);
  tolar_spelling_learn_date (&reader->spelling, tolar_csv_row_get (&row, TOLAR_COLUMN_VALUE_DATE));

  gsize digits = strspn (date, G_CSET_DIGITS);
  return reader->spelling.decimal_mark == 0 ||
         !(reader->spelling.day_order != TOLAR_DAYS_UNKNOWN || digits == 4 || date[digits] == '.');
}

static TolarStatement *
add_statement (Reader *reader)
{
  TolarStatement *statement = tolar_statement_file_add (reader->file);

  g_strlcpy (statement->bank_code, tolar_text_or (reader->layout->bank_code, ""),
             sizeof statement->bank_code);
  tolar_preamble_read_account (reader->layout->preamble, statement);
  return statement;
}

static void
free_part (gpointer data)
{
  Part *part = data;

  g_array_unref (part->rows);
  g_free (part);
}

/* Where each row repeats what other layouts have above the table. */
static void
read_period_from_row (const TolarCsvRow *row, TolarStatement *statement)
{
  g_autoptr (GPtrArray) pairs = g_ptr_array_new_with_free_func (g_free);
  GStrv headings = row->layout->sample->pdata[0];

  for (guint i = 0; headings[i] && i < row->cells->n_cells; i++) {
    const char *pair[] = { headings[i], row->cells->cells[i], NULL };

    g_ptr_array_add (pairs, g_memdup2 (pair, sizeof pair));
  }
  tolar_preamble_read_period (pairs, row->spelling, statement);
}

static Part *
new_part (Reader *reader, const TolarCsvRow *row, const char *own, const char *currency)
{
  Part *part = g_new0 (Part, 1);

  part->statement = add_statement (reader);
  part->rows = g_array_new (FALSE, FALSE, sizeof (TolarBalanceRow));
  g_ptr_array_add (reader->parts, part);
  if (own != NULL) {
    g_clear_pointer (&part->statement->number, g_free);
    g_clear_pointer (&part->statement->iban, g_free);
    tolar_statement_name_account (part->statement, own);
    if (g_str_equal (reader->layout->id, "tolar"))
      part->statement->own_name = tolar_text_clean (own);
  }
  if (*currency)
    g_strlcpy (part->statement->currency, currency, sizeof part->statement->currency);
  if (reader->layout->statement_column >= 0)
    read_period_from_row (row, part->statement);
  else
    tolar_preamble_read_period (reader->layout->preamble, &reader->spelling, part->statement);
  return part;
}

static const char *
get_statement_cell (const TolarCsvRow *row)
{
  int column = row->layout->statement_column;

  return column >= 0 && (guint) column < row->cells->n_cells ? row->cells->cells[column] : "";
}

static Part *
find_part (Reader *reader, const TolarCsvRow *row, GError **error)
{
  g_autofree char *own = tolar_cell_dup_account (tolar_csv_row_get (row, TOLAR_COLUMN_OWN_ACCOUNT));
  const char *cell = tolar_csv_row_get (row, TOLAR_COLUMN_CURRENCY);
  g_autofree char *currency = g_ascii_strup (g_str_equal (cell, "Kč") ? "CZK" : cell, -1);
  g_autofree char *key = g_strconcat (get_statement_cell (row), " ", currency, " ", own, NULL);
  Part *part = g_hash_table_lookup (reader->parts_by_key, key);
  guint limit = reader->layout->statement_column >= 0 ? TOLAR_MAX_STATEMENTS : MAX_ACCOUNTS;

  if (part != NULL)
    return part;
  if (*currency && !tolar_currency_is_valid (currency))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a currency code."), cell);
  if (tolar_cell_is_mangled (own) || reader->parts->len >= limit)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an account number."),
                            tolar_text_or (own, ""));

  part = new_part (reader, row, own, currency);
  g_hash_table_insert (reader->parts_by_key, g_steal_pointer (&key), part);
  return part;
}

/* Repeated headings, a remark or a total. */
static gboolean
is_no_entry (const TolarCsvRow *row)
{
  const char *date = tolar_csv_row_get (row, TOLAR_COLUMN_DATE);
  GStrv headings = row->layout->sample->pdata[0];
  guint first = 0;

  if (g_ascii_isdigit (*date))
    return FALSE;
  while (first + 1 < row->cells->n_cells && *row->cells->cells[first] == '\0')
    first++;
  return (!tolar_csv_row_has_amount (row) && !g_ascii_isdigit (*row->cells->cells[first])) ||
         (*date && g_strv_contains ((const char *const *) headings, date)) ||
         g_regex_match_simple ("^(celkem|sou[cč]et|suma|total|sum)\\b", row->cells->cells[first],
                               G_REGEX_CASELESS, 0);
}

static gboolean
check_width (Reader *reader, const TolarTableRow *cells, GError **error)
{
  reader->short_line =
      cells->n_cells < MIN (reader->n_cells, reader->layout->columns->len) ? cells->line : 0;
  reader->n_cells = reader->n_cells ? MIN (reader->n_cells, cells->n_cells) : cells->n_cells;
  for (guint i = reader->layout->columns->len; i < cells->n_cells; i++)
    if (*cells->cells[i])
      return tolar_fail (error, TOLAR_ERROR_INVALID,
                         _ ("The row has more cells than the table has columns."));
  return TRUE;
}

static void
warn_of_lost_digits (Reader *reader, const TolarCsvRow *row)
{
  static const TolarColumn codes[] = { TOLAR_COLUMN_ACCOUNT, TOLAR_COLUMN_VS, TOLAR_COLUMN_SS };

  for (gsize i = 0; i < G_N_ELEMENTS (codes) && !reader->has_lost_digits; i++) {
    const char *cell = tolar_csv_row_get (row, codes[i]);

    reader->has_lost_digits = tolar_cell_is_mangled (cell);
    if (reader->has_lost_digits)
      g_ptr_array_add (
          reader->file->warnings,
          g_strdup_printf (
              _ ("A spreadsheet has rounded an account number or a symbol to “%s” on line %d. Such "
                 "values are left out; the bank’s original file has them."),
              cell, row->cells->line));
  }
}

static gboolean
add_row (Part *part, const TolarCsvRow *row, GError **error)
{
  const char *balance = tolar_csv_row_get (row, TOLAR_COLUMN_BALANCE);
  TolarBalanceRow added = { part->statement->batch.items->len };

  if (!tolar_csv_row_read (row, part->statement, error))
    return FALSE;
  if (*balance && !tolar_cell_read_amount (row->spelling, balance,
                                           tolar_statement_get_currency (part->statement),
                                           &added.balance, NULL))
    added.balance = (TolarMoney){ 0 };
  added.n_items = part->statement->batch.items->len - added.first_item;
  if (added.n_items > 0)
    g_array_append_val (part->rows, added);
  return TRUE;
}

static gboolean
read_row (const TolarTableRow *cells, gpointer data, GError **error)
{
  Reader *reader = data;
  TolarCsvRow row = { cells, reader->layout, &reader->spelling };

  reader->short_line = 0;
  if (cells->line < reader->layout->first_line || is_no_entry (&row))
    return TRUE;

  Part *part = check_width (reader, cells, error) ? find_part (reader, &row, error) : NULL;
  if (part == NULL || !add_row (part, &row, error))
    return tolar_blame_line (error, cells->line);
  warn_of_lost_digits (reader, &row);
  return TRUE;
}

static gboolean
has_currency (const TolarStatementFile *file, const char *currency)
{
  for (guint i = 0; i < file->statements->len; i++)
    if (g_str_equal (tolar_statement_get_currency (file->statements->pdata[i]), currency))
      return TRUE;
  return FALSE;
}

/* For the account's own currency, if @currency is NULL. Another one that is all zeros is merely on
 * offer. */
static void
add_statement_without_rows (Reader *reader, const char *currency)
{
  GPtrArray *statements = reader->file->statements;
  TolarStatement *statement = add_statement (reader);

  if (currency != NULL)
    g_strlcpy (statement->currency, currency, sizeof statement->currency);
  tolar_preamble_read_period (reader->layout->preamble, &reader->spelling, statement);
  if (!tolar_money_is_set (statement->closing) ||
      (currency && statement->opening.minor == 0 && statement->closing.minor == 0))
    g_ptr_array_remove_index (statements, statements->len - 1);
}

static void
finish (Reader *reader)
{
  GStrv currencies = tolar_preamble_get_currencies (reader->layout->preamble);

  for (guint i = 0; i < reader->parts->len; i++) {
    Part *part = reader->parts->pdata[i];

    tolar_follow_balances (reader->file, part->statement, part->rows,
                           reader->layout->is_newest_first);
  }
  for (; currencies && *currencies; currencies++)
    if (tolar_currency_is_valid (*currencies) && !has_currency (reader->file, *currencies))
      add_statement_without_rows (reader, *currencies);
  if (reader->file->statements->len == 0)
    add_statement_without_rows (reader, NULL);
}

static gboolean
choose_columns (TolarStatementFile *file, TolarCsvLayout *layout, GError **error)
{
  g_autofree char *joined = g_strjoinv ("x", layout->sample->pdata[0]);
  g_autofree char *key = tolar_text_to_key (joined);

  file->headings = g_strdup_printf ("%u %s", layout->columns->len, key);
  file->sample = g_ptr_array_ref (layout->sample);

  g_autofree char *chosen =
      file->choose_columns ? file->choose_columns (file->headings, file->choose_data) : NULL;
  g_autoptr (GByteArray) columns = chosen ? tolar_columns_parse (chosen, error) : NULL;
  for (guint i = 0; columns && i < layout->columns->len; i++)
    layout->columns->data[i] = i < columns->len ? columns->data[i] : TOLAR_COLUMN_NONE;
  file->columns = g_byte_array_ref (layout->columns);
  file->are_columns_guessed = chosen == NULL;
  return (columns || !chosen) &&
         (tolar_columns_suffice (layout->columns) ||
          tolar_fail_line (
              error, layout->first_line,
              _ ("It is unclear which columns hold the date and the amount. Choose them.")));
}

gboolean
tolar_csv_statement_read (TolarStatementFile *file, const char *text, GError **error)
{
  g_autoptr (TolarCsvLayout) layout = tolar_csv_layout_find (text, error);
  g_autoptr (GPtrArray) parts = g_ptr_array_new_with_free_func (free_part);
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = { file, layout, .parts = parts, .parts_by_key = by_key };

  if (layout == NULL || (layout->id == NULL && !choose_columns (file, layout, error)))
    return FALSE;

  file->format = g_strjoin (", ", "CSV", layout->title, NULL);
  file->source = g_strjoin (":", "csv", layout->id, NULL);
  file->has_firm_references = layout->id != NULL;
  tolar_table_read (text, layout->separator, learn_spelling, &reader, NULL);
  if (layout->is_day_first && reader.spelling.day_order == TOLAR_DAYS_UNKNOWN)
    reader.spelling.day_order = TOLAR_DAYS_FIRST;
  if (!tolar_table_read (text, layout->separator, read_row, &reader, error))
    return FALSE;

  /* A download that broke off may end inside an amount. */
  if (reader.short_line != 0 && !g_str_has_suffix (text, "\n"))
    return tolar_fail_line (error, reader.short_line, _ ("The record is cut short."));
  finish (&reader);
  return TRUE;
}
