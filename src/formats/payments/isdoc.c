#include "formats/payments/isdoc.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/decode.h"

#define MAX_UNPACKED_SIZE ((gsize) 32 * 1024 * 1024)
#define MAX_ENTRIES 1000

static gboolean
check_type (xmlNode *invoice, GError **error)
{
  g_autofree char *type = tolar_xml_dup (invoice, "DocumentType");
  int line = tolar_xml_line (tolar_xml_find (invoice, "DocumentType"));

  if (type == NULL || strlen (type) != 1 || !strchr ("1234567", *type))
    return tolar_fail_line (error, line, _ ("%s is missing."), "DocumentType");
  if (*type == '2' || *type == '6')
    return tolar_fail_line (error, line, _ ("This is a credit note, not something to pay."));
  return *type != '5' ||
         tolar_fail_line (error, line,
                          _ ("This is a tax document for an advance that is already paid."));
}

static gboolean
is_transfer (xmlNode *payment)
{
  return tolar_xml_has_text (payment, "PaymentMeansCode", "42") ||
         tolar_xml_has_text (payment, "PaymentMeansCode", "31");
}

static gboolean
add_order (TolarPaymentFile *file, xmlNode *invoice, xmlNode *payment, TolarMoney amount,
           GError **error)
{
  static const char *const symbols[] = { "VariableSymbol", "ConstantSymbol", "SpecificSymbol" };
  xmlNode *details = tolar_xml_find (payment, "Details");
  g_autofree char *iban = tolar_xml_dup (details, "IBAN");
  g_autofree char *number = tolar_xml_dup (details, "ID");
  g_autofree char *bank = tolar_xml_dup (details, "BankCode");
  g_autofree char *domestic = number ? g_strjoin ("/", number, bank, NULL) : NULL;
  const char *to = tolar_text_or (iban, domestic);
  TolarOrder *order =
      tolar_payment_file_add (file, tolar_order_kind_guess (to, amount.currency), NULL);
  TolarAccountNumber by_iban, by_number;

  order->amount = amount;
  order->to = g_strdup (to);
  order->name = tolar_xml_dup (invoice, "AccountingSupplierParty/Party/PartyName/Name");
  order->message = tolar_xml_dup (invoice, "ID");
  if (tolar_order_kind_is_cross_border (order->kind))
    order->bic = tolar_xml_dup (details, "BIC");
  if (payment && !is_transfer (payment))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_AMOUNT,
                      _ ("The invoice is not marked for payment by transfer. Check that it is not "
                         "paid already."));
  if (iban && domestic && tolar_account_number_read (iban, &by_iban) &&
      tolar_account_number_read (domestic, &by_number) &&
      (by_iban.number != by_number.number || by_iban.prefix != by_number.prefix ||
       by_iban.bank_code != by_number.bank_code))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_TO,
                      _ ("The invoice names two different accounts: %s and %s."), iban, domestic);
  for (gsize i = 0; i < G_N_ELEMENTS (symbols); i++) {
    g_autofree char *symbol = tolar_xml_dup (details, symbols[i]);
    tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_VS + i, symbol);
  }
  return tolar_xml_read_date (details, "PaymentDueDate", &order->date, error);
}

/* TRUE if the payments are parts that add up to @total, rather than ways to pay it. */
static gboolean
are_parts (xmlNode *payment, TolarMoney total)
{
  TolarMoney sum = tolar_money (0, total.currency), part;

  for (; payment; payment = tolar_xml_next (payment))
    if (!tolar_xml_read_money (payment, "PaidAmount", total.currency, &part, NULL) ||
        !tolar_money_add (&sum, part, NULL))
      return FALSE;
  return sum.minor == total.minor;
}

static gboolean
add_parts (TolarPaymentFile *file, xmlNode *invoice, xmlNode *payment, const char *currency,
           GError **error)
{
  for (TolarMoney part; payment; payment = tolar_xml_next (payment))
    if (!tolar_xml_read_money (payment, "PaidAmount", currency, &part, error) ||
        (part.minor != 0 && !add_order (file, invoice, payment, part, error)))
      return FALSE;
  return TRUE;
}

gboolean
tolar_isdoc_read (TolarPaymentFile *file, xmlNode *invoice, GError **error)
{
  g_autofree char *foreign = tolar_xml_dup (invoice, "ForeignCurrencyCode");
  g_autofree char *local = tolar_xml_dup (invoice, "LocalCurrencyCode");
  const char *path =
      foreign ? "LegalMonetaryTotal/PayableAmountCurr" : "LegalMonetaryTotal/PayableAmount";
  xmlNode *first = tolar_xml_find (invoice, "PaymentMeans/Payment"), *chosen = first;
  TolarMoney total;

  if (!check_type (invoice, error) ||
      !tolar_xml_read_money (invoice, path, tolar_text_or (foreign, tolar_text_or (local, "CZK")),
                             &total, error))
    return FALSE;
  if (total.minor <= 0)
    return tolar_fail_line (error, tolar_xml_line (tolar_xml_find (invoice, path)),
                            _ ("The invoice leaves nothing to pay."));
  if (are_parts (first, total))
    return add_parts (file, invoice, first, total.currency, error);

  while (chosen && !is_transfer (chosen))
    chosen = tolar_xml_next (chosen);
  if (!add_order (file, invoice, chosen ? chosen : first, total, error))
    return FALSE;
  if (first && tolar_xml_next (first))
    tolar_order_hold (file->orders->pdata[0], TOLAR_ORDER_FIELD_AMOUNT,
                      _ ("The invoice lists several payments that do not add up to its total. "
                         "Check the amount."));
  return TRUE;
}

gboolean
tolar_isdocx_sniff (GBytes *contents)
{
  return g_bytes_get_size (contents) > 4 &&
         memcmp (g_bytes_get_data (contents, NULL), "PK\3\4", 4) == 0;
}

static GBytes *
read_entry (struct archive *zip, GError **error)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();
  guint8 block[16384];
  la_ssize_t count;

  while ((count = archive_read_data (zip, block, sizeof block)) > 0 &&
         data->len <= MAX_UNPACKED_SIZE)
    g_byte_array_append (data, block, (guint) count);
  if (count != 0)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The archive is damaged, or its invoice is too large."));
  return g_byte_array_free_to_bytes (g_steal_pointer (&data));
}

/* The entry called @name, or with a NULL name the first invoice. NULL with no error if it is
 * absent. */
static GBytes *
extract (GBytes *contents, const char *name, GError **error)
{
  struct archive *zip = archive_read_new ();
  struct archive_entry *entry;
  GBytes *found = NULL;

  /* The seeking reader skips an entry without unpacking it. */
  archive_read_support_format_zip_seekable (zip);
  gboolean is_open = archive_read_open_memory (zip, g_bytes_get_data (contents, NULL),
                                               g_bytes_get_size (contents)) == ARCHIVE_OK;
  for (int i = 0; is_open && i < MAX_ENTRIES; i++) {
    int result = archive_read_next_header (zip, &entry);

    if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
      break;

    const char *path = tolar_text_or (archive_entry_pathname_utf8 (entry),
                                      tolar_text_or (archive_entry_pathname (entry), ""));
    if (name ? g_str_equal (path, name) : g_str_has_suffix (path, ".isdoc")) {
      found = read_entry (zip, error);
      break;
    }
  }
  archive_read_free (zip);
  return found;
}

GBytes *
tolar_isdocx_unpack (GBytes *contents, GError **error)
{
  g_autoptr (GBytes) manifest = extract (contents, "manifest.xml", NULL);
  g_autofree char *text = manifest ? tolar_decode_text (manifest, NULL) : NULL;
  g_autoptr (xmlDoc) document = text ? tolar_xml_parse (text, NULL) : NULL;
  g_autofree char *name = tolar_xml_dup_attribute (
      tolar_xml_find (xmlDocGetRootElement (document), "maindocument"), "filename");
  g_autoptr (GError) cause = NULL;
  GBytes *invoice = extract (contents, name, &cause);

  if (invoice != NULL)
    return invoice;
  return tolar_fail_null (error, TOLAR_ERROR_INVALID, "%s",
                          cause ? cause->message : _ ("The archive holds no ISDOC invoice."));
}
