#include "formats/statements/csv-row.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"

const char *
tolar_csv_row_get (const TolarCsvRow *row, TolarColumn column)
{
  for (guint i = 0; i < MIN (row->layout->columns->len, row->cells->n_cells); i++)
    if (row->layout->columns->data[i] == column && *row->cells->cells[i])
      return row->cells->cells[i];
  return "";
}

gboolean
tolar_csv_row_has_amount (const TolarCsvRow *row)
{
  return *tolar_csv_row_get (row, TOLAR_COLUMN_AMOUNT) ||
         *tolar_csv_row_get (row, TOLAR_COLUMN_DEBIT) ||
         *tolar_csv_row_get (row, TOLAR_COLUMN_CREDIT);
}

/* An apostrophe keeps a spreadsheet from running a text as a formula, and is no part of it. */
static const char *
unguard (const char *cell)
{
  return cell + (cell[0] == '\'' && strspn (cell + strspn (cell, "'"), "=+-@") > 0);
}

/* The cells of both kinds, each text once. */
static char *
join (const TolarCsvRow *row, TolarColumn column, TolarColumn other)
{
  g_autofree char *text = NULL;

  for (guint i = 0; i < MIN (row->layout->columns->len, row->cells->n_cells); i++) {
    if (row->layout->columns->data[i] != column && row->layout->columns->data[i] != other)
      continue;

    const char *cell = unguard (row->cells->cells[i]);
    if (!strstr (text ? text : "", cell)) {
      g_autofree char *before = text;
      text = before ? g_strconcat (before, " ", cell, NULL) : g_strdup (cell);
    }
  }
  return tolar_text_clean (text);
}

static char *
dup_code (const TolarCsvRow *row, TolarColumn column)
{
  return tolar_cell_dup_code (tolar_csv_row_get (row, column));
}

static gboolean
has_word (const TolarCsvRow *row, TolarColumn column, const char *const *words)
{
  const char *cell = tolar_csv_row_get (row, column);
  g_autofree char *key = *cell ? tolar_text_to_key (cell) : NULL;

  return key && g_strv_contains (words, key);
}

/* An empty cell is zero. */
static gboolean
read_money (const TolarCsvRow *row, TolarColumn column, const char *currency,
            TolarMoney *out_amount, GError **error)
{
  const char *cell = tolar_csv_row_get (row, column);

  *out_amount = tolar_money (0, currency);
  return *cell == '\0' || tolar_cell_read_amount (row->spelling, cell, currency, out_amount, error);
}

static gboolean
read_amount (const TolarCsvRow *row, const char *currency, TolarMoney *out_amount, GError **error)
{
  static const char *const outgoing[] = { "outgoing", "odchozi", "out",   "debit", "debet",
                                          "dbit",     "d",       "vydaj", NULL };
  TolarMoney debit, credit;

  if (!tolar_csv_row_has_amount (row))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The entry has no amount."));
  if (*tolar_csv_row_get (row, TOLAR_COLUMN_AMOUNT)) {
    if (!read_money (row, TOLAR_COLUMN_AMOUNT, currency, out_amount, error))
      return FALSE;
    if (has_word (row, TOLAR_COLUMN_DIRECTION, outgoing))
      out_amount->minor = -ABS (out_amount->minor);
    return TRUE;
  }
  if (!read_money (row, TOLAR_COLUMN_DEBIT, currency, &debit, error) ||
      !read_money (row, TOLAR_COLUMN_CREDIT, currency, &credit, error))
    return FALSE;
  *out_amount = tolar_money (-ABS (debit.minor), currency);
  return tolar_money_add (out_amount, credit, error);
}

static gboolean
read_dates (const TolarCsvRow *row, TolarTransaction *item, GError **error)
{
  static const char *const pending[] = { "pending", "cekajici", "blokace", NULL };
  const char *date = tolar_csv_row_get (row, TOLAR_COLUMN_DATE),
             *value_date = tolar_csv_row_get (row, TOLAR_COLUMN_VALUE_DATE);
  gboolean is_undated = *date == '\0' && row->layout->is_undated_pending;

  if (*value_date && !tolar_cell_read_date (row->spelling, value_date, &item->value_date, error))
    return FALSE;
  item->status = is_undated || has_word (row, TOLAR_COLUMN_STATUS, pending) ? TOLAR_STATUS_PENDING
                                                                            : TOLAR_STATUS_BOOKED;
  date = is_undated ? value_date : date;
  return *date ? tolar_cell_read_date (row->spelling, date, &item->date, error)
               : tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The entry has no date."));
}

static char *
dup_party_account (const TolarCsvRow *row)
{
  g_autofree char *digits = tolar_cell_dup_account (tolar_csv_row_get (row, TOLAR_COLUMN_ACCOUNT));
  gboolean is_card =
      digits && (strchr (digits, '*') || strstr (digits, "XXX") || strstr (digits, "xxx"));

  if (digits == NULL || is_card || tolar_cell_is_mangled (digits))
    return NULL;

  g_autofree char *prefix = dup_code (row, TOLAR_COLUMN_PREFIX),
                  *bank = dup_code (row, TOLAR_COLUMN_BANK_CODE);
  g_autofree char *whole = prefix ? g_strconcat (prefix, "-", digits, NULL) : g_strdup (digits);
  g_autofree char *padded = g_strconcat ("000", bank, NULL);
  /* A spreadsheet drops the bank code's leading zeros. */
  const char *code = bank && strlen (bank) <= 4 ? padded + strlen (padded) - 4 : NULL;
  TolarAccountNumber number;

  if (tolar_account_number_from_parts (whole, code, &number))
    return number.number ? tolar_account_number_to_string (&number) : NULL;
  if (code && !strchr (whole, '/') && !tolar_account_number_check_spaces (whole, NULL)) {
    g_autofree char *unclear = g_strconcat (whole, "/", code, NULL);
    return tolar_account_number_normalize (unclear);
  }
  return digits[strspn (digits, "0-/")] ? tolar_account_number_normalize (whole) : NULL;
}

/* An id that a spreadsheet has turned into a number no longer tells transactions apart. */
static char *
dup_reference (const TolarCsvRow *row)
{
  g_autofree char *id = dup_code (row, TOLAR_COLUMN_ID);

  return id && !strpbrk (id, ".,+") ? g_strdup (tolar_text_or (id + strspn (id, "0"), NULL)) : NULL;
}

/* "5411", or that and its meaning. A spreadsheet drops a leading zero, or parts the thousands. */
static int
read_mcc (const char *cell)
{
  g_autofree char *digits = *cell ? tolar_text_to_key (cell) : NULL;
  gsize n_digits = digits ? strspn (digits, G_CSET_DIGITS) : 0;

  return n_digits == 3 || n_digits == 4 ? (int) g_ascii_strtoll (digits, NULL, 10) : 0;
}

static void
read_texts (const TolarCsvRow *row, TolarTransaction *item)
{
  g_autofree char *vs = dup_code (row, TOLAR_COLUMN_VS), *ks = dup_code (row, TOLAR_COLUMN_KS),
                  *ss = dup_code (row, TOLAR_COLUMN_SS);
  const char *name = tolar_csv_row_get (row, TOLAR_COLUMN_NAME),
             *merchant = tolar_csv_row_get (row, TOLAR_COLUMN_MERCHANT);

  item->counterparty_account = dup_party_account (row);
  item->kind = tolar_kind_guess (tolar_csv_row_get (row, TOLAR_COLUMN_TYPE),
                                 item->counterparty_account != NULL);
  /* MojeBanka names its card department, and the shop in the message. */
  if (g_ascii_strncasecmp (name, "platebn", 7) == 0 &&
      tolar_kind_guess (name, FALSE) == TOLAR_KIND_CARD)
    name = tolar_csv_row_get (row, TOLAR_COLUMN_MESSAGE);
  item->counterparty_name =
      tolar_text_clean (unguard (item->kind == TOLAR_KIND_CARD ? tolar_text_or (merchant, name)
                                                               : tolar_text_or (name, merchant)));
  item->counterparty_bic = join (row, TOLAR_COLUMN_BIC, TOLAR_COLUMN_BIC);
  item->symbols = tolar_symbols (vs, ks, ss);
  item->message = join (row, TOLAR_COLUMN_MESSAGE, TOLAR_COLUMN_MESSAGE);
  item->description = join (row, TOLAR_COLUMN_TYPE, TOLAR_COLUMN_DETAIL);
  item->reference = dup_reference (row);
  item->mcc = read_mcc (tolar_csv_row_get (row, TOLAR_COLUMN_MCC));
  item->is_reversal = tolar_says_reversal (NULL, tolar_csv_row_get (row, TOLAR_COLUMN_TYPE));
}

static void
read_annotations (const TolarCsvRow *row, TolarTransaction *item)
{
  item->note = join (row, TOLAR_COLUMN_NOTE, TOLAR_COLUMN_NOTE);
  item->category = join (row, TOLAR_COLUMN_CATEGORY, TOLAR_COLUMN_CATEGORY);
  /* Our own export does not say who chose. Any other table has this column by the user's wish. */
  item->is_category_chosen = item->category && row->layout->id == NULL;
}

static void
read_original (const TolarCsvRow *row, TolarTransaction *item)
{
  g_autofree char *currency =
      g_ascii_strup (tolar_csv_row_get (row, TOLAR_COLUMN_ORIGINAL_CURRENCY), -1);
  const char *rate = tolar_csv_row_get (row, TOLAR_COLUMN_RATE);
  TolarMoney original;

  if (!tolar_currency_is_valid (currency) || g_str_equal (currency, item->amount.currency) ||
      !read_money (row, TOLAR_COLUMN_ORIGINAL_AMOUNT, currency, &original, NULL))
    return;
  item->original_amount =
      tolar_money (item->amount.minor < 0 ? -ABS (original.minor) : ABS (original.minor), currency);
  item->exchange_rate = *rate && !rate[strspn (rate, G_CSET_DIGITS ",.")]
                            ? g_strdelimit (g_strdup (rate), ",", '.')
                            : NULL;
}

/* Its words are stored, so they are the same in every language. */
static void
add_fee (const TolarCsvRow *row, TolarStatement *statement, TolarTransaction *item, TolarMoney fee)
{
  if (!row->layout->is_fee_extra) {
    g_autofree char *amount = tolar_money_to_string (tolar_money (ABS (fee.minor), fee.currency));
    g_autofree char *before = item->description;

    item->description = g_strchug (
        g_strdup_printf ("%s (poplatek %s %s)", tolar_text_or (before, ""), amount, fee.currency));
    return;
  }

  TolarTransaction *charge = item->amount.minor == 0 ? item : tolar_statement_add (statement);
  charge->date = item->date;
  charge->status = item->status;
  charge->amount = tolar_money (-ABS (fee.minor), fee.currency);
  charge->kind = TOLAR_KIND_FEE;
  if (charge != item)
    charge->description = g_strjoin (": ", "Poplatek", item->description, NULL);
}

static char *
dup_raw (const TolarTableRow *cells)
{
  const char *last = cells->cells[cells->n_cells - 1];
  gsize size = (gsize) (last - cells->cells[0]) + strlen (last) + 1;
  char *raw = g_malloc (size + 1);

  for (gsize i = 0; i < size; i++)
    raw[i] = (char) (cells->cells[0][i] ? cells->cells[0][i] : '\t');
  raw[size] = '\0';
  return raw;
}

gboolean
tolar_csv_row_read (const TolarCsvRow *row, TolarStatement *statement, GError **error)
{
  static const char *const unexecuted[] = { "neucetni", "nonaccounting", NULL };
  const char *currency = tolar_statement_get_currency (statement);
  TolarMoney fee;

  if (has_word (row, TOLAR_COLUMN_STATUS, unexecuted))
    return TRUE;

  TolarTransaction *item = tolar_statement_add (statement);
  if (!read_dates (row, item, error) || !read_amount (row, currency, &item->amount, error) ||
      !read_money (row, TOLAR_COLUMN_FEE, currency, &fee, error))
    return FALSE;
  read_texts (row, item);
  read_annotations (row, item);
  read_original (row, item);
  item->raw = dup_raw (row->cells);
  if (fee.minor != 0)
    add_fee (row, statement, item, fee);
  return TRUE;
}
