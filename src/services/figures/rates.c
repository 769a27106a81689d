#include "services/figures/rates.h"

#include "core/history/account.h"
#include "services/workspace-private.h"
#include "store/figures/rates.h"
#include "store/figures/totals.h"

#define FIRST_YEAR 1993
/* The first days of January take December's last fixing. */
#define LEAD_DAYS 7

gboolean
tolar_needs_rates (GPtrArray *accounts, const char *currency)
{
  for (guint i = 0; i < accounts->len; i++)
    if (!g_str_equal (((TolarAccount *) accounts->pdata[i])->currency, currency))
      return TRUE;
  return FALSE;
}

static int
get_year (TolarDate date)
{
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  return year;
}

gboolean
tolar_fetch_rates (TolarWorkspace *workspace, const TolarRateSource *source, guint *out_n_years,
                   GCancellable *cancellable, GError **error)
{
  TolarDate today = tolar_date_today ();
  TolarDateRange span;

  *out_n_years = 0;
  if (!tolar_store_get_span (workspace->store, &span, error))
    return FALSE;

  int first = MAX (FIRST_YEAR, get_year (MIN (span.from ? span.from : today, today) - LEAD_DAYS));
  for (int year = get_year (today); year >= first; year--) {
    if (tolar_store_get_rates_fetched_on (workspace->store, year) >=
        MIN (today, tolar_date_from_ymd (year + 1, 1, 1)))
      continue;

    g_autoptr (GArray) rates = tolar_cnb_fetch_year (source, year, cancellable, error);
    if (rates == NULL || !tolar_store_save_rates (workspace->store, year, rates, error))
      return FALSE;
    ++*out_n_years;
  }
  return TRUE;
}
