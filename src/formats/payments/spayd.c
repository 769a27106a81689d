#include "formats/payments/spayd.h"

#include <glib/gi18n.h>
#include <string.h>
#include <zlib.h>

#include "core/payments/order-fields.h"
#include "core/values/text.h"
#include "formats/cells.h"
#include "formats/decode.h"

#define HEADER_LENGTH 4
#define MAX_LENGTH 8192

typedef struct {
  char *key;
  char *value;
  gboolean is_read;
} Pair;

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

static void
clear_pair (gpointer data)
{
  Pair *pair = data;

  g_free (pair->key);
  g_free (pair->value);
}

/* Leaves out pairs with no value. */
static gboolean
read_pairs (GStrv parts, GArray *pairs, GError **error)
{
  /* Without a version, the first pair would be taken for it. */
  if (strchr (parts[1], ':'))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Expected %s, but found “%s”."), "1.0",
                       parts[1]);
  for (GStrv part = parts + 2; *part; part++) {
    const char *colon = strchr (*part, ':');

    if (**part == '\0')
      continue;
    if (colon == NULL)
      return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Expected %s, but found “%s”."),
                         "KEY:value", *part);

    g_autofree char *decoded = g_uri_unescape_string (colon + 1, NULL);
    Pair pair = { .value = tolar_text_clean (decoded ? decoded : colon + 1) };
    if (pair.value != NULL) {
      pair.key = g_strstrip (g_ascii_strup (*part, colon - *part));
      g_array_append_val (pairs, pair);
    }
  }
  return TRUE;
}

/* The first value of @key that is not @other, or NULL. Marks the key as read. */
static const char *
get_other (GArray *pairs, const char *key, const char *other)
{
  const char *found = NULL;

  for (guint i = 0; i < pairs->len; i++) {
    Pair *pair = &g_array_index (pairs, Pair, i);

    if (!g_str_equal (pair->key, key))
      continue;
    pair->is_read = TRUE;
    if (found == NULL && g_strcmp0 (pair->value, other) != 0)
      found = pair->value;
  }
  return found;
}

static const char *
get (GArray *pairs, const char *key)
{
  return get_other (pairs, key, NULL);
}

/* With two of these there is no one payment to draft. */
static gboolean
check_single (GArray *pairs, GError **error)
{
  static const char *const keys[] = { "ACC", "AM", "CC", "CRC32" };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (get_other (pairs, keys[i], get (pairs, keys[i])))
      return tolar_fail (error, TOLAR_ERROR_INVALID,
                         _ ("%s is given twice, with different values."), keys[i]);
  return TRUE;
}

/* The first value of @key. A second one is a doubt. */
static const char *
take (TolarOrder *order, TolarOrderField field, GArray *pairs, const char *key)
{
  const char *value = get (pairs, key), *second = get_other (pairs, key, value);

  if (second != NULL)
    tolar_order_hold (order, field, _ ("%s: the file gives both “%s” and “%s”."),
                      tolar_order_field_get_label (field, order->kind), value, second);
  return value;
}

/* The standard has a long value cut. */
static char *
dup_within (TolarPaymentFile *file, const char *key, const char *text, glong limit)
{
  if (text && g_utf8_strlen (text, -1) > limit)
    g_ptr_array_add (
        file->notes,
        /* Translators: a key such as MSG, its greatest length, and the end of its value. */
        g_strdup_printf (_ ("%s is cut to the standard’s %ld characters. Left out: “%s”"), key,
                         limit, g_utf8_offset_to_pointer (text, limit)));
  return tolar_text_cut (text, limit);
}

static void
read_texts (TolarPaymentFile *file, TolarOrder *order, GArray *pairs)
{
  static const char *const keys[] = { "X-VS", "X-KS", "X-SS" };

  order->name = dup_within (file, "RN", take (order, TOLAR_ORDER_FIELD_NAME, pairs, "RN"),
                            TOLAR_SPAYD_MAX_NAME);
  order->message = dup_within (file, "MSG", take (order, TOLAR_ORDER_FIELD_MESSAGE, pairs, "MSG"),
                               TOLAR_SPAYD_MAX_MESSAGE);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++) {
    TolarOrderField field = TOLAR_ORDER_FIELD_VS + i;
    const char *symbol = take (order, field, pairs, keys[i]), *bare_key = keys[i] + strlen ("X-");
    const char *bare = get_other (pairs, bare_key, symbol);

    tolar_order_take_symbol (order, field, symbol);
    if (bare != NULL)
      tolar_order_hold (order, field,
                        _ ("The code has %s:%s, which is not taken. The standard’s key is %s."),
                        bare_key, bare, keys[i]);
  }
}

static gboolean
read_date (TolarOrder *order, GArray *pairs, GError **error)
{
  const char *date = take (order, TOLAR_ORDER_FIELD_DATE, pairs, "DT");

  if (get (pairs, "FRQ"))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_DATE,
                      _ ("The code asks for a standing order, which Tolar cannot set up. This "
                         "draft pays it only once."));
  if (date == NULL)
    return TRUE;
  order->date = tolar_date_from_compact (date);
  return order->date != TOLAR_DATE_NONE ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a date."), date);
}

/* "1.250" may be meant as 1250, whatever the currency. */
static gboolean
read_amount (TolarOrder *order, const char *text, const char *currency, GError **error)
{
  if (!g_regex_match_simple ("^[0-9]+(\\.[0-9]{1,2})?$", text, G_REGEX_DOLLAR_ENDONLY, 0))
    return tolar_fail (
        error, TOLAR_ERROR_INVALID,
        _ ("The code’s amount “%s” is not digits with a dot and at most two decimals."), text);
  return tolar_money_parse (text, currency, &order->amount, error);
}

static TolarOrderKind
find_kind (TolarPaymentFile *file, GArray *pairs, const char *to, const char *currency)
{
  TolarOrderKind kind = tolar_order_kind_guess (to, currency);
  const char *type = get (pairs, "PT");
  gboolean is_instant = kind == TOLAR_ORDER_DOMESTIC && g_strcmp0 (type, "IP") == 0 &&
                        tolar_date_from_compact (get (pairs, "DT")) <= tolar_date_today ();

  if (get_other (pairs, "PT", is_instant ? type : NULL))
    tolar_payment_file_leave_out (file, "PT");
  return is_instant ? TOLAR_ORDER_INSTANT : kind;
}

static gboolean
read_order (TolarPaymentFile *file, GArray *pairs, GError **error)
{
  g_autofree char *currency = g_ascii_strup (tolar_text_or (get (pairs, "CC"), "CZK"), -1);
  const char *account = get (pairs, "ACC");

  if (account == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s is missing."), "ACC");

  g_auto (GStrv) iban_and_bic = g_strsplit (account, "+", 2);
  TolarOrder *order =
      tolar_payment_file_add (file, find_kind (file, pairs, iban_and_bic[0], currency), NULL);

  order->to = g_strdup (iban_and_bic[0]);
  if (tolar_order_kind_is_cross_border (order->kind))
    order->bic = g_strdup (iban_and_bic[1]);
  if (!read_date (order, pairs, error) ||
      !read_amount (order, tolar_text_or (get (pairs, "AM"), "0"), currency, error))
    return FALSE;
  read_texts (file, order, pairs);
  for (guint i = 0; i < pairs->len; i++)
    if (!g_array_index (pairs, Pair, i).is_read)
      tolar_payment_file_leave_out (file, g_array_index (pairs, Pair, i).key);
  return TRUE;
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
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (Pair));

  g_array_set_clear_func (pairs, clear_pair);
  if (!read_pairs (parts, pairs, error) || !check_single (pairs, error))
    return FALSE;

  const char *checksum = get (pairs, "CRC32");
  if (checksum && !has_checksum (parts, checksum))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The code fails its checksum, so it was damaged or changed."));
  return read_order (file, pairs, error);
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
