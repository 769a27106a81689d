/* Invented exchange rates, in the form of the Czech National Bank's. */

#include "core/values/calendar.h"
#include "core/values/text.h"
#include "demo/banks.h"
#include "demo/ledger.h"

static void
serve_year (DemoCall *call)
{
  static const char *const currencies[] = { "EUR", "USD" };
  int year = (int) MIN (
      g_ascii_strtoull (tolar_text_or (demo_parameter (call, "year"), "0"), NULL, 10), 9000);
  TolarDate first = tolar_date_from_ymd (year, 1, 1),
            last = MIN (tolar_date_from_ymd (year, 12, 31), tolar_date_today ());

  demo_reply (call, 200, "{'rates':[");
  for (TolarDate day = first; first && day <= last; day++) {
    for (gsize i = 0; tolar_is_banking_day (day) && i < G_N_ELEMENTS (currencies); i++) {
      int rate = demo_get_rate (currencies[i], day);

      demo_append (call->reply, "%,{'validFor':'%D','amount':1,'currencyCode':%s,'rate':%m%d}", day,
                   currencies[i], (gint64) rate / 10, rate % 10);
    }
  }
  demo_append (call->reply, "]}");
}

const DemoRoute demo_cnb_routes[] = {
  { "GET", "/cnbapi/exrates/daily-year", serve_year, TRUE },
  { NULL },
};
