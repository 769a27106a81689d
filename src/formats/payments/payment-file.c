#include "formats/payments/payment-file.h"

#include <glib/gi18n.h>

#include "core/payments/order-fields.h"
#include "core/values/text.h"

TolarPaymentFile *
tolar_payment_file_new (void)
{
  TolarPaymentFile *file = g_new0 (TolarPaymentFile, 1);

  file->orders = tolar_order_array_new ();
  file->payers = g_ptr_array_new_with_free_func (g_free);
  file->notes = g_ptr_array_new_with_free_func (g_free);
  return file;
}

void
tolar_payment_file_free (TolarPaymentFile *file)
{
  g_ptr_array_unref (file->orders);
  g_ptr_array_unref (file->payers);
  g_ptr_array_unref (file->notes);
  g_free (file);
}

TolarOrder *
tolar_payment_file_add (TolarPaymentFile *file, TolarOrderKind kind, const char *payer)
{
  TolarOrder *order = tolar_order_new (kind, 0);

  g_ptr_array_add (file->orders, order);
  g_ptr_array_add (file->payers, g_strdup (payer));
  return order;
}

void
tolar_order_take_symbol (TolarOrder *order, TolarOrderField field, const char *text)
{
  if (!tolar_order_set_field (order, field, text, NULL))
    tolar_order_hold (order, field, _ ("%s: the file says “%s”, which is not up to 10 digits."),
                      tolar_order_field_get_label (field, order->kind), text);
}
