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
} Reader;

static gboolean
find_header (const TolarTableRow *row, gpointer data, GError **error)
{
  Reader *reader = data;

  memset (reader->columns, -1, sizeof reader->columns);
  for (guint i = 0; i < row->n_cells; i++) {
    g_autofree char *key = tolar_text_to_key (row->cells[i]);

    for (int column = 0; column < N_COLUMNS; column++)
      if (g_str_equal (key, headings[column]))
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
read_row (const TolarTableRow *row, gpointer data, GError **error)
{
  Reader *reader = data;

  if (row->line <= reader->header_line)
    return TRUE;
  /* An unquoted separator in an amount or a name would move every later cell. */
  for (guint i = reader->n_headings; i < row->n_cells; i++)
    if (*row->cells[i])
      return tolar_fail_line (error, row->line, _ ("The row has more cells than the header."));
  if (row->n_cells <= (guint) MAX (reader->columns[NUMBER], reader->columns[BANK]))
    return tolar_fail_line (error, row->line, _ ("The row has too few cells."));

  TolarOrder *order = tolar_payment_file_add (reader->file, TOLAR_ORDER_DOMESTIC, NULL);
  if ((*get (reader, row, DATE) &&
       !tolar_cell_read_date (&reader->spelling, get (reader, row, DATE), &order->date, error)) ||
      !tolar_cell_read_amount (&reader->spelling, get (reader, row, AMOUNT), "CZK", &order->amount,
                               error))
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
  Reader reader = { file };

  open_reader (&reader, text);
  return tolar_table_read (text, reader.separator, learn_row, &reader, error) &&
         tolar_table_read (text, reader.separator, read_row, &reader, error);
}
