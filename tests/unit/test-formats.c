/* Cells, and each format's round trip over seeded random contents. */

#include "core/payments/order-fields.h"
#include "core/values/account-number.h"
#include "core/values/calendar.h"
#include "formats/cells.h"
#include "formats/export/export.h"
#include "formats/payments/abo.h"
#include "formats/payments/pain001.h"
#include "formats/payments/payment-reader.h"
#include "formats/payments/qr.h"
#include "formats/payments/spayd.h"
#include "formats/statements/statement-reader.h"
#include "support.h"

static TolarAccount own = {
  .id = 1, .iban = "CZ6508000000192000145399", .number = "19-2000145399/0800", .currency = "CZK"
};

static void
test_amount_cells (void)
{
  const char *const cases[][2] = { { "-1 815.05", "-1815.05" },
                                   { "+654,00", "654.00" },
                                   { "1.234,50", "1234.50" },
                                   { "1,234.50", "1234.50" },
                                   { "−12,5 Kč", "-12.50" },
                                   { "(7.00)", "-7.00" },
                                   { "1,234" },
                                   { "12 EUR" },
                                   { "1.2.3" },
                                   { "" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    TolarMoney amount;

    g_test_message ("%s", cases[i][0]);
    assert_text (tolar_cell_read_amount (&(TolarSpelling){ 0 }, cases[i][0], "CZK", &amount, NULL)
                     ? tolar_money_to_string (amount)
                     : NULL,
                 cases[i][1]);
  }
}

static void
test_date_cells (void)
{
  const char *const same[] = { "31.3.2026", "31. 03. 26", "2026/03/31", "31/03/2026 22:08",
                               "3/31/2026", "20260331",   "46112",      "31-Mar-2026" };
  TolarDate date;

  for (gsize i = 0; i < G_N_ELEMENTS (same); i++) {
    g_assert_true (tolar_cell_read_date (&(TolarSpelling){ 0 }, same[i], &date, NULL));
    g_assert_cmpstr (tolar_date_to_iso (date).text, ==, "2026-03-31");
  }
  g_assert_false (tolar_cell_read_date (&(TolarSpelling){ 0 }, "01/02/2026", &date, NULL));
}

static char *
make_text (GRand *dice)
{
  static const char letters[] = "abcXYZ019 ěščřžŮ*%+:;,\"'<>&=@-/";
  GString *text = g_string_new (NULL);

  for (int n = g_rand_int_range (dice, 0, 58); n > 0; n--)
    g_string_append_unichar (
        text, g_utf8_get_char (g_utf8_offset_to_pointer (
                  letters, g_rand_int_range (dice, 0, (int) g_utf8_strlen (letters, -1)))));

  g_autofree char *raw = g_string_free (text, FALSE);
  return tolar_text_clean (raw);
}

static TolarOrder *
make_order (GRand *dice)
{
  TolarOrder *order = tolar_order_new (TOLAR_ORDER_DOMESTIC, own.id);
  TolarAccountNumber payee = { g_rand_boolean (dice) ? 19 : 0, g_rand_int (dice), 100 };
  g_autofree char *vs = g_strdup_printf ("%u", g_rand_int (dice) >> g_rand_int_range (dice, 0, 32));

  while (!tolar_account_number_has_valid_checksum (&payee))
    payee.number++;
  order->to = tolar_account_number_to_string (&payee);
  order->amount = tolar_money (g_rand_int_range (dice, 1, 999999999), "CZK");
  order->date = tolar_banking_day_from (order->date + g_rand_int_range (dice, 0, 300));
  order->symbols =
      tolar_symbols (vs, g_rand_boolean (dice) ? "308" : NULL, g_rand_boolean (dice) ? "77" : NULL);
  order->message = make_text (dice);
  return order;
}

static void
assert_reads_back (GBytes *written, const TolarOrder *order)
{
  g_autoptr (GBytes) contents = written;
  g_autoptr (GError) error = NULL;
  g_autoptr (TolarPaymentFile) file = tolar_payment_file_read (contents, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (file->orders->len, ==, 1);
  tolar_order_tidy (file->orders->pdata[0]);
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++) {
    g_autofree char *expected = tolar_order_dup_field (order, field);

    assert_text (tolar_order_dup_field (file->orders->pdata[0], field), expected);
  }
}

static void
test_orders_are_read_back (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (3);
  g_autoptr (GPtrArray) accounts = g_ptr_array_new ();

  g_ptr_array_add (accounts, &own);
  for (int i = 0; i < 300; i++) {
    g_autoptr (GPtrArray) orders = tolar_order_array_new ();
    TolarOrder *order = make_order (dice);
    g_autofree char *spayd = tolar_spayd_write (order, NULL);

    g_ptr_array_add (orders, order);
    assert_reads_back (tolar_abo_write (orders, accounts, &(guint){ 0 }, NULL), order);
    assert_reads_back (tolar_pain001_write (orders, accounts, NULL), order);
    assert_reads_back (i % 30 ? g_bytes_new (spayd, strlen (spayd)) : tolar_qr_write (spayd, NULL),
                       order);
  }
}

/* The header of the first file, or NULL if the batch is refused. */
static char *
dup_abo_header (const char *number, guint n_orders, guint *n_files)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (6);
  g_autoptr (GPtrArray) accounts = g_ptr_array_new ();
  g_autoptr (GPtrArray) orders = tolar_order_array_new ();
  TolarAccount account = { .id = own.id, .number = (char *) number };

  g_ptr_array_add (accounts, &account);
  while (orders->len < n_orders)
    g_ptr_array_add (orders, make_order (dice));
  ((TolarOrder *) orders->pdata[n_orders - 1])->kind = TOLAR_ORDER_DIRECT_DEBIT;

  g_autoptr (GBytes) batch = tolar_abo_write (orders, accounts, n_files, NULL);
  if (batch == NULL)
    return NULL;

  const char *header = strchr (g_bytes_get_data (batch, NULL), '\n') + 1;
  return g_strndup (header, strcspn (header, "\r"));
}

static void
test_abo_limits (void)
{
  guint n_files = 998;

  assert_text (dup_abo_header ("123457/0100", 2, &n_files), NULL);
  g_assert_cmpuint (n_files, ==, 998);
  assert_text (dup_abo_header ("123457/0100", 1, &n_files), "1 1502 999000 0100");
  assert_text (dup_abo_header ("123457/0100", 1, &n_files), NULL);
  assert_text (dup_abo_header ("123457/0800", 1000, &n_files), "1 1501 001000 0800");
  g_assert_cmpuint (n_files, ==, 1001);
  assert_text (dup_abo_header ("123457/0800", 1001, &n_files), NULL);
}

static void
test_exported_csv_is_read_back (void)
{
  const TolarExportFormat *csv = tolar_export_format_find ("csv");
  g_autoptr (GRand) dice = g_rand_new_with_seed (4);
  g_autoptr (GPtrArray) items = tolar_transaction_array_new ();
  g_autoptr (TolarStatementFile) file = tolar_statement_file_new ();
  TolarExport export = { g_string_new (NULL) };

  csv->begin (&export);
  for (int i = 0; i < 500; i++) {
    TolarTransaction *item = g_new (TolarTransaction, 1);

    *item = (TolarTransaction){ .date = tolar_date_today () - i / 3,
                                .amount = tolar_money ((gint32) g_rand_int (dice), "CZK"),
                                .status = i % 2,
                                .counterparty_name = make_text (dice),
                                .message = make_text (dice),
                                .note = make_text (dice),
                                .category = make_text (dice) };
    g_ptr_array_insert (items, 0, item);
    csv->add (&export, &own, item);
  }

  g_autoptr (GBytes) contents = g_string_free_to_bytes (export.out);
  g_assert_true (tolar_statement_file_read (file, contents, NULL));

  GPtrArray *back = ((TolarStatement *) file->statements->pdata[0])->batch.items;
  g_assert_cmpuint (back->len, ==, items->len);
  for (guint i = 0; i < items->len; i++) {
    g_assert_cmpstr (((TolarTransaction *) back->pdata[i])->message, ==,
                     ((TolarTransaction *) items->pdata[i])->message);
    g_assert_cmpstr (((TolarTransaction *) back->pdata[i])->note, ==,
                     ((TolarTransaction *) items->pdata[i])->note);
    g_assert_cmpstr (((TolarTransaction *) back->pdata[i])->category, ==,
                     ((TolarTransaction *) items->pdata[i])->category);
    g_assert_cmpint (tolar_transaction_hash (back->pdata[i]), ==,
                     tolar_transaction_hash (items->pdata[i]));
  }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/cells/amounts", test_amount_cells);
  g_test_add_func ("/cells/dates", test_date_cells);
  g_test_add_func ("/abo/limits-of-file-numbers-and-orders", test_abo_limits);
  g_test_add_func ("/round-trip/orders", test_orders_are_read_back);
  g_test_add_func ("/round-trip/exported-csv", test_exported_csv_is_read_back);
  return g_test_run ();
}
