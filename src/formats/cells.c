#include "formats/cells.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/text.h"

#define MAX_NUMBER_LENGTH 40
#define FIRST_SHORT_YEAR 1970
/* A spreadsheet counts days from the end of 1899. These are 1990 and 2079. */
#define MIN_SERIAL_DAY 32874
#define MAX_SERIAL_DAY 65380

/* Digits and marks, with every grouping space as '_'. */
typedef struct {
  char text[MAX_NUMBER_LENGTH + 1];
  gboolean is_negative;
} Number;

static gboolean
is_grouping (gunichar c)
{
  return g_unichar_isspace (c) || c == '\'' || c == 0x2019;
}

/* Skips signs, brackets and the name of @currency. Returns NULL at anything else but a digit. */
static const char *
skip_trimmings (const char *text, const char *currency, int *n_minus)
{
  while (*text && !g_ascii_isdigit (*text) &&
         !((*text == '.' || *text == ',') && g_ascii_isdigit (text[1]))) {
    gunichar c = g_utf8_get_char (text);
    const char *sign = currency == NULL                ? NULL
                       : g_str_equal (currency, "CZK") ? "Kč"
                       : g_str_equal (currency, "EUR") ? "€"
                       : g_str_equal (currency, "USD") ? "$"
                       : g_str_equal (currency, "GBP") ? "£"
                                                       : currency;

    if (g_str_has_prefix (text, ",-"))
      text += 2;
    else if (currency && g_ascii_strncasecmp (text, currency, 3) == 0)
      text += 3;
    else if (sign && g_str_has_prefix (text, sign))
      text += strlen (sign);
    else if (c == '-' || c == 0x2212 || c == 0x2013 || c == '(') {
      (*n_minus)++;
      text = g_utf8_next_char (text);
    } else if (currency == NULL || c == '+' || c == ')' || is_grouping (c))
      text = g_utf8_next_char (text);
    else
      return NULL;
  }
  return text;
}

static gboolean
split_number (const char *cell, const char *currency, Number *number)
{
  int n_minus = 0;
  gsize length = 0;
  const char *p = skip_trimmings (cell, currency, &n_minus);

  for (; p && *p && length < MAX_NUMBER_LENGTH; p = g_utf8_next_char (p)) {
    gboolean digit_follows = g_ascii_isdigit (*g_utf8_next_char (p));

    if (g_ascii_isdigit (*p) || ((*p == '.' || *p == ',') && digit_follows))
      number->text[length++] = *p;
    else if (digit_follows && is_grouping (g_utf8_get_char (p)))
      number->text[length++] = '_';
    else
      break;
  }
  number->text[length] = '\0';
  p = p ? skip_trimmings (p, currency, &n_minus) : NULL;
  number->is_negative = n_minus == 1;
  return p && *p == '\0' && length > 0 && n_minus <= 1;
}

static char
other_mark (char mark)
{
  return mark == '.' ? ',' : '.';
}

/* The decimal mark that the number itself proves, or 0. */
static char
find_decimal_mark (const char *text)
{
  const char *first = strpbrk (text, ".,_"), *last = NULL;

  for (const char *p = text; *p; p++)
    if (*p == '.' || *p == ',')
      last = p;
  if (last == NULL)
    return 0;
  if (first != last && *first == *last)
    return other_mark (*last);

  gboolean could_group =
      first == last && strlen (last + 1) == 3 && last > text && last - text <= 3 && *text != '0';
  return could_group ? '\0' : *last;
}

void
tolar_spelling_learn_amount (TolarSpelling *spelling, const char *cell)
{
  Number number;

  if (spelling->decimal_mark == 0 && split_number (cell, NULL, &number))
    spelling->decimal_mark = find_decimal_mark (number.text);
}

/* Writes "-1234.5". Fails unless every group has three digits. */
static gboolean
make_plain (const Number *number, char mark, char *plain)
{
  gboolean is_fraction = FALSE;

  if (number->is_negative)
    *plain++ = '-';
  *plain++ = '0';
  for (const char *p = number->text; *p; p++) {
    if (g_ascii_isdigit (*p))
      *plain++ = *p;
    else if (is_fraction || (*p != mark && strspn (p + 1, G_CSET_DIGITS) != 3))
      return FALSE;
    else if (*p == mark) {
      *plain++ = '.';
      is_fraction = TRUE;
    }
  }
  *plain = '\0';
  return TRUE;
}

gboolean
tolar_cell_read_amount (const TolarSpelling *spelling, const char *cell, const char *currency,
                        TolarMoney *out_amount, GError **error)
{
  Number number;
  char plain[MAX_NUMBER_LENGTH + 3];

  if (!split_number (cell, currency, &number))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an amount in %s."), cell,
                       currency);

  char mark = find_decimal_mark (number.text);
  if (mark == 0)
    mark = spelling->decimal_mark;
  if (mark == 0 && strpbrk (number.text, ".,"))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("It is unclear whether the mark in “%s” parts thousands or decimals. "
                          "Write the amount with two decimals."),
                       cell);
  if (!make_plain (&number, mark, plain))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not an amount in %s."), cell,
                       currency);
  return tolar_money_parse (plain, currency, out_amount, NULL) ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("“%s” is too large, or has more decimal places than %s allows."), cell,
                     currency);
}

typedef struct {
  int values[3];
  int lengths[3];
  int month_index; /* of a month's name, or -1 */
  char separator;
} DateParts;

static int
read_month_name (const char **cursor)
{
  static const char names[] = "janfebmaraprmayjunjulaugsepoctnovdec";

  for (gsize month = 0; month < 12; month++) {
    if (g_ascii_strncasecmp (*cursor, names + 3 * month, 3) == 0) {
      *cursor += strspn (*cursor, G_CSET_a_2_z G_CSET_A_2_Z);
      return (int) month + 1;
    }
  }
  return 0;
}

static gboolean
split_date (const char *text, DateParts *parts)
{
  *parts = (DateParts){ .month_index = -1 };
  for (int i = 0; i < 3; i++) {
    if (i == 1)
      parts->separator = *text;
    while (*text && (strchr (" .-/,", *text) || g_str_has_prefix (text, "\u00a0")))
      text = g_utf8_next_char (text);
    for (; g_ascii_isdigit (*text) && parts->lengths[i] < 4; parts->lengths[i]++)
      parts->values[i] = parts->values[i] * 10 + *text++ - '0';
    if (parts->lengths[i] == 0) {
      parts->values[i] = read_month_name (&text);
      parts->month_index = i;
    }
    if (parts->values[i] == 0 && i < 2)
      return FALSE;
    if (g_ascii_isdigit (*text))
      return FALSE;
  }
  return parts->lengths[2] > 0 && (*text == '\0' || strchr (" T,+Z", *text));
}

static TolarDayOrder
find_day_order (const DateParts *parts)
{
  if (parts->month_index >= 0)
    return parts->month_index == 1 ? TOLAR_DAYS_FIRST : TOLAR_DAYS_SECOND;
  if (parts->separator == '.' || parts->values[0] > 12)
    return TOLAR_DAYS_FIRST;
  return parts->values[1] > 12 ? TOLAR_DAYS_SECOND : TOLAR_DAYS_UNKNOWN;
}

void
tolar_spelling_learn_date (TolarSpelling *spelling, const char *cell)
{
  DateParts parts;

  if (spelling->day_order == TOLAR_DAYS_UNKNOWN && split_date (cell, &parts) &&
      parts.lengths[0] <= 2 && parts.month_index < 0 && parts.separator != '.')
    spelling->day_order = find_day_order (&parts);
}

static int
widen_year (int year)
{
  return year + (year < FIRST_SHORT_YEAR % 100 ? 2000 : 1900);
}

TolarDate
tolar_date_from_ddmmyy (const char *text)
{
  if (!tolar_text_is_digits (text) || strlen (text) != 6)
    return TOLAR_DATE_NONE;

  int value = (int) g_ascii_strtoll (text, NULL, 10);
  return tolar_date_from_ymd (widen_year (value % 100), value / 100 % 100, value / 10000);
}

TolarDate
tolar_date_from_compact (const char *text)
{
  if (!tolar_text_is_digits (text) || strlen (text) != 8)
    return TOLAR_DATE_NONE;

  int value = (int) g_ascii_strtoll (text, NULL, 10);
  return tolar_date_from_ymd (value / 10000, value / 100 % 100, value % 100);
}

static TolarDate
read_plain_number_as_date (const char *cell)
{
  gint64 serial;

  return g_ascii_string_to_signed (cell, 10, MIN_SERIAL_DAY, MAX_SERIAL_DAY, &serial, NULL)
             ? tolar_date_from_ymd (1900, 1, 1) - 2 + (TolarDate) serial
             : tolar_date_from_compact (cell);
}

gboolean
tolar_cell_read_date (const TolarSpelling *spelling, const char *cell, TolarDate *out_date,
                      GError **error)
{
  DateParts parts;
  const int *values = parts.values;

  if (!split_date (cell, &parts)) {
    *out_date = read_plain_number_as_date (cell);
  } else if (parts.lengths[0] == 4) {
    *out_date = tolar_date_from_ymd (values[0], values[1], values[2]);
  } else {
    gboolean is_evident = parts.month_index >= 0 || parts.separator == '.' ||
                          spelling->day_order == TOLAR_DAYS_UNKNOWN;
    TolarDayOrder order = is_evident ? find_day_order (&parts) : spelling->day_order;
    int day = order == TOLAR_DAYS_SECOND;

    if (order == TOLAR_DAYS_UNKNOWN && values[0] != values[1])
      return tolar_fail (error, TOLAR_ERROR_INVALID,
                         _ ("It is unclear whether “%s” starts with the day or the month. Write "
                            "dates as 2026-03-31 or 31.3.2026."),
                         cell);
    *out_date = tolar_date_from_ymd (parts.lengths[2] == 2 ? widen_year (values[2]) : values[2],
                                     values[!day], values[day]);
  }
  return *out_date != TOLAR_DATE_NONE ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a date."), cell);
}

char *
tolar_cell_dup_code (const char *cell)
{
  if (tolar_text_is_empty (cell) || tolar_text_is_digits (cell))
    return g_strdup (tolar_text_or (cell, NULL));

  g_autofree char *code = tolar_text_remove_spaces (cell + strspn (cell, "'=\""));
  gsize digits = strspn (code, G_CSET_DIGITS);
  const char *rest = code + digits;

  /* "12.000" may be twelve or twelve thousand. */
  if (digits <= 3 && (*rest == '.' || *rest == ',') &&
      g_regex_match_simple ("^[1-9]\\d{0,2}([.,])(?!000$)\\d{3}(\\1\\d{3})*$", code, 0, 0))
    return tolar_text_remove_spaces (g_strdelimit (code, ".,", ' '));
  if (*rest == '.' || *rest == ',')
    rest += 1 + MIN (strspn (rest + 1, "0"), 2);
  return digits > 0 && rest[strspn (rest, "\"")] == '\0' ? g_strndup (code, digits)
                                                         : tolar_text_clean (cell);
}

char *
tolar_cell_dup_account (const char *cell)
{
  g_autofree char *code = tolar_cell_dup_code (cell);

  if (g_strcmp0 (code, cell) == 0 || !tolar_text_is_digits (code))
    return g_steal_pointer (&code);

  const char *start = cell + strspn (cell, "'=\"");
  g_autofree char *spaced = g_strndup (start, strcspn (start, ".,\""));
  g_autofree char *joined = tolar_text_remove_spaces (spaced);
  return g_str_equal (joined, code) ? tolar_text_clean (spaced) : g_steal_pointer (&code);
}

gboolean
tolar_cell_is_mangled (const char *cell)
{
  return cell && strchr (cell, '+') &&
         g_regex_match_simple ("^[0-9]([.,][0-9]+)?[eE]\\+[0-9]+$", cell, 0, 0);
}
