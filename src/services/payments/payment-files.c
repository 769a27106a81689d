#include "services/payments/payment-files.h"

#include <glib/gi18n.h>

#include "core/payments/order-fields.h"
#include "core/values/text.h"
#include "formats/payments/payment-reader.h"
#include "formats/payments/qr.h"
#include "formats/payments/spayd.h"
#include "services/connections/connections.h"
#include "services/history/history.h"
#include "services/workspace-private.h"
#include "store/payments/orders.h"

/* The account with this number, in @currency if it has such a sub-account. */
static const TolarAccount *
find_named (GPtrArray *accounts, const char *number, const char *currency)
{
  g_autofree char *with_currency = g_strconcat (number, ":", currency, NULL);
  const TolarAccount *account = tolar_accounts_find (accounts, with_currency, NULL);

  return account ? account : tolar_accounts_find (accounts, number, NULL);
}

/* The only one that fits: among those that can pay if any can, and in @currency if any is. */
static const TolarAccount *
find_only (GPtrArray *accounts, GPtrArray *connections, const char *currency)
{
  const TolarAccount *best = NULL;
  int best_rank = -1;

  for (guint i = 0; i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];
    int rank = 2 * tolar_connection_can (
                       tolar_connections_get (connections, account->connection_id), TOLAR_CAN_PAY) +
               g_str_equal (account->currency, currency);

    if (account->iban == NULL || account->is_closed)
      continue;
    if (rank >= best_rank)
      best = rank > best_rank ? account : NULL;
    best_rank = MAX (rank, best_rank);
  }
  return best;
}

static gboolean
assign_account (TolarOrder *order, const char *payer, TolarPayer own, GPtrArray *accounts,
                GPtrArray *connections, GError **error)
{
  const TolarAccount *named = payer ? find_named (accounts, payer, order->amount.currency) : NULL;
  gint64 id = own.chosen_id ? own.chosen_id : named ? named->id : own.usual_id;
  const TolarAccount *account = id ? tolar_accounts_get (accounts, id)
                                   : find_only (accounts, connections, order->amount.currency);

  if (account == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Say which of your accounts pays."));
  order->account_id = account->id;
  if (payer && named == NULL && own.chosen_id == 0)
    tolar_order_hold (
        order, TOLAR_ORDER_FIELD_PAYER,
        _ ("The file pays from %s, which is not one of your accounts. Check the paying account."),
        payer);
  return TRUE;
}

gboolean
tolar_import_payments (TolarWorkspace *workspace, GBytes *contents, TolarPayer own,
                       GPtrArray *drafts, GPtrArray *notes, GError **error)
{
  g_autoptr (TolarPaymentFile) file = tolar_payment_file_read (contents, error);
  g_autoptr (GPtrArray) connections = file ? tolar_list_connections (workspace, error) : NULL;
  g_autoptr (GPtrArray) accounts = connections ? tolar_list_accounts (workspace, error) : NULL;
  g_autoptr (TolarUnit) unit = accounts ? tolar_store_begin (workspace->store, error) : NULL;

  if (unit == NULL)
    return FALSE;
  for (guint i = 0; i < file->orders->len; i++) {
    TolarOrder *order = file->orders->pdata[i];

    tolar_order_tidy (order);
    if (!assign_account (order, file->payers->pdata[i], own, accounts, connections, error) ||
        !tolar_store_add_order (workspace->store, order, error))
      return FALSE;
  }
  if (!tolar_unit_commit (unit, error))
    return FALSE;
  g_ptr_array_extend_and_steal (drafts, g_ptr_array_ref (file->orders));
  g_ptr_array_extend_and_steal (notes, g_ptr_array_ref (file->notes));
  return TRUE;
}

char *
tolar_request_to_spayd (const TolarAccount *account, const char *amount, const char *vs,
                        const char *message, GError **error)
{
  g_autoptr (TolarOrder) request = tolar_order_new (TOLAR_ORDER_DOMESTIC, account->id);

  request->to = g_strdup (account->iban);
  request->name = g_strdup (account->owner);
  request->amount = tolar_money (0, account->currency);
  request->date = TOLAR_DATE_NONE;
  if (!tolar_account_check_number (account, error) ||
      (!tolar_text_is_empty (amount) &&
       !tolar_order_set_field (request, TOLAR_ORDER_FIELD_AMOUNT, amount, error)) ||
      !tolar_order_set_field (request, TOLAR_ORDER_FIELD_VS, vs, error) ||
      !tolar_order_set_field (request, TOLAR_ORDER_FIELD_MESSAGE, message, error))
    return NULL;
  return tolar_spayd_write (request, error);
}

char *
tolar_request_dup_warning (const char *message)
{
  g_autofree char *clean = tolar_text_clean (message);

  return tolar_spayd_dup_warning (NULL, clean);
}

GBytes *
tolar_spayd_to_png (const char *spayd, GError **error)
{
  return tolar_qr_write (spayd, error);
}
