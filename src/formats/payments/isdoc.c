#include "formats/payments/isdoc.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/decode.h"
#include "formats/payments/payment-xml.h"

#define LOCAL_TOTAL "LegalMonetaryTotal/PayableAmount"
#define FOREIGN_TOTAL "LegalMonetaryTotal/PayableAmountCurr"

/* What the invoice says for all its payments. */
typedef struct {
  TolarPaymentFile *file;
  xmlNode *supplier;
  const char *id;
  gboolean has_currency;
} Invoice;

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

static char *
dup_domestic_account (xmlNode *details)
{
  g_autofree char *number = tolar_xml_dup (details, "ID");
  g_autofree char *bank = tolar_xml_dup (details, "BankCode");
  const char *slash = number ? strchr (number, '/') : NULL;

  /* Some programs put the bank code in both elements. */
  if (number == NULL || (slash && g_strcmp0 (slash + 1, bank) == 0))
    return g_steal_pointer (&number);
  return g_strjoin ("/", number, bank, NULL);
}

static gboolean
are_different (const char *iban, const char *domestic)
{
  TolarAccountNumber by_iban, by_number;

  /* Beside a foreign IBAN stands a foreign number, which may only look like a Czech one. */
  if (!tolar_account_number_read (iban, &by_iban))
    return tolar_account_number_parse (domestic, &by_number, NULL);
  if (!tolar_account_number_read (domestic, &by_number)) {
    g_autofree char *number = g_strndup (domestic, strcspn (domestic, "/"));

    if (!tolar_account_number_from_parts (number, "0000", &by_number))
      return FALSE;
    by_number.bank_code = by_iban.bank_code;
  }
  return by_iban.number != by_number.number || by_iban.prefix != by_number.prefix ||
         by_iban.bank_code != by_number.bank_code;
}

static void
read_address (TolarOrder *order, xmlNode *address)
{
  order->street = tolar_payment_xml_dup_street (address, "StreetName", "BuildingNumber");
  order->postcode = tolar_xml_dup (address, "PostalZone");
  order->town = tolar_xml_dup (address, "CityName");
  order->country = tolar_xml_dup (address, "Country/IdentificationCode");
}

static gboolean
read_details (TolarOrder *order, xmlNode *details, GError **error)
{
  static const char *const symbols[] = { "VariableSymbol", "ConstantSymbol", "SpecificSymbol",
                                         NULL };
  static const char *const others[] = { "PaymentDueDate", "ID", "BankCode", "IBAN", "BIC", NULL };

  for (int i = 0; symbols[i]; i++) {
    g_autofree char *symbol = tolar_xml_dup (details, symbols[i]);
    tolar_order_take_symbol (order, TOLAR_ORDER_FIELD_VS + i, symbol);
  }
  return tolar_payment_xml_check_single (details, symbols, error) &&
         tolar_payment_xml_check_single (details, others, error) &&
         tolar_xml_read_date (details, "PaymentDueDate", &order->date, error);
}

/* Returns the order, which the file owns. */
static TolarOrder *
add_order (const Invoice *invoice, xmlNode *payment, TolarMoney amount, GError **error)
{
  xmlNode *details = tolar_xml_find (payment, "Details");
  g_autofree char *iban = tolar_xml_dup (details, "IBAN");
  g_autofree char *domestic = dup_domestic_account (details);
  const char *to = tolar_text_or (iban, domestic);
  TolarOrder *order =
      tolar_payment_file_add (invoice->file, tolar_order_kind_guess (to, amount.currency), NULL);

  order->amount = amount;
  order->to = g_strdup (to);
  order->name = tolar_xml_dup (invoice->supplier, "PartyName/Name");
  order->message = g_strdup (invoice->id);
  if (tolar_order_kind_is_cross_border (order->kind)) {
    order->bic = tolar_xml_dup (details, "BIC");
    read_address (order, tolar_xml_find (invoice->supplier, "PostalAddress"));
  }
  if (!invoice->has_currency)
    tolar_order_hold (order, TOLAR_ORDER_FIELD_AMOUNT,
                      _ ("The invoice names no currency. Check that it is in CZK."));
  if (payment && !is_transfer (payment))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_AMOUNT,
                      _ ("The invoice is not marked for payment by transfer. Check that it is not "
                         "paid already."));
  if (iban && domestic && are_different (iban, domestic))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_TO,
                      _ ("The invoice names two different accounts: %s and %s."), iban, domestic);
  return read_details (order, details, error) ? order : NULL;
}

/* TRUE if the payments are parts that add up to @total, rather than ways to pay it. */
static gboolean
are_parts (xmlNode *payment, TolarMoney total)
{
  TolarMoney sum = tolar_money (0, total.currency), part;

  for (; payment; payment = tolar_xml_next (payment))
    if (!tolar_payment_xml_read_amount (payment, "PaidAmount", total.currency, &part, NULL) ||
        !tolar_money_add (&sum, part, NULL))
      return FALSE;
  return sum.minor == total.minor;
}

static gboolean
add_parts (const Invoice *invoice, xmlNode *payment, const char *currency, GError **error)
{
  for (TolarMoney part; payment; payment = tolar_xml_next (payment))
    if (!tolar_xml_read_money (payment, "PaidAmount", currency, &part, error) ||
        (part.minor != 0 && !add_order (invoice, payment, part, error)))
      return FALSE;
  return TRUE;
}

/* A lone payment may state nothing, zero, or the total in the local currency. */
static void
check_lone_payment (TolarOrder *order, xmlNode *root, xmlNode *payment)
{
  g_autofree char *stated = tolar_xml_dup (payment, "PaidAmount");
  TolarMoney local;

  if (stated == NULL || are_parts (payment, tolar_money (0, "CZK")) ||
      (tolar_xml_read_money (root, LOCAL_TOTAL, "CZK", &local, NULL) && are_parts (payment, local)))
    return;
  tolar_order_hold (
      order, TOLAR_ORDER_FIELD_AMOUNT,
      _ ("The invoice lists a payment of %s, which is not its total. Check the amount."), stated);
}

/* One order for the total, by the first payment that is a transfer. */
static gboolean
add_whole (const Invoice *invoice, xmlNode *root, xmlNode *first, TolarMoney total, GError **error)
{
  xmlNode *chosen = first;

  while (chosen && !is_transfer (chosen))
    chosen = tolar_xml_next (chosen);

  TolarOrder *order = add_order (invoice, chosen ? chosen : first, total, error);
  if (order == NULL)
    return FALSE;
  if (first && tolar_xml_next (first))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_AMOUNT,
                      _ ("The invoice lists several payments that do not add up to its total. "
                         "Check the amount."));
  else
    check_lone_payment (order, root, first);
  return TRUE;
}

gboolean
tolar_isdoc_read (TolarPaymentFile *file, xmlNode *root, GError **error)
{
  static const char *const single[] = { "DocumentType",
                                        "LocalCurrencyCode",
                                        "ForeignCurrencyCode",
                                        "PaymentMeans",
                                        "AccountingSupplierParty/Party",
                                        NULL };
  g_autofree char *foreign = tolar_xml_dup (root, "ForeignCurrencyCode");
  g_autofree char *local = tolar_xml_dup (root, "LocalCurrencyCode");
  g_autofree char *id = tolar_xml_dup (root, "ID");
  const char *currency = tolar_text_or (foreign, local);
  const char *path = foreign ? FOREIGN_TOTAL : LOCAL_TOTAL;
  Invoice invoice = { file, tolar_xml_find (root, "AccountingSupplierParty/Party"), id,
                      currency != NULL };
  xmlNode *first = tolar_xml_find (root, "PaymentMeans/Payment");
  TolarMoney total;

  if (!check_type (root, error) || !tolar_payment_xml_check_single (root, single, error) ||
      !tolar_payment_xml_read_amount (root, path, tolar_text_or (currency, "CZK"), &total, error))
    return FALSE;
  if (total.minor <= 0)
    return tolar_fail_line (error, tolar_xml_line (tolar_xml_find (root, path)),
                            _ ("The invoice leaves nothing to pay."));
  if (are_parts (first, total))
    return add_parts (&invoice, first, total.currency, error);
  return add_whole (&invoice, root, first, total, error);
}
