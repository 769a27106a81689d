/* Positions count from 1, as in the specifications. They count characters, which are the bytes of
 * Windows-1250, so that a file saved again in another encoding reads the same. */

#include "formats/statements/gpc.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/cells.h"
#include "formats/decode.h"

#define MAX_RECORD_BYTES 4096
#define ENTRY_LENGTH 97
#define EXTENDED_LENGTH 303

typedef struct {
  TolarStatementFile *file;
  TolarStatement *statement;
  TolarTransaction *last;
  char *own_digits;
  gboolean is_shuffled;    /* account numbers are in KB's internal order */
  gboolean has_code_three; /* as only Česká spořitelna writes */
  gboolean has_code_five;  /* as it never does */
  GPtrArray *code_fours;   /* of the statement */
  int first_line;
} Reader;

/* Trimmed; "" past the record's end. */
static char *
cut (const char *record, int first, int last)
{
  glong length = g_utf8_strlen (record, -1);

  return g_strstrip (g_utf8_substring (record, MIN (first - 1, length), MIN (last, length)));
}

static char *
cut_text (const char *record, int first, int last)
{
  g_autofree char *text = cut (record, first, last);

  return tolar_text_clean (text);
}

static TolarDate
cut_date (const char *record, int first)
{
  g_autofree char *text = cut (record, first, first + 5);

  return tolar_date_from_ddmmyy (text);
}

static gboolean
cut_amount (const char *record, int first, int last, TolarMoney *out_amount, GError **error)
{
  g_autofree char *digits = cut (record, first, last);

  *out_amount = tolar_money (g_ascii_strtoll (digits, NULL, 10), "CZK");
  return (tolar_text_is_digits (digits) && g_utf8_strlen (record, -1) > last) ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an amount."), digits);
}

static char
cut_character (const char *record, int position)
{
  g_autofree char *text = cut (record, position, position);

  return *text;
}

static gboolean
read_number (const char *digits, gboolean is_shuffled, const char *bank_code,
             TolarAccountNumber *out_number)
{
  static const int places[16] = { 11, 12, 13, 14, 15, 16, 5, 6, 7, 8, 9, 4, 10, 2, 3, 1 };
  char plain[17] = "";

  if (strlen (digits) != 16)
    return !is_shuffled && tolar_account_number_from_parts (digits, bank_code, out_number);
  for (int i = 0; i < 16; i++)
    plain[i] = digits[is_shuffled ? places[i] - 1 : i];
  return tolar_account_number_from_parts (plain, bank_code, out_number);
}

static gboolean
passes (const char *digits, gboolean is_shuffled)
{
  TolarAccountNumber number;

  return read_number (digits, is_shuffled, "0000", &number) &&
         tolar_account_number_has_valid_checksum (&number);
}

static gboolean
read_own_account (Reader *reader, const char *record, GError **error)
{
  g_autofree char *filler = cut (record, 115, 128);
  gboolean has_iban_start = g_regex_match_simple ("^CZ\\d{6}", filler, 0, 0);
  const char *digits = reader->own_digits;
  TolarAccountNumber number;

  /* A number in the usual order starts with its prefix, which is mostly zeros. */
  reader->is_shuffled = passes (digits, TRUE) != passes (digits, FALSE)
                            ? passes (digits, TRUE) && !g_str_has_prefix (digits, "000000")
                            : !g_str_has_prefix (digits, "000") &&
                                  (has_iban_start || g_str_has_suffix (digits, "000000"));
  if (!read_number (digits, reader->is_shuffled, "0000", &number))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an account number."), digits);

  g_autofree char *text = tolar_account_number_to_string (&number);
  reader->statement->number = g_strndup (text, strcspn (text, "/"));
  g_strlcpy (reader->statement->bank_code,
             has_iban_start                     ? filler + 4
             : g_str_has_prefix (filler, "FIO") ? "2010"
                                                : "",
             sizeof reader->statement->bank_code);
  reader->file->hides_currency |= g_str_has_prefix (filler, "FIO");
  return TRUE;
}

/* The format has no currency, but some banks put it in the account's name. */
static void
find_currency (TolarStatement *statement)
{
  g_auto (GStrv) parts = g_regex_split_simple ("\\b(CZK|EUR|USD|GBP|CHF|PLN|HUF)\\b",
                                               tolar_text_or (statement->name, ""), 0, 0);

  if (g_strv_length (parts) == 3)
    g_strlcpy (statement->currency, parts[1], sizeof statement->currency);
}

static void
negate_all (GPtrArray *items)
{
  for (guint i = 0; i < items->len; i++)
    ((TolarTransaction *) items->pdata[i])->amount.minor *= -1;
}

/* Code 4 is a reversed debit at most banks, and a reversed credit at Česká spořitelna. */
static gboolean
settle_code_fours (Reader *reader, GError **error)
{
  if (reader->code_fours->len == 0 || tolar_statement_adds_up (reader->statement))
    return TRUE;

  negate_all (reader->code_fours);
  if (tolar_statement_adds_up (reader->statement) || reader->has_code_three)
    return TRUE;
  negate_all (reader->code_fours);
  return reader->has_code_five || *reader->statement->bank_code ||
         tolar_fail_line (error, reader->first_line,
                          _ ("It is unclear whether the reversals with code 4 add money or take "
                             "it: the balances fit neither."));
}

static gboolean
end_statement (Reader *reader, GError **error)
{
  gboolean ok = reader->statement == NULL || settle_code_fours (reader, error);

  g_ptr_array_set_size (reader->code_fours, 0);
  if (reader->statement != NULL)
    tolar_statement_put_oldest_first (reader->statement);
  return ok;
}

static gboolean
read_header (Reader *reader, const char *record, GError **error)
{
  TolarStatement *statement = reader->statement = tolar_statement_file_add (reader->file);

  g_free (reader->own_digits);
  reader->own_digits = cut (record, 4, 19);
  reader->last = NULL;
  statement->name = cut_text (record, 20, 39);
  statement->closing_date = cut_date (record, 109);
  tolar_statement_open_after (statement, cut_date (record, 40));
  find_currency (statement);
  if (!read_own_account (reader, record, error) ||
      !cut_amount (record, 46, 59, &statement->opening, error) ||
      !cut_amount (record, 61, 74, &statement->closing, error))
    return FALSE;
  statement->opening.minor *= cut_character (record, 60) == '-' ? -1 : 1;
  statement->closing.minor *= cut_character (record, 75) == '-' ? -1 : 1;
  return TRUE;
}

static void
read_texts (Reader *reader, const char *record, TolarTransaction *item)
{
  g_autofree char *digits = cut (record, 20, 35), *bank_code = cut (record, 74, 77),
                  *currency = cut (record, 118, 122);
  g_autofree char *vs = cut (record, 62, 71), *ks = cut (record, 78, 81),
                  *ss = cut (record, 82, 91);
  TolarAccountNumber party;

  if (read_number (digits, reader->is_shuffled, bank_code, &party) && party.number != 0)
    item->counterparty_account = tolar_account_number_to_string (&party);
  item->symbols = tolar_symbols (vs, ks, ss);
  item->reference = cut_text (record, 36, 48);
  item->counterparty_name = cut_text (record, 98, 117);
  item->kind = item->counterparty_account ? TOLAR_KIND_TRANSFER
                                          : tolar_kind_guess (item->counterparty_name, FALSE);
  if (g_utf8_strlen (record, -1) >= EXTENDED_LENGTH) {
    item->message = cut_text (record, 129, 268);
    item->description = cut_text (record, 310, 334);
  }

  /* Fio writes the crown's number whatever the currency. */
  reader->file->hides_currency |= g_str_has_suffix (currency, "0203");
  if (g_str_equal (currency, "00978") || g_str_equal (currency, "00840"))
    g_strlcpy (reader->statement->currency, currency[2] == '9' ? "EUR" : "USD",
               sizeof reader->statement->currency);
}

static gboolean
read_entry (Reader *reader, const char *record, GError **error)
{
  TolarTransaction *item = reader->last = tolar_statement_add (reader->statement);
  char code = cut_character (record, 61);

  if (g_utf8_strlen (record, -1) < ENTRY_LENGTH)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The record is cut short."));
  if (!cut_amount (record, 49, 60, &item->amount, error))
    return FALSE;
  if (code < '1' || code > '5')
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The entry does not say whether money came or left."));

  item->amount.minor *= code == '1' || code == '5' ? -1 : 1;
  item->is_reversal = code >= '3';
  reader->has_code_three |= code == '3';
  reader->has_code_five |= code == '5';
  if (code == '4')
    g_ptr_array_add (reader->code_fours, item);

  g_autofree char *posted = cut (record, 123, 128);
  item->value_date = cut_date (record, 92);
  item->date = posted[strspn (posted, "0")] ? tolar_date_from_ddmmyy (posted) : item->value_date;
  item->raw = g_strdup (record);
  read_texts (reader, record, item);
  return item->date != TOLAR_DATE_NONE ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a date."), posted);
}

static void
append_text (char **field, const char *record, int first, int last)
{
  g_autofree char *more = cut (record, first, last);
  g_autofree char *joined = g_strconcat (tolar_text_or (*field, ""), " ", more, NULL);

  g_free (*field);
  *field = tolar_text_clean (joined);
}

static gboolean
read_record (Reader *reader, const char *record, GError **error)
{
  if (g_str_has_prefix (record, "074"))
    return read_header (reader, record, error);
  if (reader->statement && g_str_has_prefix (record, "075"))
    return read_entry (reader, record, error);

  if (reader->last && g_str_has_prefix (record, "076"))
    append_text (&reader->last->description, record, 36, 127);
  else if (reader->last && (g_str_has_prefix (record, "078") || g_str_has_prefix (record, "079")))
    append_text (&reader->last->message, record, 4, 73);
  else
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("This is not a record of a GPC statement."));
  return strlen (tolar_text_or (reader->last->message, "")) +
                 strlen (tolar_text_or (reader->last->description, "")) <
             MAX_RECORD_BYTES ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("This is not a record of a GPC statement."));
}

gboolean
tolar_gpc_sniff (const char *text)
{
  text += strspn (text, " \t\n");
  return g_str_has_prefix (text, "074") && strspn (text, G_CSET_DIGITS) >= 19;
}

gboolean
tolar_gpc_read (TolarStatementFile *file, char *text, GError **error)
{
  g_autoptr (GPtrArray) code_fours = g_ptr_array_new ();
  Reader reader = { file, .code_fours = code_fours };
  gboolean ok = TRUE;
  char *line;

  file->format = g_strdup ("GPC");
  file->source = g_strdup ("gpc");
  for (int number = 1; ok && (line = tolar_next_line (&text)); number++) {
    g_autofree char *record = g_utf8_normalize (
        g_strchug (line), strlen (line) < MAX_RECORD_BYTES ? -1 : 0, G_NORMALIZE_NFC);

    if (g_str_has_prefix (record, "074")) {
      ok = end_statement (&reader, error);
      reader.first_line = number;
    }
    ok = ok && (*line == '\0' || read_record (&reader, record, error) ||
                tolar_blame_line (error, number));
  }
  g_free (reader.own_digits);
  return ok && end_statement (&reader, error);
}
