#include "formats/statements/statement.h"

#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"

static void
free_statement (gpointer data)
{
  TolarStatement *statement = data;

  g_free (statement->iban);
  g_free (statement->number);
  g_free (statement->name);
  g_free (statement->own_name);
  tolar_batch_clear (&statement->batch);
  g_free (statement);
}

TolarStatementFile *
tolar_statement_file_new (void)
{
  TolarStatementFile *file = g_new0 (TolarStatementFile, 1);

  file->statements = g_ptr_array_new_with_free_func (free_statement);
  file->warnings = g_ptr_array_new_with_free_func (g_free);
  return file;
}

void
tolar_statement_file_free (TolarStatementFile *file)
{
  g_ptr_array_unref (file->statements);
  g_ptr_array_unref (file->warnings);
  g_clear_pointer (&file->sample, g_ptr_array_unref);
  g_clear_pointer (&file->columns, g_byte_array_unref);
  g_free (file->format);
  g_free (file->source);
  g_free (file->headings);
  g_free (file);
}

TolarStatement *
tolar_statement_file_add (TolarStatementFile *file)
{
  TolarStatement *statement = g_new0 (TolarStatement, 1);

  statement->batch = tolar_batch ();
  g_ptr_array_add (file->statements, statement);
  return statement;
}

TolarTransaction *
tolar_statement_add (TolarStatement *statement)
{
  TolarTransaction *transaction = g_new0 (TolarTransaction, 1);

  g_ptr_array_add (statement->batch.items, transaction);
  return transaction;
}

void
tolar_statement_name_account (TolarStatement *statement, const char *text)
{
  g_autofree char *compact = tolar_iban_normalize (tolar_text_or (text, ""));
  TolarAccountNumber number;
  gboolean has_bank = text && tolar_account_number_read (text, &number);

  if (g_ascii_isalpha (*compact)) {
    tolar_text_set (&statement->iban, compact);
  } else if (has_bank || tolar_account_number_from_parts (text, "0000", &number)) {
    g_free (statement->number);
    statement->number = tolar_account_number_to_string (&number);
    *strchr (statement->number, '/') = '\0';
  }
  if (has_bank)
    g_snprintf (statement->bank_code, sizeof statement->bank_code, "%04u", number.bank_code);
}

const char *
tolar_statement_get_currency (const TolarStatement *statement)
{
  return tolar_text_or (statement->currency, "CZK");
}

gboolean
tolar_statement_adds_up (const TolarStatement *statement)
{
  TolarMoney sum = statement->opening;

  if (!tolar_money_is_set (sum) || !tolar_money_is_set (statement->closing))
    return TRUE;
  for (guint i = 0; i < statement->batch.items->len; i++) {
    const TolarTransaction *item = statement->batch.items->pdata[i];

    if (item->status == TOLAR_STATUS_BOOKED && !tolar_money_add (&sum, item->amount, NULL))
      return FALSE;
  }
  return tolar_money_equal (sum, statement->closing);
}

/* How much more often the date falls than it rises. */
static int
count_falls (GPtrArray *items, gboolean only_booked)
{
  TolarDate before = TOLAR_DATE_NONE;
  int count = 0;

  for (guint i = 0; i < items->len; i++) {
    const TolarTransaction *item = items->pdata[i];

    if (only_booked && item->status != TOLAR_STATUS_BOOKED)
      continue;
    if (before != TOLAR_DATE_NONE)
      count += (item->date < before) - (item->date > before);
    before = item->date;
  }
  return count;
}

gboolean
tolar_statement_is_newest_first (const TolarStatement *statement, gboolean otherwise)
{
  /* Pending rows may stand apart, at either end. */
  int falls = count_falls (statement->batch.items, TRUE);

  if (falls == 0)
    falls = count_falls (statement->batch.items, FALSE);
  return falls == 0 ? otherwise : falls > 0;
}

static int
compare_dates (gconstpointer a, gconstpointer b)
{
  return (*(TolarTransaction *const *) a)->date - (*(TolarTransaction *const *) b)->date;
}

void
tolar_statement_sort (TolarStatement *statement)
{
  g_ptr_array_sort (statement->batch.items, compare_dates);
}

void
tolar_statement_put_oldest_first (TolarStatement *statement)
{
  GPtrArray *items = statement->batch.items;

  if (tolar_statement_is_newest_first (statement, FALSE)) {
    for (guint i = 0; i < items->len / 2; i++) {
      gpointer item = items->pdata[i];

      items->pdata[i] = items->pdata[items->len - 1 - i];
      items->pdata[items->len - 1 - i] = item;
    }
  }
  tolar_statement_sort (statement);
}

static gboolean
starts_month (TolarDate date)
{
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  return day == 1;
}

/* Unless the statement has an item on @date, the opening balance holds at the end of that day by
 * either reading. So the day after is safe, and an item moves it back. */
void
tolar_statement_open_after (TolarStatement *statement, TolarDate date)
{
  if (date == TOLAR_DATE_NONE)
    return;

  gboolean is_whole_months = starts_month (date) && starts_month (statement->closing_date + 1);
  statement->opening_date = is_whole_months ? date : date + 1;
}

void
tolar_statement_fit_period (TolarStatement *statement)
{
  for (guint i = 0; i < statement->batch.items->len; i++) {
    const TolarTransaction *item = statement->batch.items->pdata[i];

    if (item->status != TOLAR_STATUS_BOOKED)
      continue;
    statement->opening_date = MIN (statement->opening_date, item->date);
    if (statement->closing_date != TOLAR_DATE_NONE)
      statement->closing_date = MAX (statement->closing_date, item->date);
  }
  if (statement->closing_date != TOLAR_DATE_NONE)
    statement->opening_date = MIN (statement->opening_date, statement->closing_date);
}
