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
  file->left_out = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return file;
}

void
tolar_payment_file_free (TolarPaymentFile *file)
{
  g_ptr_array_unref (file->orders);
  g_ptr_array_unref (file->payers);
  g_ptr_array_unref (file->notes);
  g_hash_table_unref (file->left_out);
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
tolar_payment_file_leave_out (TolarPaymentFile *file, const char *name)
{
  if (!g_hash_table_add (file->left_out, g_strdup (name)))
    return;

  g_autofree char *clean = tolar_text_clean (name);
  /* Translators: the name of a key, a column or an element in a file. */
  g_ptr_array_add (file->notes, g_strdup_printf (_ ("Left out, as a draft has no place for it: %s"),
                                                 tolar_text_or (clean, "?")));
}

void
tolar_order_take_symbol (TolarOrder *order, TolarOrderField field, const char *text)
{
  if (!tolar_order_set_field (order, field, text, NULL))
    tolar_order_hold (order, field, _ ("%s: the file says “%s”, which is not up to 10 digits."),
                      tolar_order_field_get_label (field, order->kind), text);
}
