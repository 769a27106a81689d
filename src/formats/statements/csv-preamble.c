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

void
tolar_preamble_read_balances (GPtrArray *rows, const TolarSpelling *spelling,
                              TolarStatement *statement)
{
  const char *currency = tolar_statement_get_currency (statement);
  GStrv currencies = find_row (rows, " mena ");
  guint column = 1;
  TolarDate end;

  /* KB+ has a column for each currency. */
  while (currencies && currencies[column] && g_ascii_strcasecmp (currencies[column], currency) != 0)
    column++;
  statement->opening = read_balance (find_row (rows, " pocatecnizustatek openingbalance "), column,
                                     spelling, currency);
  statement->closing = read_balance (
      find_row (rows, " konecnyzustatek closingbalance finalbalance "), column, spelling, currency);
  if (tolar_cell_read_date (spelling, find_value (rows, " vypisdo dateend enddateoftheperiod "),
                            &end, NULL))
    statement->closing_date = end;
}
