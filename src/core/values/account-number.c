#include "core/values/account-number.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/bank-codes.h"
#include "core/values/text.h"

#define CZECH_IBAN_LENGTH 24
#define TEN_DIGITS G_GUINT64_CONSTANT (10000000000)

static gboolean
read_digits (const char *text, gsize length, gsize max_length, guint64 *out_value)
{
  *out_value = 0;
  for (gsize i = 0; i < length && i < max_length; i++) {
    if (!g_ascii_isdigit (text[i]))
      return FALSE;
    *out_value = *out_value * 10 + (guint64) (text[i] - '0');
  }
  return length > 0 && length <= max_length;
}

/* Without a dash, digits past the tenth are the prefix, if @max_digits allows them. */
static gboolean
read_parts (const char *text, gsize length, gsize max_digits, const char *bank_code,
            TolarAccountNumber *out_account)
{
  const char *dash = memchr (text, '-', length);
  guint64 prefix, number, bank;

  if (dash != NULL) {
    gsize prefix_length = (gsize) (dash - text);
    if (!read_digits (text, prefix_length, 6, &prefix) ||
        !read_digits (dash + 1, length - prefix_length - 1, 10, &number))
      return FALSE;
  } else {
    if (!read_digits (text, length, max_digits, &number))
      return FALSE;
    prefix = number / TEN_DIGITS;
    number %= TEN_DIGITS;
  }
  if (strlen (bank_code) != 4 || !read_digits (bank_code, 4, 4, &bank))
    return FALSE;

  *out_account = (TolarAccountNumber){ (guint32) prefix, number, (guint16) bank };
  return TRUE;
}

gboolean
tolar_account_number_from_parts (const char *number, const char *bank_code,
                                 TolarAccountNumber *out_account)
{
  g_autofree char *clean = tolar_text_clean (number);

  if (clean == NULL || bank_code == NULL)
    return FALSE;
  g_strdelimit (clean, " ", '-');
  return read_parts (clean, strlen (clean), 16, bank_code, out_account);
}

gboolean
tolar_account_number_read (const char *text, TolarAccountNumber *out_account)
{
  g_autofree char *compact = tolar_iban_normalize (text);
  const char *slash = strchr (compact, '/');

  if (slash != NULL)
    return read_parts (compact, (gsize) (slash - compact), 10, slash + 1, out_account);
  if (strlen (compact) != CZECH_IBAN_LENGTH || !g_str_has_prefix (compact, "CZ") ||
      !tolar_text_is_digits (compact + 2))
    return FALSE;

  g_autofree char *bank_code = g_strndup (compact + 4, 4);
  return read_parts (compact + 8, 16, 16, bank_code, out_account);
}

static gboolean
divides_by_eleven (guint64 digits)
{
  guint sum = 0;

  /* The weights, from the right, are the powers of two modulo 11. */
  for (guint weight = 1; digits > 0; digits /= 10, weight = weight * 2 % 11)
    sum += (guint) (digits % 10) * weight;
  return sum % 11 == 0;
}

gboolean
tolar_account_number_has_valid_checksum (const TolarAccountNumber *account)
{
  return account->number != 0 && divides_by_eleven (account->prefix) &&
         divides_by_eleven (account->number);
}

gboolean
tolar_account_number_parse (const char *text, TolarAccountNumber *out_account, GError **error)
{
  g_autofree char *compact = tolar_iban_normalize (text);
  TolarAccountNumber account;

  if (!tolar_account_number_read (compact, &account))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” is not a Czech account number. Write it as 19-123457/0800."), text);
  if (!tolar_account_number_has_valid_checksum (&account) ||
      (g_str_has_prefix (compact, "CZ") && !tolar_iban_is_valid (compact)))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The account number %s fails its checksum. Look for a mistyped digit."),
                       compact);
  if (tolar_bank_code_get_name (account.bank_code) == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("No Czech bank has the code %04u."),
                       account.bank_code);

  *out_account = account;
  return TRUE;
}

char *
tolar_account_number_to_string (const TolarAccountNumber *account)
{
  if (account->prefix == 0)
    return g_strdup_printf ("%" G_GUINT64_FORMAT "/%04u", account->number, account->bank_code);
  return g_strdup_printf ("%u-%" G_GUINT64_FORMAT "/%04u", account->prefix, account->number,
                          account->bank_code);
}

/* ISO 7064: the first four characters move to the end, and letters count from 10. */
static guint
iban_remainder (const char *iban)
{
  gsize length = strlen (iban);
  guint remainder = 0;

  for (gsize i = 0; i < length; i++) {
    char c = iban[(i + 4) % length];
    remainder = g_ascii_isdigit (c) ? remainder * 10 + (guint) (c - '0')
                                    : remainder * 100 + (guint) (c - 'A' + 10);
    remainder %= 97;
  }
  return remainder;
}

char *
tolar_account_number_to_iban (const TolarAccountNumber *account)
{
  char *iban = g_strdup_printf ("CZ00%04u%06u%010" G_GUINT64_FORMAT, account->bank_code,
                                account->prefix, account->number);
  guint check = 98 - iban_remainder (iban);

  iban[2] = (char) ('0' + check / 10);
  iban[3] = (char) ('0' + check % 10);
  return iban;
}

char *
tolar_account_number_normalize (const char *text)
{
  TolarAccountNumber account;

  return tolar_account_number_read (text, &account) ? tolar_account_number_to_string (&account)
                                                    : tolar_iban_normalize (text);
}

gboolean
tolar_iban_is_valid (const char *iban)
{
  return g_str_is_ascii (iban) &&
         g_regex_match_simple ("^[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}$", iban, G_REGEX_DOLLAR_ENDONLY,
                               0) &&
         iban_remainder (iban) == 1;
}

gboolean
tolar_iban_is_in_sepa (const char *iban)
{
  char country[3];

  return g_strlcpy (country, iban, sizeof country) >= 2 &&
         strstr ("AD AL AT BE BG CH CY CZ DE DK EE ES FI FR GB GI GR HR HU IE IS IT LI LT LU LV MC "
                 "MD ME MK MT NL NO PL PT RO RS SE SI SK SM VA",
                 country);
}

char *
tolar_iban_normalize (const char *text)
{
  g_autofree char *compact = tolar_text_remove_spaces (text);
  return g_ascii_strup (compact, -1);
}

char *
tolar_iban_display (const char *iban)
{
  GString *grouped = g_string_new (NULL);
  int count = 0;

  for (const char *p = iban; *p; p = g_utf8_next_char (p), count++) {
    if (count > 0 && count % 4 == 0)
      g_string_append_c (grouped, ' ');
    g_string_append_unichar (grouped, g_utf8_get_char (p));
  }
  return g_string_free (grouped, FALSE);
}

const char *
tolar_bank_name_of_account (const char *account)
{
  TolarAccountNumber number;

  return account && tolar_account_number_read (account, &number)
             ? tolar_bank_code_get_name (number.bank_code)
             : NULL;
}
