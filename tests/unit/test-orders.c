#include "core/payments/order-fields.h"
#include "core/payments/standing-order.h"
#include "core/values/calendar.h"
#include "support.h"

static void
test_fields (void)
{
  const struct {
    TolarOrderKind kind;
    TolarOrderField field;
    const char *typed, *taken;
  } cases[] = {
    { TOLAR_ORDER_DOMESTIC, TOLAR_ORDER_FIELD_TO, "CZ65 0800 0000 1920 0014 5399",
      "19-2000145399/0800" },
    { TOLAR_ORDER_DOMESTIC, TOLAR_ORDER_FIELD_TO, "DE89370400440532013000" },
    { TOLAR_ORDER_DOMESTIC, TOLAR_ORDER_FIELD_CURRENCY, "EUR" },
    { TOLAR_ORDER_DOMESTIC, TOLAR_ORDER_FIELD_AMOUNT, "-5" },
    { TOLAR_ORDER_DOMESTIC, TOLAR_ORDER_FIELD_DATE, "24. 12. 2099" },
    { TOLAR_ORDER_DOMESTIC, TOLAR_ORDER_FIELD_MESSAGE, "Žluťoučký", "Žluťoučký" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_TO, "de89 3704 0044 0532 0130 00",
      "DE89370400440532013000" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_TO, "DE88370400440532013000" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_TO, "TR330006100519786457841326" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_MESSAGE, "Žluťoučký", "Zlutoucky" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_MESSAGE, "a@b" },
    { TOLAR_ORDER_FOREIGN, TOLAR_ORDER_FIELD_BIC, "chasus33", "CHASUS33" },
    { TOLAR_ORDER_FOREIGN, TOLAR_ORDER_FIELD_BIC, "CHASUS3" },
    { TOLAR_ORDER_FOREIGN, TOLAR_ORDER_FIELD_CURRENCY, "XXX" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_COUNTRY, "de", "DE" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_COUNTRY, "DEU" },
    { TOLAR_ORDER_SEPA, TOLAR_ORDER_FIELD_COUNTRY, "Germany" },
    { TOLAR_ORDER_FOREIGN, TOLAR_ORDER_FIELD_COUNTRY, "UK" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (TolarOrder) order = tolar_order_new (cases[i].kind, 1);

    g_test_message ("%s", cases[i].typed);
    assert_text (tolar_order_set_field (order, cases[i].field, cases[i].typed, NULL)
                     ? tolar_order_dup_field (order, cases[i].field)
                     : NULL,
                 cases[i].taken);
  }
}

static void
test_a_draft_starts_on_a_banking_day (void)
{
  for (int i = 0; i < 370; i++, pass_days (1)) {
    g_autoptr (TolarOrder) order = tolar_order_new (TOLAR_ORDER_DOMESTIC, 1),
                           instant = tolar_order_new (TOLAR_ORDER_INSTANT, 1);

    g_assert_cmpint (order->date, ==, tolar_banking_day_from (tolar_date_today ()));
    g_assert_cmpint (instant->date, ==, tolar_date_today ());
    g_assert_cmpuint (strlen (order->reference), ==, 13);
    g_assert_cmpstr (order->reference, !=, instant->reference);
  }
}

static void
test_standing_order_skips_breaks_and_ends (void)
{
  g_autoptr (TolarStandingOrder) order = tolar_standing_order_new ();
  TolarDateRange pause = { tolar_date_from_iso ("2026-03-01"), tolar_date_from_iso ("2026-03-31") };

  order->interval = g_strdup ("monthly");
  order->due_date = tolar_date_from_iso ("2026-01-15");
  order->valid_until = tolar_date_from_iso ("2026-04-30");
  g_array_append_val (order->breaks, pause);
  g_assert_cmpstr (
      tolar_date_to_iso (tolar_standing_order_get_next (order, tolar_date_from_iso ("2026-02-20")))
          .text,
      ==, "2026-04-15");
  g_assert_cmpint (tolar_standing_order_get_next (order, tolar_date_from_iso ("2026-04-16")), ==,
                   TOLAR_DATE_NONE);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/order/fields", test_fields);
  g_test_add_func ("/order/a-draft-starts-on-a-banking-day", test_a_draft_starts_on_a_banking_day);
  g_test_add_func ("/standing-order/skips-breaks-and-ends",
                   test_standing_order_skips_breaks_and_ends);
  return g_test_run ();
}
