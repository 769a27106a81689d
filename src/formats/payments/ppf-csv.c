#include "formats/payments/ppf-csv.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"
#include "formats/cells.h"
#include "formats/decode.h"
#include "formats/table.h"

#define MAX_TITLE_LINES 20

enum {
  DATE,
  AMOUNT,
  NUMBER,
  BANK,
  N_REQUIRED,
  PREFIX = N_REQUIRED,
  NAME,
  VS,
  KS,
  SS,
  MESSAGE,
  N_COLUMNS
};

static const char *const headings[N_COLUMNS] = {
  "duedate",
  "paymentamount",
  "creditaccountnumber",
  "creditaccountbankcodenumber",
  "creditaccountprefixnumber",
  "recipientaccountname",
  "variablesymbol",
  "constantsymbol",
  "specificsymbol",
  "messageforrecipient",
};

typedef struct {
  TolarPaymentFile *file;
  char separator;
  int header_line; /* 0 until it is found */
  guint n_headings;
  int columns[N_COLUMNS];
  TolarSpelling spelling;
  GPtrArray *unknown;    /* for each column its heading, or NULL if it is read */
  gboolean is_row_short; /* the latest one has fewer cells than the header */
} Reader;

static int
find_column (const char *heading)
{
  g_autofree char *key = tolar_text_to_key (heading);

  for (int column = 0; column < N_COLUMNS; column++)
    if (g_str_equal (key, headings[column]))
      return column;
  return -1;
}

static gboolean
find_header (const TolarTableRow *row, gpointer data, GError **error)
{
  Reader *reader = data;

  memset (reader->columns, -1, sizeof reader->columns);
  for (guint i = 0; i < row->n_cells; i++) {
    int column = find_column (row->cells[i]);

    if (column >= 0)
      reader->columns[column] = (int) i;
  }
  for (int column = 0; column < N_REQUIRED; column++)
    if (reader->columns[column] < 0)
      return row->line < MAX_TITLE_LINES;
  reader->header_line = row->line;
  reader->n_headings = row->n_cells;
  return FALSE;
}

static gboolean
open_reader (Reader *reader, const char *text)
{
  for (const char *separator = TOLAR_TABLE_SEPARATORS; *separator && reader->header_line == 0;
       separator++) {
    reader->separator = *separator;
    tolar_table_read (text, *separator, find_header, reader, NULL);
  }
  return reader->header_line != 0;
}

gboolean
tolar_ppf_csv_sniff (const char *text)
{
  return open_reader (&(Reader){ 0 }, text);
}

static const char *
get (const Reader *reader, const TolarTableRow *row, int column)
{
  return tolar_table_get (row, reader->columns[column]);
}

static gboolean
learn_row (const TolarTableRow *row, gpointer data, GError **error)
{
  Reader *reader = data;

  tolar_spelling_learn_amount (&reader->spelling, get (reader, row, AMOUNT));
  tolar_spelling_learn_date (&reader->spelling, get (reader, row, DATE));
  return TRUE;
}

static char *
dup_account (const Reader *reader, const TolarTableRow *row)
{
  g_autofree char *prefix = tolar_cell_dup_code (get (reader, row, PREFIX));
  g_autofree char *number = tolar_cell_dup_account (get (reader, row, NUMBER));
  g_autofree char *bank = tolar_cell_dup_code (get (reader, row, BANK));

  /* A spreadsheet drops the bank code's leading zero. */
  return g_strconcat (tolar_text_or (prefix, ""), prefix ? "-" : "", tolar_text_or (number, ""),
                      bank && strlen (bank) == 3 ? "/0" : "/", bank, NULL);
}

static gboolean
read_header (Reader *reader, const TolarTableRow *row, GError **error)
{
  for (guint i = 0; i < row->n_cells; i++) {
    int column = find_column (row->cells[i]);

    if (column >= 0 && reader->columns[column] != (int) i)
      return tolar_fail_line (error, row->line, _ ("%s is given twice."), row->cells[i]);
    g_ptr_array_add (reader->unknown, column < 0 ? g_strdup (row->cells[i]) : NULL);
  }
  return TRUE;
}

static gboolean
check_cells (Reader *reader, const TolarTableRow *row, GError **error)
{
  /* An unquoted separator in an amount or a name would move every later cell. */
  for (guint i = reader->n_headings; i < row->n_cells; i++)
    if (*row->cells[i])
      return tolar_fail_line (error, row->line, _ ("The row has more cells than the header."));
  if (row->n_cells <= (guint) MAX (reader->columns[NUMBER], reader->columns[BANK]))
    return tolar_fail_line (error, row->line, _ ("The row has too few cells."));

  for (guint i = 0; i < reader->unknown->len; i++)
    if (reader->unknown->pdata[i] && *tolar_table_get (row, (int) i))
      tolar_payment_file_leave_out (reader->file, reader->unknown->pdata[i]);
  reader->is_row_short = row->n_cells < reader->n_headings;
  return TRUE;
}

static gboolean
read_amount (const Reader *reader, TolarOrder *order, const char *cell, GError **error)
{
  const char *mark = strrchr (cell, reader->spelling.decimal_mark);
  TolarMoney alone;

  if (!tolar_cell_read_amount (&reader->spelling, cell, "CZK", &order->amount, error))
    return FALSE;
  /* Other rows make "1.250" one and a quarter, but crowns are not written with three decimals. */
  if (mark && *mark && !tolar_cell_read_amount (&(TolarSpelling){ 0 }, cell, "CZK", &alone, NULL))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_AMOUNT,
                      _ ("It is unclear whether the mark in “%s” parts thousands or decimals. "
                         "Write the amount with two decimals."),
                      cell);
  return TRUE;
}

static gboolean
read_row (const TolarTableRow *row, gpointer data, GError **error)
{
  Reader *reader = data;

  if (row->line < reader->header_line)
    return TRUE;
  if (row->line == reader->header_line)
    return read_header (reader, row, error);
  if (!check_cells (reader, row, error))
    return FALSE;

  TolarOrder *order = tolar_payment_file_add (reader->file, TOLAR_ORDER_DOMESTIC, NULL);
  if ((*get (reader, row, DATE) &&
       !tolar_cell_read_date (&reader->spelling, get (reader, row, DATE), &order->date, error)) ||
      !read_amount (reader, order, get (reader, row, AMOUNT), error))
    return tolar_blame_line (error, row->line);
  order->to = dup_account (reader, row);
  order->name = tolar_text_clean (get (reader, row, NAME));
  order->message = tolar_text_clean (get (reader, row, MESSAGE));
  for (int column = VS; column <= SS; column++) {
    g_autofree char *symbol = tolar_cell_dup_code (get (reader, row, column));
    tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_VS + column - VS, symbol);
  }
  return TRUE;
}

gboolean
tolar_ppf_csv_read (TolarPaymentFile *file, const char *text, GError **error)
{
  g_autoptr (GPtrArray) unknown = g_ptr_array_new_with_free_func (g_free);
  Reader reader = { file, .unknown = unknown };

  open_reader (&reader, text);
  if (!tolar_table_read (text, reader.separator, learn_row, &reader, error) ||
      !tolar_table_read (text, reader.separator, read_row, &reader, error))
    return FALSE;
  if (reader.is_row_short && !g_str_has_suffix (text, "\n"))
    tolar_order_hold (file->orders->pdata[file->orders->len - 1], TOLAR_ORDER_FIELD_NONE,
                      _ ("The file ends inside this row, so it may be cut short. Check the "
                         "symbols, and that no payment is missing."));
  return TRUE;
}
