#include "services/figures/valuer.h"

#include <glib/gi18n.h>

#include "store/figures/rates.h"
#include "store/history/accounts.h"

gboolean
tolar_valuer_load (TolarValuer *valuer, TolarStore *store, const char *currency,
                   TolarDateRange range, GError **error)
{
  if (!tolar_currency_is_valid (currency))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a currency code."), currency);

  valuer->currency = currency;
  valuer->accounts = tolar_store_list_accounts (store, error);
  valuer->rates = valuer->accounts ? tolar_store_list_rates (store, currency, range, error) : NULL;
  return valuer->rates != NULL;
}

void
tolar_valuer_clear (TolarValuer *valuer)
{
  g_clear_pointer (&valuer->accounts, g_ptr_array_unref);
  g_clear_pointer (&valuer->rates, g_array_unref);
}

TolarMoney
tolar_valuer_get_amount (const TolarValuer *valuer, const TolarFlow *flow)
{
  const TolarAccount *account = tolar_accounts_get (valuer->accounts, flow->account_id);

  return tolar_money (account ? flow->minor : 0, account ? account->currency : valuer->currency);
}

gboolean
tolar_valuer_convert (const TolarValuer *valuer, const TolarFlow *flow, TolarFine *out_fine)
{
  return tolar_convert (valuer->rates, tolar_valuer_get_amount (valuer, flow), flow->date,
                        valuer->currency, out_fine);
}
