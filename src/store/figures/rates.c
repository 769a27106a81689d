#include "store/figures/rates.h"

#include "store/sql.h"

#define LEAD_DAYS 14

GArray *
tolar_store_list_rates (TolarStore *store, const char *currency, TolarDateRange range,
                        GError **error)
{
  g_autoptr (GArray) rates = g_array_new (FALSE, FALSE, sizeof (TolarRate));
  g_autoptr (TolarQuery) query =
      tolar_query_new (store,
                       "SELECT currency, day, crowns FROM rates WHERE currency IN (SELECT currency "
                       "FROM accounts UNION SELECT budget_currency FROM categories UNION SELECT ?) "
                       "AND day BETWEEN ? AND ? ORDER BY currency, day",
                       "tii", currency, range.from - LEAD_DAYS, range.to);

  while (tolar_query_next (query)) {
    TolarRate rate;

    g_strlcpy (rate.currency, tolar_query_text (query), sizeof rate.currency);
    rate.day = tolar_query_int (query);
    rate.crowns = tolar_query_int64 (query);
    g_array_append_val (rates, rate);
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&rates) : NULL;
}

gboolean
tolar_store_save_rates (TolarStore *store, int year, GArray *rates, GError **error)
{
  g_autoptr (TolarUnit) unit = tolar_store_begin (store, error);

  for (guint i = 0; unit && i < rates->len; i++) {
    const TolarRate *rate = &g_array_index (rates, TolarRate, i);

    if (!tolar_sql_run (store, error, "REPLACE INTO rates VALUES (?, ?, ?)", "til", rate->currency,
                        rate->day, rate->crowns))
      return FALSE;
  }
  return unit &&
         tolar_sql_run (store, error, "REPLACE INTO rate_years VALUES (?, ?)", "ii", year,
                        tolar_date_today ()) &&
         tolar_unit_commit (unit, error);
}

TolarDate
tolar_store_get_rates_fetched_on (TolarStore *store, int year)
{
  g_autoptr (TolarQuery) query =
      tolar_query_new (store, "SELECT fetched_on FROM rate_years WHERE year = ?", "i", year);

  return tolar_query_next (query) ? tolar_query_int (query) : TOLAR_DATE_NONE;
}
