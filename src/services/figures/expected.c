#include "services/figures/expected.h"

#include "core/values/account-number.h"

TolarExpected *
tolar_expected_new (gint64 account_id, TolarExpectedSource source, const char *title,
                    const char *party_account, TolarMoney amount)
{
  TolarExpected *expected = g_new0 (TolarExpected, 1);

  expected->account_id = account_id;
  expected->source = source;
  expected->title = g_strdup (title);
  if (party_account != NULL)
    expected->party_account = tolar_account_number_normalize (party_account);
  expected->amount = amount;
  expected->dues = g_array_new (FALSE, FALSE, sizeof (TolarPoint));
  return expected;
}

void
tolar_expected_free (TolarExpected *expected)
{
  g_return_if_fail (expected != NULL);

  g_free (expected->title);
  g_free (expected->payee);
  g_free (expected->party_account);
  g_free (expected->interval);
  g_free (expected->how_often);
  g_array_unref (expected->dues);
  g_free (expected);
}

gboolean
tolar_expected_add_due (TolarExpected *expected, TolarDate date)
{
  g_return_val_if_fail (expected != NULL, FALSE);

  TolarDate today = tolar_date_today ();
  if (expected->next == TOLAR_DATE_NONE && date >= today)
    expected->next = date;
  if (date == TOLAR_DATE_NONE || date > today + TOLAR_OUTLOOK_DAYS)
    return FALSE;
  g_array_append_vals (expected->dues, &(TolarPoint){ date, expected->amount }, 1);
  return TRUE;
}

guint
tolar_expected_count_coming (const TolarExpected *expected)
{
  g_return_val_if_fail (expected != NULL, 0);

  TolarDate today = tolar_date_today ();
  guint count = 0;
  for (guint i = 0; i < expected->dues->len; i++)
    count += g_array_index (expected->dues, TolarPoint, i).date >= today;
  return count;
}

const char *
tolar_expected_source_get_id (TolarExpectedSource source)
{
  static const char *const ids[] = { [TOLAR_SOURCE_HISTORY] = "history",
                                     [TOLAR_SOURCE_STANDING_ORDER] = "standing-order",
                                     [TOLAR_SOURCE_ORDER] = "order" };

  g_return_val_if_fail (source < G_N_ELEMENTS (ids), NULL);
  return ids[source];
}
