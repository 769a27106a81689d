#include "formats/payments/spayd.h"

#include <glib/gi18n.h>
#include <string.h>
#include <zlib.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/cells.h"
#include "formats/decode.h"

#define HEADER_LENGTH 4
#define MAX_LENGTH 8192
#define MAX_AMOUNT_LENGTH 10
#define MAX_MESSAGE 60
#define MAX_NAME 35

gboolean
tolar_spayd_sniff (const char *text)
{
  text += strspn (text, " \t\n");
  return g_ascii_strncasecmp (text, "SPD*", HEADER_LENGTH) == 0 ||
         g_ascii_strncasecmp (text, "SCD*", HEADER_LENGTH) == 0;
}

/* By key, then value: the colon must sort before every character of a key. */
static int
compare_pairs (gconstpointer a, gconstpointer b)
{
  const char *one = *(const char *const *) a, *other = *(const char *const *) b;
  g_autofree char *key = g_strndup (one, strcspn (one, ":")),
                  *other_key = g_strndup (other, strcspn (other, ":"));

  return g_str_equal (key, other_key) ? strcmp (one, other) : strcmp (key, other_key);
}

/* Writers disagree on whether the final star counts. */
static gboolean
has_checksum (GStrv parts, const char *stated)
{
  g_autoptr (GPtrArray) pairs = g_ptr_array_new ();
  g_autoptr (GString) text = g_string_new (NULL);
  guint64 value;

  for (GStrv part = parts + 2; *part; part++)
    if (**part && g_ascii_strncasecmp (*part, "CRC32:", 6) != 0)
      g_ptr_array_add (pairs, *part);
  g_ptr_array_sort (pairs, compare_pairs);
  g_string_printf (text, "%s*%s*", parts[0], parts[1]);
  for (guint i = 0; i < pairs->len; i++)
    g_string_append_printf (text, "%s*", (char *) pairs->pdata[i]);
  return g_ascii_string_to_unsigned (stated, 16, 0, G_MAXUINT32, &value, NULL) &&
         (crc32_z (0, (const Bytef *) text->str, text->len) == value ||
          crc32_z (0, (const Bytef *) text->str, text->len - 1) == value);
}

static GHashTable *
read_pairs (GStrv parts, GError **error)
{
  g_autoptr (GHashTable) values = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  for (GStrv part = parts + 2; *part; part++) {
    const char *colon = strchr (*part, ':');

    if (**part == '\0')
      continue;
    if (colon == NULL)
      return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("Expected %s, but found “%s”."),
                              "KEY:value", *part);

    g_autofree char *key = g_strstrip (g_ascii_strup (*part, colon - *part));
    g_autofree char *decoded = g_uri_unescape_string (colon + 1, NULL);
    g_autofree char *value = tolar_text_clean (decoded ? decoded : colon + 1);
    const char *earlier = g_hash_table_lookup (values, key);

    if (earlier && g_strcmp0 (earlier, value) != 0 &&
        (g_str_equal (key, "ACC") || g_str_equal (key, "AM") || g_str_equal (key, "CC")))
      return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                              _ ("%s is given twice, with different values."), key);
    if (earlier == NULL)
      g_hash_table_insert (values, g_steal_pointer (&key), g_steal_pointer (&value));
  }
  return g_steal_pointer (&values);
}

static char *
dup_cut (const char *text, glong limit)
{
  return text ? g_strchomp (g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), limit)))
              : NULL;
}

static gboolean
read_order (TolarPaymentFile *file, GHashTable *values, GError **error)
{
  const char *account = g_hash_table_lookup (values, "ACC"),
             *amount = g_hash_table_lookup (values, "AM"),
             *date = g_hash_table_lookup (values, "DT");
  g_autofree char *currency =
      g_ascii_strup (tolar_text_or (g_hash_table_lookup (values, "CC"), "CZK"), -1);

  if (account == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s is missing."), "ACC");

  g_auto (GStrv) iban_and_bic = g_strsplit (account, "+", 2);
  TolarOrderKind kind = tolar_order_kind_guess (iban_and_bic[0], currency);
  gboolean is_instant = kind == TOLAR_ORDER_DOMESTIC &&
                        g_strcmp0 (g_hash_table_lookup (values, "PT"), "IP") == 0 &&
                        tolar_date_from_compact (date) <= tolar_date_today ();
  TolarOrder *order = tolar_payment_file_add (file, is_instant ? TOLAR_ORDER_INSTANT : kind, NULL);

  order->to = g_strdup (iban_and_bic[0]);
  order->bic = tolar_order_kind_is_cross_border (kind) ? g_strdup (iban_and_bic[1]) : NULL;
  order->name = dup_cut (g_hash_table_lookup (values, "RN"), MAX_NAME);
  order->message = dup_cut (g_hash_table_lookup (values, "MSG"), MAX_MESSAGE);
  if (g_hash_table_lookup (values, "FRQ"))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_DATE,
                      _ ("The code asks for a standing order, which Tolar cannot set up. This "
                         "draft pays it only once."));
  tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_VS, g_hash_table_lookup (values, "X-VS"));
  tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_KS, g_hash_table_lookup (values, "X-KS"));
  tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_SS, g_hash_table_lookup (values, "X-SS"));
  if (date && (order->date = tolar_date_from_compact (date)) == TOLAR_DATE_NONE)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a date."), date);
  return tolar_money_parse (tolar_text_or (amount, "0"), currency, &order->amount, error);
}

static gboolean
read_line (TolarPaymentFile *file, const char *line, int number, GError **error)
{
  if (!tolar_spayd_sniff (line) || strlen (line) > MAX_LENGTH)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("This is not QR Platba."));
  if (g_ascii_toupper (line[1]) == 'C') {
    g_ptr_array_add (
        file->notes,
        g_strdup_printf (_ ("line %d: This is a consent to direct debits, not a payment."),
                         number));
    return TRUE;
  }

  g_auto (GStrv) parts = g_strsplit (line, "*", -1);
  g_autoptr (GHashTable) values = read_pairs (parts, error);
  const char *checksum = values ? g_hash_table_lookup (values, "CRC32") : NULL;

  if (checksum && !has_checksum (parts, checksum))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The code fails its checksum, so it was damaged or changed."));
  return values && read_order (file, values, error);
}

gboolean
tolar_spayd_read (TolarPaymentFile *file, char *text, GError **error)
{
  int number = 0;

  for (char *line; (line = tolar_next_line (&text));) {
    number++;
    if (*g_strstrip (line) != '\0' && !read_line (file, line, number, error))
      return tolar_blame_line (error, number);
  }
  return TRUE;
}

static void
append (GString *text, const char *key, const char *value)
{
  if (tolar_text_is_empty (value))
    return;
  g_string_append_printf (text, "*%s:", key);
  g_string_append_uri_escaped (text, value, " $/:,()'?!", FALSE);
}

char *
tolar_spayd_write (const TolarOrder *order, GError **error)
{
  TolarAccountNumber number;
  g_autofree char *iban = tolar_account_number_read (order->to, &number)
                              ? tolar_account_number_to_iban (&number)
                              : g_strdup (order->to);
  g_autofree char *amount = order->amount.minor ? tolar_money_to_string (order->amount) : NULL;
  g_autofree char *name = dup_cut (order->name, MAX_NAME),
                  *message = dup_cut (order->message, MAX_MESSAGE);

  if (order->kind == TOLAR_ORDER_DIRECT_DEBIT || !tolar_iban_is_valid (iban) ||
      (amount && strlen (amount) > MAX_AMOUNT_LENGTH))
    return tolar_fail_null (
        error, TOLAR_ERROR_INVALID,
        _ ("QR Platba holds only a payment of less than ten million to an account with an IBAN."));

  GString *text = g_string_new ("SPD*1.0");
  g_string_append_printf (text, "*ACC:%s%s%s", iban, order->bic ? "+" : "",
                          tolar_text_or (order->bic, ""));
  append (text, "AM", amount);
  append (text, "CC", order->amount.currency);
  if (order->kind == TOLAR_ORDER_INSTANT) {
    append (text, "PT", "IP");
  } else if (order->date != TOLAR_DATE_NONE) {
    TolarIsoDate iso = tolar_date_to_iso (order->date);
    g_string_append_printf (text, "*DT:%.4s%.2s%.2s", iso.text, iso.text + 5, iso.text + 8);
  }
  append (text, "RN", name);
  append (text, "MSG", message);
  append (text, "X-VS", order->symbols.vs);
  append (text, "X-KS", order->symbols.ks);
  append (text, "X-SS", order->symbols.ss);
  return g_string_free (text, FALSE);
}
