/* Money, account numbers, dates and symbols. */

#include <locale.h>

#include "core/values/account-number.h"
#include "core/values/bank-codes.h"
#include "core/values/calendar.h"
#include "support.h"

typedef gboolean (*MoneyParser) (const char *text, const char *currency, TolarMoney *out_money,
                                 GError **error);

/* NULL if it is refused. */
static char *
reread (MoneyParser parse, const char *text, const char *currency)
{
  TolarMoney money;

  return parse (text, currency, &money, NULL) ? tolar_money_to_string (money) : NULL;
}

static void
test_money_is_exact (void)
{
  const char *const cases[][3] = { { "19.99", "CZK", "19.99" },
                                   { "0.29", "CZK", "0.29" },
                                   { "4.35", "CZK", "4.35" },
                                   { "1.1e3", "CZK", "1100.00" },
                                   { "-0.05", "EUR", "-0.05" },
                                   { "12", "JPY", "12" },
                                   { "1.234", "KWD", "1.234" },
                                   { "92233720368547758.07", "CZK", "92233720368547758.07" },
                                   { "92233720368547758.08", "CZK" },
                                   { "0.001", "CZK" },
                                   { "1.5", "JPY" },
                                   { "1e999", "CZK" },
                                   { "", "CZK" },
                                   { "1,5", "CZK" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_text (reread (tolar_money_parse, cases[i][0], cases[i][1]), cases[i][2]);
}

static void
test_money_as_typed (void)
{
  const char *const cases[][2] = { { "1 234,50", "1234.50" },
                                   { "1\u00a0234.5", "1234.50" },
                                   { " 7 ", "7.00" },
                                   { "1,000" },
                                   { "1e3" },
                                   { "12a" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_text (reread (tolar_money_parse_typed, cases[i][0], "CZK"), cases[i][1]);
}

static void
test_money_follows_the_locale (void)
{
  assert_text (tolar_money_display (tolar_money (-123450, "CZK")),
               *localeconv ()->decimal_point == ',' ? "−1\u00a0234,50\u00a0CZK"
                                                    : "−1\u00a0234.50\u00a0CZK");
}

static void
test_sums_do_not_overflow_or_mix (void)
{
  TolarMoney sum = tolar_money (G_MAXINT64, "CZK");

  g_assert_false (tolar_money_add (&sum, tolar_money (1, "CZK"), NULL));
  g_assert_false (tolar_money_add (&sum, tolar_money (-1, "EUR"), NULL));
  g_assert_cmpint (sum.minor, ==, G_MAXINT64);
}

static void
test_any_money_is_read_back (void)
{
  const char *const currencies[] = { "CZK", "JPY", "KWD" };
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (int i = 0; i < 5000; i++) {
    TolarMoney money = tolar_money ((gint64) (gint32) g_rand_int (dice) *
                                        (g_rand_int (dice) >> (i % 31 + 1)),
                                    currencies[i % 3]),
               back;
    g_autofree char *text = tolar_money_to_string (money);

    g_assert_true (tolar_money_parse (text, money.currency, &back, NULL));
    g_assert_true (tolar_money_equal (money, back));
  }
}

static void
test_account_numbers (void)
{
  const char *const refused[] = { "19-123456/0800",
                                  "18-123457/0800",
                                  "19-123457/0801",
                                  "123457",
                                  "0/0800",
                                  "CZ6608000000192000145399",
                                  "" };
  TolarAccountNumber number;

  g_assert_true (tolar_account_number_parse (" 000019 - 2000145399 / 0800", &number, NULL));
  assert_text (tolar_account_number_to_iban (&number), "CZ6508000000192000145399");
  assert_text (tolar_account_number_normalize ("cz65 0800 0000 1920 0014 5399"),
               "19-2000145399/0800");
  g_assert_cmpstr (tolar_bank_name_of_account ("19-123457/0800"), ==, "Česká spořitelna");
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_false (tolar_account_number_parse (refused[i], &number, NULL));
}

static char *
reparse (const char *text)
{
  TolarAccountNumber number;

  return tolar_account_number_parse (text, &number, NULL) ? tolar_account_number_to_string (&number)
                                                          : NULL;
}

static void
test_spaces_in_account_numbers (void)
{
  /* The text; what it is in a bank's data; what it is when typed, unless that is refused. */
  const char *const cases[][3] = {
    { "19 123457/0800", "19-123457/0800" },
    { "19\u00a0123457/0800", "19-123457/0800" },
    { "19\t 123457 / 0800", "19-123457/0800" },
    { "123 457/0800", "123 457/0800" },
    { "19 123 457/0800", "19123457/0800" },
    { "18 123457/0800", "18-123457/0800" },
    { "19 123457", "19 123457" },
    { "19 - 123457 / 0800", "19-123457/0800", "19-123457/0800" },
    { "19\u2013123457/0800", "19-123457/0800", "19-123457/0800" },
    { "19\u2011123 457/0800", "19-123457/0800", "19-123457/0800" },
    { "000000 6059040004/6000", "6059040004/6000", "6059040004/6000" },
    { "000019 0000123457/0800", "19-123457/0800", "19-123457/0800" },
    { "19\u202f2000145399/0800", "19-2000145399/0800", "19-2000145399/0800" },
    { "19 2000 145 399/0800", "19-2000145399/0800", "19-2000145399/0800" },
    { "2 000 145 399/0800", "2000145399/0800", "2000145399/0800" },
    { "CZ65 0800 0000 1920 0014 5399", "19-2000145399/0800", "19-2000145399/0800" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_test_message ("%s", cases[i][0]);
    assert_text (tolar_account_number_normalize (cases[i][0]), cases[i][1]);
    assert_text (reparse (cases[i][0]), cases[i][2]);
  }
}

static void
test_no_prefix_is_joined_to_its_number (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (5);

  for (int i = 0; i < 2000; i++) {
    TolarAccountNumber account = { g_rand_int_range (dice, 1, 900000) / (1 << i % 16) + 1, 19,
                                   800 };

    while (!tolar_account_number_has_valid_checksum (&account))
      account.prefix++;
    account.number = g_rand_int (dice) >> i % 29;
    while (!tolar_account_number_has_valid_checksum (&account))
      account.number++;

    g_autofree char *right = tolar_account_number_to_string (&account);
    g_autofree char *spaced = g_strdelimit (g_strdup (right), "-", ' ');
    g_autofree char *stored = tolar_account_number_normalize (spaced);
    assert_text (reparse (spaced), strcspn (right, "/") > 11 ? right : NULL);
    g_assert_cmpstr (g_strdelimit (stored, " ", '-'), ==, right);
  }
}

static void
test_any_mistyped_digit_is_caught (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (2);

  for (int i = 0; i < 2000; i++) {
    TolarAccountNumber number = { 0, g_rand_int (dice), 800 }, back;

    while (!tolar_account_number_has_valid_checksum (&number))
      number.number++;

    g_autofree char *iban = tolar_account_number_to_iban (&number),
                    *text = tolar_account_number_to_string (&number);
    g_assert_true (tolar_account_number_parse (iban, &back, NULL));
    g_assert_cmpuint (back.number, ==, number.number);

    char *digit = text + g_rand_int_range (dice, 0, (int) strcspn (text, "/"));
    *digit = (char) ('0' + (*digit - '0' + g_rand_int_range (dice, 1, 10)) % 10);
    g_assert_false (tolar_account_number_parse (text, &back, NULL));
    iban[4 + i % 20] = iban[4 + i % 20] == '1' ? '2' : '1';
    g_assert_false (tolar_iban_is_valid (iban));
  }
}

static void
test_dates_are_taken_as_written (void)
{
  const char *const spellings[] = { "2026-03-01", "2026-03-01T23:59:00-08:00",
                                    "2026-03-01T00:00:00Z", "2026-03-01+1300" };

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    g_assert_cmpstr (tolar_date_to_iso (tolar_date_from_iso (spellings[i])).text, ==, "2026-03-01");
  g_assert_cmpint (tolar_date_from_iso ("2026-02-29"), ==, TOLAR_DATE_NONE);
  /* 2026-02-28 23:30 UTC is March in Prague. */
  g_assert_cmpstr (tolar_date_to_iso (tolar_date_from_time (1772321400)).text, ==, "2026-03-01");
}

static void
test_banking_days (void)
{
  const char *const cases[][2] = { { "2026-04-03", "2026-04-07" },
                                   { "2027-03-26", "2027-03-30" },
                                   { "2026-12-24", "2026-12-28" },
                                   { "2026-11-17", "2026-11-18" },
                                   { "2026-11-16", "2026-11-16" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpstr (
        tolar_date_to_iso (tolar_banking_day_from (tolar_date_from_iso (cases[i][0]))).text, ==,
        cases[i][1]);
  g_assert_cmpstr (
      tolar_date_to_iso (tolar_date_add_months (tolar_date_from_iso ("2026-01-31"), 1)).text, ==,
      "2026-02-28");
}

static void
test_symbols (void)
{
  TolarSymbols symbols = tolar_symbols ("0000120000", "308", "0000");

  assert_text (tolar_symbols_to_reference (&symbols), "/VS120000/KS0308");
  symbols = (TolarSymbols){ 0 };
  tolar_symbols_scan (&symbols, "Invoice /VS/12/SS:0034");
  assert_text (tolar_symbols_to_reference (&symbols), "/VS12/SS34");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/money/is-exact", test_money_is_exact);
  g_test_add_func ("/money/as-typed", test_money_as_typed);
  g_test_add_func ("/money/follows-the-locale", test_money_follows_the_locale);
  g_test_add_func ("/money/sums-do-not-overflow-or-mix", test_sums_do_not_overflow_or_mix);
  g_test_add_func ("/money/any-is-read-back", test_any_money_is_read_back);
  g_test_add_func ("/account-number/reads-and-refuses", test_account_numbers);
  g_test_add_func ("/account-number/spaces", test_spaces_in_account_numbers);
  g_test_add_func ("/account-number/no-prefix-is-joined", test_no_prefix_is_joined_to_its_number);
  g_test_add_func ("/account-number/any-mistyped-digit-is-caught",
                   test_any_mistyped_digit_is_caught);
  g_test_add_func ("/date/is-taken-as-written", test_dates_are_taken_as_written);
  g_test_add_func ("/date/banking-days", test_banking_days);
  g_test_add_func ("/symbols/are-normalised", test_symbols);
  return g_test_run ();
}
