#include "services/payments/resemblance.h"

#include "core/record.h"
#include "core/values/account-number.h"
#include "core/values/text.h"
#include "store/history/accounts.h"
#include "store/history/transactions.h"

static char *
dup_party (const TolarOrder *order)
{
  return tolar_account_number_normalize (tolar_text_or (order->to, ""));
}

GPtrArray *
tolar_list_resembling (TolarStore *store, GPtrArray *orders, TolarDate since, GError **error)
{
  if (orders->len == 0)
    return tolar_transaction_array_new ();

  g_autoptr (GPtrArray) accounts = tolar_store_list_bare_accounts (store, error);
  g_autoptr (GString) amounts = g_string_new ("[");
  g_autoptr (GString) parties = g_string_new ("[");
  if (accounts == NULL)
    return NULL;
  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    const TolarAccount *account = tolar_accounts_get (accounts, order->account_id);

    tolar_record_count (amounts, NULL, ABS (order->amount.minor));
    if (account && !g_str_equal (account->currency, order->amount.currency)) {
      g_autofree char *party = dup_party (order);
      tolar_record_text (parties, NULL, party);
    }
  }
  return tolar_store_list_resembling (store, since, g_string_append_c (amounts, ']')->str,
                                      g_string_append_c (parties, ']')->str, error);
}

TolarAmountFit
tolar_compare_amounts (const TolarOrder *order, const TolarTransaction *transaction)
{
  TolarMoney booked = transaction->amount;

  if ((booked.minor > 0) != (order->kind == TOLAR_ORDER_DIRECT_DEBIT))
    return TOLAR_AMOUNT_DIFFERS;
  if (!g_str_equal (booked.currency, order->amount.currency))
    booked = transaction->original_amount;
  if (!g_str_equal (booked.currency, order->amount.currency))
    return TOLAR_AMOUNT_UNCLEAR;
  return ABS (booked.minor) == ABS (order->amount.minor) ? TOLAR_AMOUNT_SAME : TOLAR_AMOUNT_DIFFERS;
}

gboolean
tolar_order_contradicts (const TolarOrder *order, const TolarTransaction *transaction)
{
  g_autofree char *party = dup_party (order);
  gboolean lost_vs = tolar_order_kind_is_cross_border (order->kind) && !*transaction->symbols.vs;

  return (transaction->counterparty_account &&
          !g_str_equal (party, transaction->counterparty_account)) ||
         (!lost_vs && !g_str_equal (order->symbols.vs, transaction->symbols.vs));
}

gboolean
tolar_order_fits (const TolarOrder *order, const TolarTransaction *transaction)
{
  TolarAmountFit amount = tolar_compare_amounts (order, transaction);

  if (amount == TOLAR_AMOUNT_DIFFERS)
    return FALSE;

  gboolean has_symbols = tolar_symbols_equal (&order->symbols, &transaction->symbols);
  gboolean has_vs = has_symbols && *order->symbols.vs;
  if (transaction->counterparty_account == NULL)
    return amount == TOLAR_AMOUNT_SAME && has_vs;

  g_autofree char *party = dup_party (order);
  /* Symbols often get lost on the way abroad. */
  gboolean lost_symbols = tolar_order_kind_is_cross_border (order->kind) &&
                          tolar_symbols_are_empty (&transaction->symbols);
  return g_str_equal (party, transaction->counterparty_account) && (has_symbols || lost_symbols) &&
         (amount == TOLAR_AMOUNT_SAME || has_vs || order->state == TOLAR_ORDER_DONE);
}
