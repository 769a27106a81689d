#include "core/figures/rates.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/text.h"

#define BILLION G_GINT64_CONSTANT (1000000000)
#define MAX_RATE_AGE 10

gboolean
tolar_rate_parse (const char *units, const char *crowns, gint64 *out_crowns)
{
  g_auto (GStrv) parts = g_strsplit (tolar_text_or (crowns, "?"), ".", 2);
  const char *decimals = tolar_text_or (parts[1], "0");
  g_autofree char *digits = g_strdup_printf (
      "%s%s%.*s", parts[0], decimals, TOLAR_RATE_DECIMALS - (int) strlen (decimals), "000000000");
  gint64 count;

  if (strlen (decimals) > TOLAR_RATE_DECIMALS || !tolar_text_is_digits (digits) ||
      !g_ascii_string_to_signed (tolar_text_or (units, ""), 10, 1, BILLION, &count, NULL) ||
      !g_ascii_string_to_signed (digits, 10, count, BILLION * 1000000, out_crowns, NULL))
    return FALSE;
  *out_crowns /= count;
  return TRUE;
}

const TolarRate *
tolar_rates_find (GArray *rates, const char *currency, TolarDate day)
{
  guint low = 0, high = rates->len;

  while (low < high) {
    guint middle = low + (high - low) / 2;
    const TolarRate *rate = &g_array_index (rates, TolarRate, middle);
    int order = strcmp (rate->currency, currency);

    if (order < 0 || (order == 0 && rate->day <= day))
      low = middle + 1;
    else
      high = middle;
  }

  const TolarRate *last = low > 0 ? &g_array_index (rates, TolarRate, low - 1) : NULL;
  return last && g_str_equal (last->currency, currency) && day - last->day <= MAX_RATE_AGE ? last
                                                                                           : NULL;
}

/* In proportion to the price of the currency's minor unit; 0 if that is not known. */
static TolarFine
weigh (GArray *rates, const char *currency, TolarDate day)
{
  const TolarRate *rate = tolar_rates_find (rates, currency, day);
  TolarFine weight = g_str_equal (currency, "CZK") ? BILLION : rate ? rate->crowns : 0;

  for (int i = tolar_currency_get_decimals (currency); i < 3; i++)
    weight *= 10;
  return weight;
}

gboolean
tolar_convert (GArray *rates, TolarMoney amount, TolarDate day, const char *currency,
               TolarFine *out_fine)
{
  *out_fine = (TolarFine) amount.minor * BILLION;
  if (amount.minor == 0 || g_str_equal (amount.currency, currency))
    return TRUE;

  TolarFine from = weigh (rates, amount.currency, day), to = weigh (rates, currency, day);
  if (from == 0 || to == 0 || __builtin_mul_overflow (*out_fine, from, out_fine))
    return FALSE;
  *out_fine /= to;
  return ABS (*out_fine) / BILLION < G_MAXINT64;
}

gboolean
tolar_fine_round (TolarFine fine, const char *currency, TolarMoney *out_money, GError **error)
{
  TolarFine minor = ABS (fine) / BILLION, rest = ABS (fine) % BILLION;

  minor += rest > BILLION / 2 || (rest == BILLION / 2 && minor % 2 == 1);
  if (minor > G_MAXINT64)
    return tolar_fail (error, TOLAR_ERROR_FAILED, _ ("The sum is too large."));
  *out_money = tolar_money ((gint64) (fine < 0 ? -minor : minor), currency);
  return TRUE;
}
