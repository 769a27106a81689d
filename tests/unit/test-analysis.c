/* Merchants and rates. */

#include "core/figures/rates.h"
#include "core/history/merchant.h"
#include "support.h"

static void
test_merchants (void)
{
  const char *const cases[][2] = { { "ALBERT 0612 PRAHA 2", "Albert" },
                                   { "LIDL DEKUJE ZA NAKUP", "Lidl" },
                                   { "GOPAY *KNIHY DOBROVSKY", "Knihy Dobrovsky" },
                                   { "Nákup: Kavárna Na Rohu, Brno, CZ, dne 1.8.2026",
                                     "Kavárna Na Rohu" },
                                   { "DM DROGERIE MARKT 118", "DM Drogerie Markt" },
                                   { "O2 PRAHA", "O2" },
                                   { ";", NULL } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_text (tolar_find_merchant (&(TolarTransaction){ .kind = TOLAR_KIND_CARD,
                                                           .message = (char *) cases[i][0] }),
                 cases[i][1]);
}

static char *
convert (GArray *rates, gint64 minor, const char *from, TolarDate day, const char *to)
{
  TolarFine fine;
  TolarMoney money;

  return tolar_convert (rates, tolar_money (minor, from), day, to, &fine) &&
                 tolar_fine_round (fine, to, &money, NULL)
             ? tolar_money_to_string (money)
             : NULL;
}

static void
test_conversion (void)
{
  TolarRate known[] = { { "EUR", 1000 }, { "EUR", 1003 }, { "JPY", 1000 } };
  g_autoptr (GArray) rates = g_array_new (FALSE, FALSE, sizeof (TolarRate));

  g_assert_true (tolar_rate_parse ("1", "24.5", &known[0].crowns) &&
                 tolar_rate_parse ("1", "25", &known[1].crowns) &&
                 tolar_rate_parse ("100", "13.812", &known[2].crowns));
  g_assert_false (tolar_rate_parse ("0", "1", &(gint64){ 0 }) ||
                  tolar_rate_parse ("1", "-1", &(gint64){ 0 }) ||
                  tolar_rate_parse ("1", "0", &(gint64){ 0 }));
  g_array_append_vals (rates, known, G_N_ELEMENTS (known));
  assert_text (convert (rates, 100, "EUR", 1002, "CZK"), "24.50");
  assert_text (convert (rates, 100, "EUR", 1003, "CZK"), "25.00");
  assert_text (convert (rates, 1, "EUR", 1000, "CZK"), "0.24");
  assert_text (convert (rates, -3, "EUR", 1000, "CZK"), "-0.74");
  assert_text (convert (rates, 10000, "JPY", 1003, "EUR"), "55.25");
  assert_text (convert (rates, 100, "EUR", 999, "CZK"), NULL);
  assert_text (convert (rates, 100, "EUR", 1100, "CZK"), NULL);
  assert_text (convert (rates, G_MAXINT64, "EUR", 1000, "CZK"), NULL);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/merchant/is-cleaned", test_merchants);
  g_test_add_func ("/rates/convert-and-round-to-even", test_conversion);
  return g_test_run ();
}
