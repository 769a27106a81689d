/* Merchants, rates and recurring payments. */

#include "core/figures/rates.h"
#include "core/figures/recurrence.h"
#include "core/history/merchant.h"
#include "core/values/calendar.h"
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

/* @amounts, which end with 0, are paid month by month. Describes what is found @days after the
 * last. */
static char *
find (const int *amounts, int days, gboolean is_by_card)
{
  g_autoptr (GArray) beats = g_array_new (FALSE, FALSE, sizeof (TolarBeat)),
                     rhythms = g_array_new (FALSE, FALSE, sizeof (TolarRhythm));
  TolarDate date = 0;

  for (int i = 0; amounts[i]; i++) {
    date = tolar_banking_day_from (tolar_date_add_months (tolar_date_from_iso ("2026-01-10"), i));
    g_array_append_vals (beats, &(TolarBeat){ date, amounts[i], is_by_card }, 1);
  }
  tolar_find_rhythms (beats, date + days, rhythms);
  return rhythms->len
             ? g_strdup_printf ("%d was %d", (int) g_array_index (rhythms, TolarRhythm, 0).minor,
                                (int) g_array_index (rhythms, TolarRhythm, 0).earlier_minor)
             : NULL;
}

static void
test_rhythms (void)
{
  assert_text (find ((int[]){ -199, -199, -199, 0 }, 5, TRUE), "-199 was 0");
  assert_text (find ((int[]){ -199, -199, -229, 0 }, 5, TRUE), "-229 was -199");
  assert_text (find ((int[]){ 500, 520, 480, 900, 0 }, 5, FALSE), "520 was 0");
  assert_text (find ((int[]){ -500, -520, -480, -900, 0 }, 5, TRUE), NULL);
  assert_text (find ((int[]){ -199, -199, 0 }, 5, TRUE), NULL);
  assert_text (find ((int[]){ -199, -199, -199, 0 }, 60, TRUE), NULL);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/merchant/is-cleaned", test_merchants);
  g_test_add_func ("/rates/convert-and-round-to-even", test_conversion);
  g_test_add_func ("/recurrence/is-found", test_rhythms);
  return g_test_run ();
}
