#include "core/values/money.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <string.h>

#include "core/error.h"
#include "core/values/text.h"

#define DIGITS "0123456789"
#define NO_BREAK_SPACE "\u00a0"
#define MAX_EXPONENT 99

gboolean
tolar_currency_is_valid (const char *currency)
{
  return currency != NULL && strlen (currency) == 3 &&
         strspn (currency, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 3;
}

int
tolar_currency_get_decimals (const char *currency)
{
  if (strstr ("BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF", currency))
    return 0;
  if (strstr ("BHD IQD JOD KWD LYD OMR TND", currency))
    return 3;
  return 2;
}

TolarMoney
tolar_money (gint64 minor, const char *currency)
{
  TolarMoney money = { .minor = minor };

  g_strlcpy (money.currency, currency ? currency : "", sizeof money.currency);
  return money;
}

gboolean
tolar_money_equal (TolarMoney money, TolarMoney other)
{
  return money.minor == other.minor && g_str_equal (money.currency, other.currency);
}

static gboolean
fail_syntax (const char *text, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an amount."), text);
}

static gboolean
fail_decimals (const char *text, const char *currency, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” has more decimal places than %s allows."),
                     text, currency);
}

/* Splits "12.50e1" into the digits "1250" and the power of ten -1. */
static gboolean
split_number (const char *text, GString *digits, gint64 *out_power)
{
  gsize whole = strspn (text, DIGITS), fraction = 0;
  gint64 exponent = 0;

  g_string_append_len (digits, text, (gssize) whole);
  text += whole;
  if (*text == '.') {
    fraction = strspn (++text, DIGITS);
    if (fraction == 0)
      return FALSE;
    g_string_append_len (digits, text, (gssize) fraction);
    text += fraction;
  }
  if (*text != '\0' &&
      (g_ascii_tolower (*text) != 'e' ||
       !g_ascii_string_to_signed (text + 1, 10, -MAX_EXPONENT, MAX_EXPONENT, &exponent, NULL)))
    return FALSE;

  *out_power = exponent - (gint64) fraction;
  return whole > 0;
}

gboolean
tolar_money_parse (const char *text, const char *currency, TolarMoney *out_money, GError **error)
{
  g_autoptr (GString) digits = g_string_new ("0");
  gint64 power, minor;

  if (!tolar_currency_is_valid (currency))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a currency code."),
                       tolar_text_or (currency, ""));
  if (!split_number (text + (*text == '-' || *text == '+'), digits, &power))
    return fail_syntax (text, error);

  for (power += tolar_currency_get_decimals (currency); power < 0 && digits->len > 1; power++) {
    if (digits->str[digits->len - 1] != '0')
      return fail_decimals (text, currency, error);
    g_string_truncate (digits, digits->len - 1);
  }
  for (; power > 0; power--)
    g_string_append_c (digits, '0');

  if (!g_ascii_string_to_signed (digits->str, 10, 0, G_MAXINT64, &minor, NULL))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount “%s” is too large."), text);
  *out_money = tolar_money (*text == '-' ? -minor : minor, currency);
  return TRUE;
}

gboolean
tolar_money_parse_typed (const char *text, const char *currency, TolarMoney *out_money,
                         GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  /* Spaces only between groups of three: "12 50" is more likely a slip than 1250. */
  if (!g_regex_match_simple ("^\\h*[-+]?([0-9]+|[0-9]{1,3}(\\h[0-9]{3})+)([.,][0-9]+)?\\h*$", valid,
                             G_REGEX_DOLLAR_ENDONLY, 0))
    return fail_syntax (valid, error);

  g_autofree char *plain = g_strdelimit (tolar_text_remove_spaces (valid), ",", '.');
  const char *point = strchr (plain, '.');
  if (point && tolar_currency_is_valid (currency) &&
      (int) strlen (point + 1) > tolar_currency_get_decimals (currency))
    return fail_decimals (valid, currency, error);
  return tolar_money_parse (plain, currency, out_money, error);
}

gboolean
tolar_money_add (TolarMoney *sum, TolarMoney addend, GError **error)
{
  gint64 minor;

  if (!g_str_equal (sum->currency, addend.currency))
    return tolar_fail (error, TOLAR_ERROR_FAILED, _ ("%s and %s cannot be added up."),
                       sum->currency, addend.currency);
  if (__builtin_add_overflow (sum->minor, addend.minor, &minor) || minor == G_MININT64)
    return tolar_fail (error, TOLAR_ERROR_FAILED, _ ("The sum is too large."));
  sum->minor = minor;
  return TRUE;
}

static void
append_digits (GString *text, TolarMoney money, const char *group, const char *point)
{
  int decimals = tolar_currency_get_decimals (money.currency);
  char digits[24];
  int whole =
      g_snprintf (digits, sizeof digits, "%0*" G_GINT64_FORMAT, decimals + 1, ABS (money.minor)) -
      decimals;

  for (int i = 0; digits[i]; i++) {
    if (i == whole)
      g_string_append (text, point);
    else if (i > 0 && i < whole && (whole - i) % 3 == 0)
      g_string_append (text, group);
    g_string_append_c (text, digits[i]);
  }
}

char *
tolar_money_to_string (TolarMoney money)
{
  GString *text = g_string_new (money.minor < 0 ? "-" : "");

  append_digits (text, money, "", ".");
  return g_string_free (text, FALSE);
}

static gint are_amounts_hidden;

void
tolar_money_set_hidden (gboolean is_hidden)
{
  g_atomic_int_set (&are_amounts_hidden, is_hidden);
}

static char *
display (TolarMoney money, const char *plus)
{
  if (g_atomic_int_get (&are_amounts_hidden))
    return g_strconcat ("••••" NO_BREAK_SPACE, money.currency, NULL);
  GString *text = g_string_new (money.minor < 0 ? "−" : money.minor > 0 ? plus : "");
  const char *group = nl_langinfo (THOUSEP);

  /* The narrow space of the Czech locale all but vanishes between figures. */
  gboolean is_usable =
      *group && g_utf8_validate (group, -1, NULL) && !g_str_equal (group, "\u202f");
  append_digits (text, money, is_usable ? group : NO_BREAK_SPACE, nl_langinfo (RADIXCHAR));
  g_string_append_printf (text, NO_BREAK_SPACE "%s", money.currency);
  return g_string_free (text, FALSE);
}

char *
tolar_money_display (TolarMoney money)
{
  return display (money, "");
}

char *
tolar_money_display_signed (TolarMoney money)
{
  return display (money, "+");
}
