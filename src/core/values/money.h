#pragma once

#include <glib.h>

/* A plain value: nothing to free. An empty currency means "no amount". */
typedef struct {
  gint64 minor;     /* haléře, cents; never G_MININT64, so it can be negated */
  char currency[4]; /* ISO 4217 */
} TolarMoney;

gboolean tolar_currency_is_valid (const char *currency);
int tolar_currency_get_decimals (const char *currency);

TolarMoney tolar_money (gint64 minor, const char *currency);

static inline gboolean
tolar_money_is_set (TolarMoney money)
{
  return money.currency[0] != '\0';
}

gboolean tolar_money_equal (TolarMoney money, TolarMoney other);

/* Reads a number as machines write it: "-19.99" or "1.1e3". Never rounds: a fraction of a
 * minor unit is an error, and so is overflow. */
gboolean tolar_money_parse (const char *text, const char *currency, TolarMoney *out_money,
                            GError **error);

/* Reads a number as people type it: "1 234,50" or "1234.5". "1,000" may mean one or a
 * thousand, and is an error unless the currency has three decimals. */
gboolean tolar_money_parse_typed (const char *text, const char *currency, TolarMoney *out_money,
                                  GError **error);

/* Fails on overflow and on different currencies. */
gboolean tolar_money_add (TolarMoney *sum, TolarMoney addend, GError **error);

/* "-1234.50" in every locale. The caller frees it. */
char *tolar_money_to_string (TolarMoney money);

/* "−1 234,50 CZK", with the locale's separators. The caller frees it. */
char *tolar_money_display (TolarMoney money);

/* The same, with a plus before an income. */
char *tolar_money_display_signed (TolarMoney money);

/* Makes both show dots in place of every amount, for a shared screen. */
void tolar_money_set_hidden (gboolean is_hidden);
