#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/payments/abo-banks.h"
#include "formats/payments/abo.h"

#define MAX_FILE_NUMBER 999

typedef struct {
  GPtrArray *orders;
  GPtrArray *accounts;
  guint bank_code;
  const TolarAboBank *bank;
  guint n_files;
  GString *text;
} Writer;

static gboolean
read_own_account (const Writer *writer, const TolarOrder *order, TolarAccountNumber *out_account)
{
  const TolarAccount *account = tolar_accounts_get (writer->accounts, order->account_id);

  return tolar_account_number_read (tolar_account_get_number (account), out_account);
}

static gboolean
find_bank (Writer *writer, GError **error)
{
  for (guint i = 0; i < writer->orders->len; i++) {
    TolarAccountNumber own;

    if (!read_own_account (writer, writer->orders->pdata[i], &own) ||
        (i > 0 && own.bank_code != writer->bank_code))
      return tolar_fail (
          error, TOLAR_ERROR_INVALID,
          _ ("An ABO batch goes to one Czech bank. Save the drafts of each bank apart."));
    writer->bank_code = own.bank_code;
  }
  writer->bank = tolar_abo_bank_find (writer->bank_code);
  return TRUE;
}

static const char *
find_obstacle (const TolarOrder *order, const TolarAboBank *bank)
{
  if (tolar_order_kind_is_cross_border (order->kind))
    return _ ("ABO holds only domestic orders. Save payments abroad as pain.001.");
  if (order->kind == TOLAR_ORDER_INSTANT && !bank->takes_instant)
    return _ ("Only ČSOB takes instant payments in ABO. Make it a domestic payment.");
  if (strlen (order->symbols.ks) > 4)
    return _ ("ABO holds a constant symbol of only four digits.");
  if (order->message && (strchr (order->message, '|') || strstr (order->message, " NP:")))
    return _ ("A message in ABO cannot hold “|” or “NP:”.");
  if (g_snprintf (NULL, 0, "%" G_GINT64_FORMAT, order->amount.minor) > bank->amount_digits)
    return _ ("The amount is too large for this bank’s ABO.");
  return NULL;
}

static gboolean
check_orders (const Writer *writer, GError **error)
{
  guint limit = writer->bank->max_orders;

  if (limit != 0 && writer->orders->len > limit)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("This bank takes at most %u orders in an ABO batch. Save them in parts."),
                       limit);
  for (guint i = 0; i < writer->orders->len; i++) {
    const TolarOrder *order = writer->orders->pdata[i];
    const char *obstacle = find_obstacle (order, writer->bank);

    if (obstacle != NULL)
      return tolar_fail (error, TOLAR_ERROR_INVALID, "%s: %s", tolar_order_get_title (order),
                         obstacle);
  }
  return TRUE;
}

static void
append_date (GString *text, TolarDate date)
{
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  g_string_append_printf (text, "%02d%02d%02d", day, month, year % 100);
}

static void
append_account (GString *text, const TolarAccountNumber *account)
{
  g_autofree char *whole = tolar_account_number_to_string (account);

  g_string_append_len (text, whole, (gssize) strcspn (whole, "/"));
}

static void
append_texts (GString *text, const TolarOrder *order, const TolarAboBank *bank)
{
  glong length = bank->bar_starts_note ? G_MAXLONG : TOLAR_ABO_PART_LENGTH;
  const char *separator = " AV:";

  for (const char *part = tolar_text_or (order->message, ""); *part; separator = "|") {
    const char *end = g_utf8_offset_to_pointer (part, MIN (g_utf8_strlen (part, -1), length));

    g_string_append_len (g_string_append (text, separator), part, end - part);
    part = end;
  }
  if (bank->takes_names && order->name && g_utf8_strlen (order->name, -1) <= TOLAR_ABO_PART_LENGTH)
    g_string_append_printf (text, " NP:%s", order->name);
}

/* Each order is a group of its own, since a group has one account and one date. */
static void
append_group (Writer *writer, const TolarOrder *order)
{
  TolarAccountNumber own = { 0 }, other = { 0 };
  GString *text = writer->text;

  read_own_account (writer, order, &own);
  tolar_account_number_read (order->to, &other);
  append_account (g_string_append (text, "2 "), &own);
  g_string_append_printf (text, " %" G_GINT64_FORMAT " ", order->amount.minor);
  append_date (text, order->date);
  append_account (g_string_append (text, "\r\n"), &other);
  g_string_append_printf (text, " %" G_GINT64_FORMAT " %s %04u%s %s", order->amount.minor,
                          tolar_text_or (order->symbols.vs, "0"), other.bank_code,
                          tolar_text_or (order->symbols.ks, "0000"),
                          tolar_text_or (order->symbols.ss, "0"));
  append_texts (text, order, writer->bank);
  g_string_append (text, "\r\n3 +\r\n");
}

static const char *
get_kind_code (TolarOrderKind kind)
{
  if (kind == TOLAR_ORDER_DIRECT_DEBIT)
    return "1502";
  return kind == TOLAR_ORDER_INSTANT ? "1504" : "1501";
}

/* All the orders of @kind, under the day's next file number. */
static gboolean
append_file (Writer *writer, TolarOrderKind kind, GError **error)
{
  if (writer->n_files >= MAX_FILE_NUMBER && writer->bank->numbers_last_a_day)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("Today’s 999 file numbers for this bank are used up. Save the batch "
                          "tomorrow."));

  g_autofree char *counted = g_strdup_printf ("%03u000", writer->n_files++ % MAX_FILE_NUMBER + 1);
  g_string_append_printf (writer->text, "1 %s %s %04u\r\n", get_kind_code (kind),
                          tolar_text_or (writer->bank->file_number, counted), writer->bank_code);
  for (guint i = 0; i < writer->orders->len; i++) {
    const TolarOrder *order = writer->orders->pdata[i];

    if (order->kind == kind)
      append_group (writer, order);
  }
  g_string_append (writer->text, "5 +\r\n");
  return TRUE;
}

static gboolean
append_files (Writer *writer, GError **error)
{
  gboolean is_written[TOLAR_N_ORDER_KINDS] = { 0 };

  for (guint i = 0; i < writer->orders->len; i++) {
    const TolarOrder *order = writer->orders->pdata[i];

    if (!is_written[order->kind] && !append_file (writer, order->kind, error))
      return FALSE;
    is_written[order->kind] = TRUE;
  }
  return TRUE;
}

GBytes *
tolar_abo_write (GPtrArray *orders, GPtrArray *accounts, guint *n_files, GError **error)
{
  g_autoptr (GString) text = g_string_new ("UHL1");
  Writer writer = { orders, accounts, .n_files = *n_files, .text = text };

  if (!find_bank (&writer, error) || !check_orders (&writer, error))
    return NULL;

  /* The client's name and number, and the range of file numbers. */
  append_date (text, tolar_date_today ());
  g_string_append_printf (text, "%-20s0000000000001%03d%s\r\n", "TOLAR", MAX_FILE_NUMBER,
                          writer.bank->security_codes);
  if (!append_files (&writer, error))
    return NULL;

  gsize size;
  char *encoded = g_convert (text->str, -1, "WINDOWS-1250", "UTF-8", NULL, &size, error);
  if (encoded == NULL)
    return NULL;
  *n_files = writer.n_files;
  return g_bytes_new_take (encoded, size);
}

char *
tolar_abo_dup_warning (const TolarOrder *order, const TolarAccount *account)
{
  if (tolar_order_kind_is_cross_border (order->kind) || g_str_equal (account->currency, "CZK"))
    return NULL;
  /* Translators: a currency, such as EUR. */
  return g_strdup_printf (_ ("Your account is in %s, which ABO cannot say. The bank may use a CZK "
                             "account of the same number, or refuse the order."),
                          account->currency);
}
