#include "core/values/account-number.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/bank-codes.h"
#include "core/values/text.h"

#define CZECH_IBAN_LENGTH 24
#define MINUS_SIGN 0x2212
/* Six digits, with a space after each. */
#define MAX_SPACED_PREFIX 12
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

/* Hyphens for every kind of dash, and a plain space only where one parts two digits. */
static char *
dup_tidy (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *tidy = g_string_new (NULL);
  gboolean is_after_space = FALSE;

  for (const char *p = valid; *p; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (is_after_space && g_ascii_isdigit (*p) && tidy->len > 0 &&
        g_ascii_isdigit (tidy->str[tidy->len - 1]))
      g_string_append_c (tidy, ' ');
    is_after_space = g_unichar_isspace (c);
    if (c == MINUS_SIGN || g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION)
      g_string_append_c (tidy, '-');
    else if (!is_after_space)
      g_string_append_unichar (tidy, c);
  }
  return g_string_free (tidy, FALSE);
}

/* Reads tidy digits with the space at @gap as the dash, or none if @gap is NULL. */
static gboolean
read_with_gap (const char *tidy, const char *gap, gsize max_digits, const char *bank_code,
               TolarAccountNumber *out_account)
{
  g_autofree char *dashed = g_strdup (tidy);

  if (gap != NULL)
    dashed[gap - tidy] = '-';

  g_autofree char *compact = tolar_text_remove_spaces (dashed);
  return read_parts (compact, strlen (compact), max_digits, bank_code, out_account);
}

/* The first space that parts a prefix from a number so that both checksums hold, or NULL. */
static const char *
find_gap (const char *tidy)
{
  TolarAccountNumber account;

  for (const char *gap = strchr (tidy, ' '); gap && gap - tidy < MAX_SPACED_PREFIX;
       gap = strchr (gap + 1, ' '))
    if (read_with_gap (tidy, gap, 10, "0000", &account) && account.prefix != 0 &&
        tolar_account_number_has_valid_checksum (&account))
      return gap;
  return NULL;
}

static gboolean
is_one_number (const char *tidy)
{
  TolarAccountNumber account;

  return read_with_gap (tidy, NULL, 10, "0000", &account) &&
         tolar_account_number_has_valid_checksum (&account);
}

static gboolean
read_spaced (const char *text, gsize max_digits, const char *bank_code,
             TolarAccountNumber *out_account)
{
  /* Nearly every number is plain, and a statement may have a million. */
  if (text[strspn (text, G_CSET_DIGITS "-")] == '\0')
    return read_parts (text, strlen (text), max_digits, bank_code, out_account);

  g_autofree char *tidy = dup_tidy (text);
  const char *gap = find_gap (tidy), *first = strchr (tidy, ' ');

  if (gap && is_one_number (tidy) &&
      g_regex_match_simple ("^[1-9][0-9]{0,2}( [0-9]{3})+$", tidy, 0, 0))
    /* A spreadsheet parts thousands so. With one space, it may as well be a prefix. */
    return strchr (first + 1, ' ') && read_with_gap (tidy, NULL, 10, bank_code, out_account);
  if (gap == NULL && !is_one_number (tidy))
    gap = first;
  return read_with_gap (tidy, gap, max_digits, bank_code, out_account) ||
         read_with_gap (tidy, NULL, max_digits, bank_code, out_account);
}

gboolean
tolar_account_number_from_parts (const char *number, const char *bank_code,
                                 TolarAccountNumber *out_account)
{
  return number && bank_code && read_spaced (number, 16, bank_code, out_account);
}

gboolean
tolar_account_number_read (const char *text, TolarAccountNumber *out_account)
{
  g_autofree char *compact = tolar_iban_normalize (text);
  const char *slash = strchr (compact, '/');

  if (slash != NULL) {
    g_autofree char *number = g_strndup (text, strcspn (text, "/"));
    return read_spaced (number, 10, slash + 1, out_account);
  }
  if (strlen (compact) != CZECH_IBAN_LENGTH || !g_str_has_prefix (compact, "CZ") ||
      !tolar_text_is_digits (compact + 2))
    return FALSE;

  g_autofree char *bank_code = g_strndup (compact + 4, 4);
  return read_parts (compact + 8, 16, 16, bank_code, out_account);
}

gboolean
tolar_account_number_check_spaces (const char *text, GError **error)
{
  g_autofree char *number = g_strndup (text, strcspn (text, "/"));
  g_autofree char *tidy = dup_tidy (number);
  const char *gap = find_gap (tidy);

  /* A valid prefix joined to a valid number always passes the checksum. */
  if (gap == NULL || !is_one_number (tidy))
    return TRUE;

  g_autofree char *joined = tolar_text_remove_spaces (tidy);
  tidy[gap - tidy] = '-';
  g_autofree char *dashed = tolar_text_remove_spaces (tidy);
  return tolar_fail (error, TOLAR_ERROR_INVALID,
                     /* Translators: the text as typed, and two account numbers. */
                     _ ("“%s” may be the account %s or %s. Write it without spaces."), text, dashed,
                     joined);
}

gboolean
tolar_account_number_parse (const char *text, TolarAccountNumber *out_account, GError **error)
{
  g_autofree char *compact = tolar_iban_normalize (text);
  TolarAccountNumber account;

  if (strchr (text, '/') && !tolar_account_number_check_spaces (text, error))
    return FALSE;
  if (!tolar_account_number_read (text, &account))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” is not a Czech account number. Write it as 19-123457/0800."), text);
  if (!tolar_account_number_has_valid_checksum (&account) ||
      (g_str_has_prefix (compact, "CZ") && !tolar_iban_is_valid (compact)))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The account number %s fails its checksum. Look for a mistyped digit."),
                       text);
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

  if (tolar_account_number_read (text, &account))
    return tolar_account_number_to_string (&account);
  return tolar_account_number_check_spaces (text, NULL) ? tolar_iban_normalize (text)
                                                        : dup_tidy (text);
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
