/* The currencies that PPF's manual lists for orders. */

#include <glib/gi18n.h>

#include "banks/ppf/ppf-private.h"

static const char *const currencies[] = {
  "BGN", "CHF", "CNY", "CZK", "EUR", "GBP", "HRK", "HUF", "IDR", "INR",
  "JPY", "KZT", "NOK", "PLN", "RON", "RSD", "TRY", "USD", NULL,
};

gboolean
tolar_ppf_check_currency (const char *currency, GError **error)
{
  return g_strv_contains (currencies, currency) ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("PPF banka takes no orders in %s."), currency);
}
