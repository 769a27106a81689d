#include "formats/payments/abo.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/cells.h"
#include "formats/decode.h"
#include "formats/payments/abo-banks.h"

#define MAX_AMOUNT_DIGITS 15
#define PRIORITY "1503"

typedef enum {
  BETWEEN_FILES,
  IN_FILE,
  IN_GROUP
} Place;

typedef struct {
  TolarPaymentFile *file;
  Place place;
  TolarOrderKind kind;
  gboolean has_priority;
  const char *bank;
  const char *own; /* the group's account, or NULL if each item names it */
  TolarDate date;
  gint64 total;
  TolarMoney sum;
} Reader;

static const struct {
  const char *code;
  TolarOrderKind kind;
} kinds[] = {
  { "1501", TOLAR_ORDER_DOMESTIC },
  { "1502", TOLAR_ORDER_DIRECT_DEBIT },
  { PRIORITY, TOLAR_ORDER_DOMESTIC },
  { "1504", TOLAR_ORDER_INSTANT },
};

gboolean
tolar_abo_sniff (const char *text)
{
  return g_ascii_strncasecmp (text + strspn (text, " \t\n"), "UHL1", 4) == 0;
}

/* "" at the line's end. */
static const char *
take_word (char **line)
{
  char *word = *line + strspn (*line, " \t");

  *line = word + strcspn (word, " \t");
  if (**line != '\0')
    *(*line)++ = '\0';
  return word;
}

static gboolean
fail_word (const char *what, const char *word, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Expected %s, but found “%s”."), what, word);
}

static gboolean
read_hellers (const char *word, gint64 *out_minor, GError **error)
{
  *out_minor = g_ascii_strtoll (word, NULL, 10);
  return (tolar_text_is_digits (word) && strlen (word) <= MAX_AMOUNT_DIGITS) ||
         fail_word (_ ("an amount in haléře"), word, error);
}

static char *
dup_account (const char *word, const char *bank, GError **error)
{
  TolarAccountNumber number;

  return tolar_account_number_from_parts (word, bank, &number) ||
                 fail_word (_ ("an account number"), word, error)
             ? tolar_account_number_to_string (&number)
             : NULL;
}

static gboolean
read_file_header (Reader *reader, char *line, GError **error)
{
  const char *first = take_word (&line), *kind = take_word (&line);

  take_word (&line);
  reader->bank = take_word (&line);
  reader->place = IN_FILE;
  if (!g_str_equal (first, "1"))
    return fail_word (_ ("a file header"), first, error);
  if (!tolar_text_is_digits (reader->bank) || strlen (reader->bank) != 4)
    return fail_word (_ ("a bank code"), reader->bank, error);
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (kind, kinds[i].code)) {
      reader->kind = kinds[i].kind;
      reader->has_priority = g_str_equal (kind, PRIORITY);
      return TRUE;
    }
  return fail_word (_ ("a kind from 1501 to 1504"), kind, error);
}

static gboolean
read_group_header (Reader *reader, char *line, GError **error)
{
  const char *words[4];

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    words[i] = take_word (&line);

  gboolean has_account = *words[3] != '\0';
  const char *date = words[2 + has_account];
  reader->place = IN_GROUP;
  reader->own = has_account && words[1][strspn (words[1], "0-")] != '\0' ? words[1] : NULL;
  reader->date =
      strlen (date) == 6 ? tolar_date_from_ddmmyy (date) : tolar_date_from_compact (date);
  reader->sum = tolar_money (0, "CZK");
  if (!g_str_equal (words[0], "2"))
    return fail_word (_ ("a group header"), words[0], error);
  if (*g_strchug (line) != '\0')
    return fail_word (_ ("the end of the line"), line, error);
  return read_hellers (words[1 + has_account], &reader->total, error) &&
         (reader->date != TOLAR_DATE_NONE || fail_word (_ ("a date"), date, error));
}

/* The payee must not get what the payer wrote for their own eyes. */
static void
cut_own_note (Reader *reader, TolarOrder *order, char *message)
{
  const TolarAboBank *bank = tolar_abo_bank_find (g_ascii_strtoull (reader->bank, NULL, 10));
  char *bar = strchr (message, '|');

  if (bar == NULL || !bank->bar_starts_note)
    return;
  *bar = '\0';
  if (bar[1 + strspn (bar + 1, "| ")] == '\0')
    return;
  /* A program that writes one form for all banks breaks a message just here. */
  if (g_utf8_strlen (message, -1) == TOLAR_ABO_PART_LENGTH)
    tolar_order_hold (order, TOLAR_ORDER_FIELD_MESSAGE,
                      _ ("At this bank “%s” is the payer’s own note, so it is not in the message. "
                         "Add it if it is for the payee."),
                      bar + 1);
  else
    tolar_payment_file_leave_out (reader->file, _ ("the payer’s own note"));
}

static void
read_texts (Reader *reader, TolarOrder *order, char *text)
{
  char *name = g_str_has_prefix (text, "NP:") ? text : strstr (text, " NP:");

  if (name != NULL) {
    order->name = tolar_text_clean (strchr (name, ':') + 1);
    *name = '\0';
  }

  if (g_str_has_prefix (text, "AV:"))
    text += strlen ("AV:");
  cut_own_note (reader, order, text);

  g_auto (GStrv) parts = g_strsplit (text, "|", -1);
  g_autoptr (GString) message = g_string_new (NULL);
  /* A full part may end inside a word. */
  for (GStrv part = parts; *part; part++)
    g_string_append_printf (message, "%s%s", *part,
                            g_utf8_strlen (*part, -1) == TOLAR_ABO_PART_LENGTH ? "" : " ");
  order->message = tolar_text_clean (message->str);
}

static gboolean
starts_with_label (const char *text)
{
  return g_str_has_prefix (text, "AV:") || g_str_has_prefix (text, "NP:");
}

/* Both the symbol and the message's label may be left out. */
static gboolean
starts_with_symbol (const char *text)
{
  gsize length = strcspn (text, " \t");

  if (length == 0 || starts_with_label (text))
    return FALSE;
  return strspn (text, G_CSET_DIGITS) == length ||
         g_str_has_prefix (text + length + strspn (text + length, " \t"), "AV:");
}

/* What follows the bank code and the constant symbol, and what stands before them. */
static void
read_extras (Reader *reader, TolarOrder *order, const char *bank_and_ks, char *line)
{
  if (strspn (bank_and_ks, "0") + 8 < strlen (bank_and_ks))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_KS,
                      _ ("Only the last eight digits of “%s” are read, as the bank code and the "
                         "constant symbol. Check both."),
                      bank_and_ks);
  if (reader->has_priority)
    tolar_payment_file_leave_out (reader->file, _ ("the priority of kind 1503"));
  if (starts_with_symbol (g_strchug (line)))
    tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_SS, take_word (&line));
  read_texts (reader, order, g_strchug (line));
}

static gboolean
read_item (Reader *reader, char *line, GError **error)
{
  const char *debited = reader->own ? NULL : take_word (&line), *account = take_word (&line);
  const char *amount = take_word (&line), *vs = take_word (&line), *bank_and_ks = take_word (&line);
  gsize length = strlen (bank_and_ks);
  /* Of two accounts in a direct debit, the first is the other party's. */
  gboolean is_swapped = debited && reader->kind == TOLAR_ORDER_DIRECT_DEBIT;

  if (!tolar_text_is_digits (bank_and_ks) || length < 8 || length > 10)
    return fail_word (_ ("a bank code with a constant symbol"), bank_and_ks, error);
  if (!tolar_text_is_digits (vs))
    return fail_word (_ ("a variable symbol"), vs, error);

  g_autofree char *bank = g_strndup (bank_and_ks + length - 8, 4);
  const char *own_word = is_swapped ? account : tolar_text_or (debited, reader->own);
  g_autofree char *own = dup_account (own_word, reader->bank, error);
  if (own == NULL)
    return FALSE;

  TolarOrder *order = tolar_payment_file_add (reader->file, reader->kind, own);
  order->date = reader->date;
  order->to = dup_account (is_swapped ? debited : account, bank, error);
  if (order->to == NULL || !read_hellers (amount, &order->amount.minor, error) ||
      !tolar_money_add (&reader->sum, order->amount, error))
    return FALSE;
  tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_VS, vs);
  tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_KS, bank_and_ks + length - 4);
  read_extras (reader, order, bank_and_ks, line);
  return TRUE;
}

static gboolean
end_group (Reader *reader, GError **error)
{
  g_autofree char *stated = tolar_money_to_string (tolar_money (reader->total, "CZK"));
  g_autofree char *sum = tolar_money_to_string (reader->sum);

  reader->place = IN_FILE;
  return reader->total == 0 || reader->total == reader->sum.minor ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("The payments add up to %s, but the file states %s."), sum, stated);
}

static gboolean
is_end (const char *line, char digit)
{
  return *line == digit && g_str_equal (line + 1 + strspn (line + 1, " \t"), "+");
}

static gboolean
read_line (Reader *reader, char *line, GError **error)
{
  if (reader->place == BETWEEN_FILES)
    return tolar_abo_sniff (line) || read_file_header (reader, line, error);
  if (reader->place == IN_GROUP)
    return is_end (line, '3') ? end_group (reader, error) : read_item (reader, line, error);
  if (!is_end (line, '5'))
    return read_group_header (reader, line, error);
  reader->place = BETWEEN_FILES;
  return TRUE;
}

gboolean
tolar_abo_read (TolarPaymentFile *file, char *text, GError **error)
{
  Reader reader = { file };
  int number = 0;

  for (char *line; (line = tolar_next_line (&text));) {
    number++;
    if (*g_strstrip (line) != '\0' && !read_line (&reader, line, error))
      return tolar_blame_line (error, number);
  }
  return reader.place == BETWEEN_FILES ||
         tolar_fail_line (error, number,
                          _ ("The batch is cut short: its closing line is missing."));
}
