/* Payments that come again. */

#include "core/figures/recurrence.h"
#include "core/figures/series.h"
#include "core/values/calendar.h"
#include "support.h"

static int
compare_dates (gconstpointer a, gconstpointer b)
{
  return ((const TolarMovement *) a)->date - ((const TolarMovement *) b)->date;
}

static GArray *
find_rhythms (GArray *movements, TolarDate known_until)
{
  GArray *rhythms = g_array_new (FALSE, FALSE, sizeof (TolarRhythm));

  g_array_sort (movements, compare_dates);

  g_autoptr (GPtrArray) all = tolar_group_by_payee (movements);
  for (guint i = 0; i < all->len; i++)
    tolar_find_rhythms (all->pdata[i], known_until, rhythms);
  return rhythms;
}

/* @payments are "YY-MM-DD", each with "=AMOUNT" where that changes. Describes what is found @days
 * after the last. */
static char *
find (TolarKind kind, const char *payments, int days)
{
  g_autoptr (GArray) movements = g_array_new (FALSE, FALSE, sizeof (TolarMovement));
  g_auto (GStrv) words = g_strsplit (payments, " ", -1);
  TolarMovement movement = { .kind = kind, .minor = -100, .title = "Payee" };

  for (GStrv word = words; *word; word++) {
    g_autofree char *date = g_strdup_printf ("20%.8s", *word);

    movement.date = tolar_date_from_iso (date);
    if ((*word)[8] == '=')
      movement.minor = g_ascii_strtoll (*word + 9, NULL, 10);
    g_array_append_val (movements, movement);
  }

  g_autoptr (GArray) rhythms = find_rhythms (movements, movement.date + days);
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < rhythms->len; i++) {
    const TolarRhythm *rhythm = &g_array_index (rhythms, TolarRhythm, i);
    g_autofree char *id = tolar_period_dup_id (rhythm->cadence.period);
    TolarDate next = tolar_cadence_get_date (&rhythm->cadence, rhythm->next_turn);

    g_string_append_printf (text, "%s%s %d on %s", i > 0 ? ", " : "", id, (int) rhythm->minor,
                            tolar_date_to_iso (next).text + 2);
    if (rhythm->earlier_minor != 0)
      g_string_append_printf (text, " was %d", (int) rhythm->earlier_minor);
  }
  return g_string_free (text, FALSE);
}

#define assert_paid(payments, found) assert_text (find (TOLAR_KIND_TRANSFER, payments, 1), found)
#define assert_charged(payments, found) assert_text (find (TOLAR_KIND_CARD, payments, 1), found)

static void
test_periods (void)
{
  assert_paid ("26-03-03 26-03-10 26-03-18 26-03-24 26-03-31", "weekly -100 on 26-04-07");
  assert_paid ("26-02-03 26-02-17 26-03-03 26-03-17", "bi-weekly -100 on 26-03-31");
  assert_paid ("26-03-03 26-03-31 26-04-28 26-05-26", "four-weekly -100 on 26-06-23");
  assert_paid ("26-02-10 26-03-10 26-04-10", "monthly -100 on 26-05-10");
  assert_paid ("26-02-10 26-04-10 26-06-10", "bi-monthly -100 on 26-08-10");
  assert_paid ("26-01-15 26-04-15 26-07-15", "quarterly -100 on 26-10-15");
  assert_paid ("26-01-15 26-05-15 26-09-15", "four-monthly -100 on 27-01-15");
  assert_paid ("26-01-15 26-07-15", "half-yearly -100 on 27-01-15");
  assert_paid ("25-01-15 26-01-15", "yearly -100 on 27-01-15");
  assert_charged ("26-03-01 26-03-11 26-03-21 26-03-31 26-04-10", "every-10-days -100 on 26-04-20");
  assert_charged ("26-05-04 26-06-03 26-07-03 26-08-02 26-09-01 26-10-01 26-10-31",
                  "every-30-days -100 on 26-11-30");
}

static void
test_month_ends (void)
{
  assert_paid ("26-09-30 26-10-31 26-11-30", "monthly -100 on 26-12-31");
  assert_paid ("26-03-31 26-06-30 26-09-30", "quarterly -100 on 26-12-31");
  assert_paid ("25-12-31 26-06-30", "half-yearly -100 on 26-12-31");
  assert_paid ("25-12-31 26-01-31 26-02-28", "monthly -100 on 26-03-31");
  assert_paid ("25-12-30 26-01-30 26-02-28", "monthly -100 on 26-03-30");
  assert_paid ("25-12-28 26-01-28 26-02-28", "monthly -100 on 26-03-28");
}

static void
test_banking_days (void)
{
  /* The 15th, or the banking day after it, or the one before it. */
  assert_paid ("26-01-15 26-02-16 26-03-16 26-04-15 26-05-15 26-06-15 26-07-15",
               "monthly -100 on 26-08-17");
  assert_paid ("26-01-15 26-02-13 26-03-13 26-04-15 26-05-15 26-06-15 26-07-15",
               "monthly -100 on 26-08-14");
  /* The last banking day, the first, and the fifth. */
  assert_paid ("26-01-30 26-02-27 26-03-31 26-04-30", "monthly -100 on 26-05-29");
  assert_paid ("26-01-02 26-02-02 26-03-02 26-04-01", "monthly -100 on 26-05-04");
  assert_paid ("26-01-08 26-02-06 26-03-06 26-04-09 26-05-11 26-06-05", "monthly -100 on 26-07-08");
}

static void
test_wandering_days (void)
{
  assert_paid ("26-01-12 26-02-08 26-03-13 26-04-07 26-05-10 26-06-10", "monthly -100 on 26-07-10");
  /* Late: the last but one, the last, and the last by more than half a period. */
  assert_paid ("26-01-10 26-02-10 26-03-19 26-04-10", "monthly -100 on 26-05-10");
  assert_paid ("26-01-10 26-02-10 26-03-10 26-04-19", "monthly -100 on 26-05-10");
  assert_paid ("26-01-10 26-02-10 26-03-10 26-04-28", "monthly -100 on 26-05-10");
  /* Over the end of a month, with a turn left out, and with a day that has moved. */
  assert_paid ("26-02-01 26-02-27 26-04-01 26-05-01 26-06-03", "monthly -100 on 26-07-01");
  assert_paid ("26-01-10 26-02-10 26-04-10 26-05-10", "monthly -100 on 26-06-10");
  assert_paid ("26-01-10 26-02-10 26-03-10 26-04-25 26-05-25", "monthly -100 on 26-06-25");
}

static void
test_amounts (void)
{
  assert_charged ("26-01-10=-199 26-02-10 26-03-10=-229", "monthly -229 on 26-04-10 was -199");
  assert_paid ("26-01-10=500 26-02-10=520 26-03-10=480 26-04-10=900", "monthly 510 on 26-05-10");
  assert_paid ("26-01-10=500 26-02-10 26-03-10 26-04-10=900", "monthly 500 on 26-05-10");
  /* A price in euros. */
  assert_charged ("26-01-10=-251 26-02-10=-248 26-03-10=-253", "monthly -251 on 26-04-10");
}

static void
test_several_at_one_payee (void)
{
  assert_charged ("26-01-03=-79 26-01-17=-199 26-02-03=-79 26-02-17=-199 26-03-03=-79 "
                  "26-03-17=-199",
                  "monthly -199 on 26-04-17, monthly -79 on 26-04-03");
  assert_paid ("26-01-10 26-01-10 26-02-10 26-02-10 26-03-10 26-03-10",
               "monthly -100 on 26-04-10, monthly -100 on 26-04-10");
  /* An advance, and the rest of the wages. */
  assert_paid ("26-01-10=210 26-01-25=150 26-02-10=190 26-02-25=150 26-03-10=204 26-03-25=150",
               "monthly 150 on 26-04-25, monthly 204 on 26-04-10");
  assert_charged ("26-01-05=-99 26-01-09=-450 26-02-05=-99 26-02-07=-120 26-02-20=-35 "
                  "26-03-05=-99 26-03-06=-140",
                  "monthly -99 on 26-04-05");
}

static void
test_stopping (void)
{
  const char *rents = "26-01-10 26-02-10 26-03-10";

  assert_text (find (TOLAR_KIND_TRANSFER, rents, 40), "monthly -100 on 26-04-10");
  assert_text (find (TOLAR_KIND_TRANSFER, rents, 46), "");
  assert_text (find (TOLAR_KIND_CARD, rents, 60), "");
}

static void
test_too_little_proof (void)
{
  assert_charged ("26-01-10 26-02-10", "");
  assert_paid ("26-01-10 26-02-10", "");
  assert_text (find (TOLAR_KIND_STANDING_ORDER, "26-01-10 26-02-10", 1),
               "monthly -100 on 26-03-10");
  assert_charged ("26-01-10=-500 26-02-10=-520 26-03-10=-480 26-04-10=-900", "");
  assert_paid ("26-01-10 26-02-02 26-03-19", "");
}

static void
test_wandering_texts (void)
{
  const char *const titles[][3] = {
    { "Mzda 01/2026", "MZDA za únor", "mzda03" },
    { "Spotify P1A2B3", "SPOTIFY Stockholm", "PayPal *Spotify" },
    { "Leden nájem", "Únor - nájem", "Platba nájem 3" },
  };
  g_autoptr (GArray) movements = g_array_new (FALSE, FALSE, sizeof (TolarMovement));

  for (int month = 0; month < 3; month++) {
    TolarMovement movement = { tolar_date_from_ymd (2026, month + 1, 10), .minor = -100 };

    for (gsize i = 0; i < G_N_ELEMENTS (titles); i++) {
      movement.title = titles[i][month];
      movement.minor *= 5;
      g_array_append_val (movements, movement);
    }
    /* This one changes banks. */
    movement.payee = movement.title = "Employer";
    movement.party_account = month < 2 ? "1001/0300" : "2002/0800";
    g_array_append_val (movements, movement);
  }

  g_autoptr (GArray) rhythms = find_rhythms (movements, tolar_date_from_ymd (2026, 3, 20));
  g_assert_cmpuint (rhythms->len, ==, 4);
  g_assert_cmpuint (movements->len, ==, 12);
  for (guint i = 0; i < movements->len; i++)
    g_assert_true (g_array_index (movements, TolarMovement, i).is_recurring);
}

/* How many of 300 payees, who are paid on random days, pass for regular. */
static int
count_mistaken (TolarKind kind, int n_days, int step)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);
  TolarDate first = tolar_date_from_ymd (2024, 1, 1);
  int count = 0;

  for (int payee = 0; payee < 300; payee++) {
    g_autoptr (GArray) movements = g_array_new (FALSE, FALSE, sizeof (TolarMovement));
    int mean_gap = 3 << payee % 7;

    for (TolarDate date = first; date <= first + n_days; date++) {
      TolarMovement movement = { date, kind, .title = "Shop" };

      if (g_rand_int_range (dice, 0, mean_gap) != 0)
        continue;
      movement.minor = -g_rand_int_range (dice, 100, 700) * g_rand_int_range (dice, 100, 200);
      movement.minor -= movement.minor % step;
      g_array_append_val (movements, movement);
    }

    g_autoptr (GArray) rhythms = find_rhythms (movements, first + n_days);
    count += rhythms->len > 0;
  }
  return count;
}

static void
test_chance (void)
{
  for (int days = 90; days <= 720; days *= 8) {
    g_assert_cmpint (count_mistaken (TOLAR_KIND_CARD, days, 100), <=, 1);
    g_assert_cmpint (count_mistaken (TOLAR_KIND_TRANSFER, days, 100), <=, 5);
    /* Round sums repeat by chance. */
    g_assert_cmpint (count_mistaken (TOLAR_KIND_CARD, days, 10000), <=, 10);
    g_assert_cmpint (count_mistaken (TOLAR_KIND_TRANSFER, days, 10000), <=, 10);
  }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/recurrence/knows-any-period", test_periods);
  g_test_add_func ("/recurrence/keeps-to-the-months-end", test_month_ends);
  g_test_add_func ("/recurrence/keeps-to-banking-days", test_banking_days);
  g_test_add_func ("/recurrence/bears-wandering-days", test_wandering_days);
  g_test_add_func ("/recurrence/bears-wandering-texts", test_wandering_texts);
  g_test_add_func ("/recurrence/tells-a-new-price-from-a-bonus", test_amounts);
  g_test_add_func ("/recurrence/finds-several-at-one-payee", test_several_at_one_payee);
  g_test_add_func ("/recurrence/stops-when-the-history-lacks-it", test_stopping);
  g_test_add_func ("/recurrence/needs-proof", test_too_little_proof);
  g_test_add_func ("/recurrence/is-seldom-seen-in-chance", test_chance);
  return g_test_run ();
}
