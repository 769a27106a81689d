#include "formats/statements/csv-preamble.h"

#include <string.h>

#include "core/values/text.h"

/* The row whose first cell is one of @keys, which have a space on each side. */
static GStrv
find_row (GPtrArray *rows, const char *keys)
{
  for (guint i = 0; i < rows->len; i++) {
    GStrv cells = rows->pdata[i];
    g_autofree char *key = tolar_text_to_key (cells[0]);
    g_autofree char *spaced = g_strconcat (" ", key, " ", NULL);

    if (cells[1] && strstr (keys, spaced))
      return cells;
  }
  return NULL;
}

static const char *
find_value (GPtrArray *rows, const char *keys)
{
  GStrv row = find_row (rows, keys);

  return row ? row[1] : "";
}

static void
take_currency (TolarStatement *statement, const char *text)
{
  g_autofree char *code = g_ascii_strup (text, -1);

  if (tolar_currency_is_valid (code))
    g_strlcpy (statement->currency, code, sizeof statement->currency);
}

/* Only a padded prefix is taken without its dash: any other number may come before an account. */
#define ACCOUNT_PATTERN "((?:\\d{1,6}\\p{Pd}|\\b\\d{6}\\h(?=\\d{10}))?\\d{5,10}/\\d{4})\\b"

static void
find_account_in_titles (GPtrArray *rows, TolarStatement *statement)
{
  for (guint i = 0; i < rows->len && !statement->number; i++) {
    g_auto (GStrv) parts =
        g_regex_split_simple (ACCOUNT_PATTERN, ((GStrv) rows->pdata[i])[0], 0, 0);

    if (g_strv_length (parts) >= 3)
      tolar_statement_name_account (statement, parts[1]);
  }
}

void
tolar_preamble_read_account (GPtrArray *rows, TolarStatement *statement)
{
  g_autofree char *number = g_strdup (find_value (rows, " cislouctu accountnumber accountid "));
  g_autofree char *prefix = tolar_cell_dup_code (find_value (rows, " prefix predcisli "));
  gsize length = strlen (number);

  take_currency (statement, find_value (rows, " menauctuhlavnimenauctu menauctu currency "));
  /* MojeBanka writes the currency after the number. */
  if (length > 3 && g_ascii_isdigit (*number) && g_ascii_isalpha (number[length - 3])) {
    take_currency (statement, number + length - 3);
    number[length - 3] = '\0';
  }

  g_autofree char *code = tolar_cell_dup_account (number);
  g_autofree char *whole = prefix && code ? g_strconcat (prefix, "-", code, NULL) : g_strdup (code);
  tolar_statement_name_account (statement, whole);
  tolar_statement_name_account (statement, find_value (rows, " iban "));
  statement->name = tolar_text_clean (find_value (rows, " nazevuctu accountname "));
  if (!statement->iban)
    find_account_in_titles (rows, statement);
}

static TolarMoney
read_balance (GStrv row, guint column, const TolarSpelling *spelling, const char *currency)
{
  TolarMoney amount;

  return row && column < g_strv_length (row) &&
                 tolar_cell_read_amount (spelling, row[column], currency, &amount, NULL)
             ? amount
             : (TolarMoney){ 0 };
}

/* The groups of @pattern, from 1, in the first row that has it; or NULL. */
static GStrv
match_title (GPtrArray *rows, const char *pattern)
{
  for (guint i = 0; i < rows->len; i++) {
    /* A comma in the title may have passed for the separator. */
    g_autofree char *title = g_strjoinv (",", rows->pdata[i]);
    g_auto (GStrv) parts = g_regex_split_simple (pattern, title, G_REGEX_CASELESS, 0);

    if (g_strv_length (parts) >= 3)
      return g_steal_pointer (&parts);
  }
  return NULL;
}

/* Fio writes sentences: "Koncový stav účtu k 31.01.2026: 1234,50 CZK". */
static TolarMoney
find_balance_in_titles (GPtrArray *rows, const char *word, const TolarSpelling *spelling,
                        const char *currency)
{
  g_autofree char *pattern =
      g_strdup_printf ("^\\h*%s\\h+stav\\h[^:]*:\\h*(.+?)\\h*%s", word, currency);
  g_auto (GStrv) parts = match_title (rows, pattern);

  return read_balance (parts, 1, spelling, currency);
}

static void
read_balances (GPtrArray *rows, const TolarSpelling *spelling, TolarStatement *statement)
{
  const char *currency = tolar_statement_get_currency (statement);
  GStrv currencies = tolar_preamble_get_currencies (rows);
  guint column = 0;

  while (currencies && currencies[column] && g_ascii_strcasecmp (currencies[column], currency) != 0)
    column++;
  statement->opening = read_balance (find_row (rows, " pocatecnizustatek openingbalance "),
                                     column + 1, spelling, currency);
  statement->closing =
      read_balance (find_row (rows, " konecnyzustatek closingbalance finalbalance "), column + 1,
                    spelling, currency);
  if (!tolar_money_is_set (statement->opening))
    statement->opening =
        find_balance_in_titles (rows, "Po.{1,4}te.{1,2}n.{1,2}", spelling, currency);
  if (!tolar_money_is_set (statement->closing))
    statement->closing =
        find_balance_in_titles (rows, "Kon(?:cov|e.{1,2}n).{1,2}", spelling, currency);
}

static TolarDate
read_date (const char *cell, const TolarSpelling *spelling)
{
  TolarDate date;

  return tolar_cell_read_date (spelling, cell, &date, NULL) ? date : TOLAR_DATE_NONE;
}

/* MojeBanka puts the end of the period under its start, with no label. */
static const char *
find_value_below (GPtrArray *rows, GStrv above)
{
  guint index;

  if (!g_ptr_array_find (rows, above, &index) || index + 1 == rows->len)
    return "";

  GStrv cells = rows->pdata[index + 1];
  return *cells[0] == '\0' && cells[1] ? cells[1] : "";
}

#define DATE_PATTERN "(\\d{1,2}\\.\\h?\\d{1,2}\\.\\h?\\d{4}|\\d{4}[-/]\\d\\d[-/]\\d\\d)"

static void
read_period (GPtrArray *rows, const TolarSpelling *spelling, TolarStatement *statement)
{
  g_auto (GStrv) range =
      match_title (rows, "(?:obdob|period)\\D*" DATE_PATTERN "\\D{1,6}" DATE_PATTERN);
  GStrv start = find_row (rows, " vypisod datestart startdateoftheperiod vypiszaobdobi ");
  const char *end = find_value (rows, " vypisdo dateend enddateoftheperiod vypiszedne ");

  if (range != NULL) {
    statement->opening_date = read_date (range[1], spelling);
    statement->closing_date = read_date (range[2], spelling);
    return;
  }
  statement->closing_date =
      read_date (tolar_text_or (end, find_value_below (rows, start)), spelling);
  if (start != NULL)
    statement->opening_date = read_date (start[1], spelling);
  else
    tolar_statement_open_after (statement,
                                read_date (find_value (rows, " predchozivypiszedne "), spelling));
}

GStrv
tolar_preamble_get_currencies (GPtrArray *rows)
{
  GStrv row = find_row (rows, " mena ");

  return row ? row + 1 : NULL;
}

void
tolar_preamble_read_period (GPtrArray *rows, const TolarSpelling *spelling,
                            TolarStatement *statement)
{
  read_balances (rows, spelling, statement);
  read_period (rows, spelling, statement);
}
