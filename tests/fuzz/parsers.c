#include "parsers.h"

#include "banks/kb/kb-private.h"
#include "core/figures/rates.h"
#include "core/history/merchant.h"
#include "core/payments/order-fields.h"
#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/cells.h"
#include "formats/payments/payment-reader.h"
#include "formats/statements/statement-reader.h"
#include "net/json.h"

static gboolean
parse_payments (GBytes *bytes)
{
  g_autoptr (TolarPaymentFile) file = tolar_payment_file_read (bytes, NULL);

  for (guint i = 0; file && i < file->orders->len; i++) {
    tolar_order_tidy (file->orders->pdata[i]);
    tolar_order_check (file->orders->pdata[i], NULL, NULL);
  }
  return file != NULL;
}

void
fuzz_use_transaction (const TolarTransaction *item)
{
  g_autofree char *text = tolar_transaction_dup_search_text (item);

  g_assert_true (g_utf8_validate (text, -1, NULL));
  g_assert_cmpint (tolar_date_from_iso (tolar_date_to_iso (item->date).text), ==, item->date);
  g_free (tolar_find_merchant (item));
}

static gboolean
parse_statement (GBytes *bytes)
{
  g_autoptr (TolarStatementFile) file = tolar_statement_file_new ();
  gboolean ok = tolar_statement_file_read (file, bytes, NULL);

  for (guint i = 0; ok && i < file->statements->len; i++) {
    const TolarStatement *statement = file->statements->pdata[i];

    tolar_statement_adds_up (statement);
    for (guint k = 0; k < statement->batch.items->len; k++)
      fuzz_use_transaction (statement->batch.items->pdata[k]);
  }
  return ok;
}

static gboolean
parse_kb_and_cnb (GBytes *bytes)
{
  g_autoptr (JsonNode) node = tolar_json_parse (bytes, NULL);
  TolarEntry entry = { .node = node };

  if (node == NULL)
    return FALSE;

  g_autoptr (TolarTransaction) item = tolar_kb_read_transaction (&entry, NULL);
  g_autoptr (TolarAccount) account = tolar_kb_read_account (&entry, NULL);
  g_autoptr (TolarStandingOrder) order = tolar_kb_read_standing_order (&entry, NULL);
  if (item != NULL)
    fuzz_use_transaction (item);
  if (order != NULL)
    tolar_standing_order_get_next (order, tolar_date_today ());
  return item || account || order || fuzz_fetch_rates (bytes);
}

static gboolean
parse_typed (GBytes *bytes)
{
  g_autofree char *raw = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autofree char *text = g_utf8_make_valid (tolar_text_or (raw, ""), -1);
  TolarSpelling spelling = { 0 };
  gboolean ok = FALSE;

  for (TolarOrderKind kind = 0; kind < TOLAR_N_ORDER_KINDS; kind++) {
    g_autoptr (TolarOrder) order = tolar_order_new (kind, 1);

    for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++)
      ok |= tolar_order_set_field (order, field, text, NULL);
  }
  tolar_spelling_learn_amount (&spelling, text);
  tolar_spelling_learn_date (&spelling, text);
  tolar_cell_read_amount (&spelling, text, "CZK", &(TolarMoney){ 0 }, NULL);
  tolar_cell_read_date (&spelling, text, &(TolarDate){ 0 }, NULL);
  tolar_money_parse (text, "KWD", &(TolarMoney){ 0 }, NULL);
  tolar_rate_parse ("100", text, &(gint64){ 0 });
  tolar_symbols_scan (&(TolarSymbols){ 0 }, text);
  g_free (tolar_account_number_normalize (text));
  return ok;
}

static gboolean
parse_ppf (GBytes *bytes)
{
  return fuzz_call_bank ("ppf", bytes);
}

static gboolean
parse_fio (GBytes *bytes)
{
  return fuzz_call_bank ("fio", bytes);
}

static const char *const names[] = { "abo", "ppf-csv", "pain001", "isdoc",  "spayd",
                                     "gpc", "camt053", "csv",     "kb-cnb", "ppf",
                                     "fio", "typed",   NULL };
static gboolean (*const parsers[]) (GBytes *bytes) = {
  parse_payments,   parse_payments,  parse_payments,  parse_payments,
  parse_payments,   parse_statement, parse_statement, parse_statement,
  parse_kb_and_cnb, parse_ppf,       parse_fio,       parse_typed
};

const char *const *
fuzz_list_parsers (void)
{
  return names;
}

gboolean
fuzz_parse (const char *parser, const guint8 *data, gsize size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  gsize i = 0;

  while (names[i] && !g_str_equal (names[i], parser))
    i++;
  g_assert_nonnull (names[i]);
  return parsers[i](bytes);
}
