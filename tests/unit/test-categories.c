/* What the lexicon knows, and what takes a payment back. */

#include "core/history/category.h"
#include "core/history/classifier.h"
#include "core/history/merchant.h"
#include "support.h"

#define PARTY "19-123457/0800"

typedef struct {
  const char *text;
  gint64 category_id;
} Case;

static void
assert_found (const char *text, TolarTransaction item, gint64 expected)
{
  item.amount = tolar_money (-100, "CZK");

  gint64 found = tolar_look_up (&item, NULL).category_id;
  if (found != expected)
    g_test_message ("“%s” is in %d", text, (int) found);
  g_assert_cmpint (found, ==, expected);
}

static TolarTransaction
by_card (const char *name)
{
  return (TolarTransaction){ .kind = TOLAR_KIND_CARD, .counterparty_name = (char *) name };
}

static TolarTransaction
by_transfer (const char *name, const char *message)
{
  return (TolarTransaction){ .kind = TOLAR_KIND_TRANSFER,
                             .counterparty_name = (char *) name,
                             .counterparty_account = PARTY,
                             .message = (char *) message };
}

static void
test_terminal_texts (void)
{
  const Case cases[] = {
    { "ALBERT VAM DEKUJE", TOLAR_CATEGORY_GROCERIES },
    { "Nákup: ALBERT, Lidická 5, Brno, CZ, dne 1.8.2026", TOLAR_CATEGORY_GROCERIES },
    { "DEKUJEME, ROHLIK.CZ; Praha", TOLAR_CATEGORY_GROCERIES },
    { "LIDL0231", TOLAR_CATEGORY_GROCERIES },
    { "RYANAIR224KX8PQ", TOLAR_CATEGORY_TRAVEL },
    { "TETA P231 K.1", TOLAR_CATEGORY_SHOPPING },
    { "GOPAY *HUSKY HRADEC KR", TOLAR_CATEGORY_SHOPPING },
    { "H&M 123", TOLAR_CATEGORY_SHOPPING },
    { "AMZN Mktp DE*AB12C", TOLAR_CATEGORY_SHOPPING },
    { "SUPER ZOO", TOLAR_CATEGORY_SHOPPING },
    { "ZOO PRAHA", TOLAR_CATEGORY_LEISURE },
    { "www.luxor.cz", TOLAR_CATEGORY_LEISURE },
    { "McDonald's 12", TOLAR_CATEGORY_EATING_OUT },
    { "U ZLATEHO TYGRA RESTAU", TOLAR_CATEGORY_EATING_OUT },
    { "UBER *EATS", TOLAR_CATEGORY_EATING_OUT },
    { "UBER *TRIP", TOLAR_CATEGORY_TRANSPORT },
    { "CS MOL 712", TOLAR_CATEGORY_TRANSPORT },
    { "TESCO CERPACI STANIC", TOLAR_CATEGORY_TRANSPORT },
    { "DRMAX 12", TOLAR_CATEGORY_HEALTH },
    { "LEKARNA V KAUFLANDU", TOLAR_CATEGORY_HEALTH },
    { "CESKA PODNIKATELSKA PO", TOLAR_CATEGORY_INSURANCE },
    { "GOOGLE *YouTubePremium", TOLAR_CATEGORY_SUBSCRIPTIONS },
    { "Nákup: NOVAK, Masná 5, OC Tesco", TOLAR_CATEGORY_NONE },
    { "VETERINARNI KLINIKA", TOLAR_CATEGORY_NONE },
    { "NOVAK A SYNOVE HOSTINN", TOLAR_CATEGORY_NONE },
    { "GOPAY *", TOLAR_CATEGORY_NONE },
    { ",*ř,", TOLAR_CATEGORY_NONE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_found (cases[i].text, by_card (cases[i].text), cases[i].category_id);
}

static void
test_people_and_longer_words (void)
{
  const char *const names[] = {
    "Albert Novák",   "Novák Albert",   "Hruška Jan", "HRUSKA, JAN",     "Ing. Petr Hruška",
    "Paul Smith",     "Zara Malá",      "Tomáš Baťa", "Eva Blažková",    "Norma Jean",
    "Petr Lidl",      "Žabka Petr",     "Teta Věra",  "Albertov Rental", "Molitan s.r.o.",
    "Shellac studio", "Obilí a.s.",     "Tescoland",  "Sparta Praha",    "D. M. Stavby",
    "Action Films",   "House of Cards", "Barvířství", "Lidlova 5"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++) {
    assert_found (names[i], by_card (names[i]), TOLAR_CATEGORY_NONE);
    assert_found (names[i], by_transfer (names[i], NULL), TOLAR_CATEGORY_NONE);
  }
  assert_found ("a surname", by_transfer ("Hruška", "Albert"), TOLAR_CATEGORY_NONE);
  assert_found ("initials", by_transfer ("DM Stavby s.r.o.", NULL), TOLAR_CATEGORY_NONE);
}

static void
test_messages (void)
{
  const Case cases[] = {
    { "Faktura 12 za elektřinu", TOLAR_CATEGORY_ENERGY },
    { "Faktura 12 vč. DPH", TOLAR_CATEGORY_BUSINESS },
    { "Poplatek za odpad", TOLAR_CATEGORY_HOUSING },
    { "Sociální pojištění", TOLAR_CATEGORY_TAXES },
    { "Zdravotní pojištění", TOLAR_CATEGORY_INSURANCE },
    { "Na jem", TOLAR_CATEGORY_NONE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_found (cases[i].text, by_transfer ("Jan Malý", cases[i].text), cases[i].category_id);
  assert_found ("the post", by_transfer ("Česká pošta, s.p.", "SIPO"), TOLAR_CATEGORY_HOUSING);
}

static void
test_each_starter_rule_is_in_the_lexicon (void)
{
  g_autoptr (GArray) rules = tolar_list_starter_rules ();

  for (guint i = 0; i < rules->len; i++) {
    const TolarStarterRule *rule = &g_array_index (rules, TolarStarterRule, i);
    g_autofree char *words = g_strndup (rule->words, rule->length);

    assert_found (words, by_card (words), rule->category_id);
  }
}

static void
test_the_number_of_a_card_is_no_payee (void)
{
  TolarTransaction item = by_transfer ("PK: 512345XXXXXX1234", "U FRANTY, Brno, CZE");

  assert_text (tolar_dup_payee_words (&item), "u franty");
  g_assert_null (tolar_get_payee_account (&item));
}

static void
test_a_reversal_cancels_its_original (void)
{
  g_autoptr (GPtrArray) none = g_ptr_array_new (), categories = g_ptr_array_new ();
  TolarCategory business = { TOLAR_CATEGORY_BUSINESS, TOLAR_NATURE_MIXED };

  g_ptr_array_add (categories, &business);
  for (gint64 sign = -1; sign <= 1; sign += 2) {
    g_autoptr (TolarClassifier) classifier = tolar_classifier_new (categories, none, none);
    g_autoptr (TolarRefundFinder) finder = tolar_refund_finder_new ();
    TolarTransaction reversal = { 9, 1, 1000, .amount = tolar_money (-sign * 500, "CZK"),
                                  .is_reversal = TRUE };
    const TolarTransaction earlier[] = {
      { 1, 1, 990, .amount = tolar_money (sign * 500, "CZK"), .counterparty_account = PARTY },
      { 2, 1, 995, .amount = tolar_money (sign * 900, "CZK") },
      { 3, 2, 996, .amount = tolar_money (sign * 500, "CZK") },
      { 4, 1, 1001, .amount = tolar_money (sign * 500, "CZK") },
    };

    tolar_refund_finder_offer_refund (finder, &reversal);
    for (gsize i = 0; i < G_N_ELEMENTS (earlier); i++)
      tolar_refund_finder_offer_original (finder, &earlier[i]);

    g_autoptr (GArray) refunds = tolar_refund_finder_list (finder);
    g_assert_cmpuint (refunds->len, ==, 1);
    g_assert_cmpint (g_array_index (refunds, TolarRefund, 0).original_id, ==, 1);

    g_array_index (refunds, TolarRefund, 0).category_id = TOLAR_CATEGORY_BUSINESS;
    tolar_classifier_set_refunds (classifier, refunds);
    TolarVerdict verdict = tolar_judge (classifier, &reversal);
    g_assert_cmpint (verdict.category_id, ==, TOLAR_CATEGORY_BUSINESS);
    g_assert_true (verdict.is_refund);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/categories/terminal-texts", test_terminal_texts);
  g_test_add_func ("/categories/people-and-longer-words", test_people_and_longer_words);
  g_test_add_func ("/categories/messages", test_messages);
  g_test_add_func ("/categories/each-starter-rule-is-in-the-lexicon",
                   test_each_starter_rule_is_in_the_lexicon);
  g_test_add_func ("/categories/the-number-of-a-card-is-no-payee",
                   test_the_number_of_a_card_is_no_payee);
  g_test_add_func ("/categories/a-reversal-cancels-its-original",
                   test_a_reversal_cancels_its_original);
  return g_test_run ();
}
