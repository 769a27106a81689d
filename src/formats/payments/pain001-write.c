#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/payments/control-sum.h"
#include "formats/payments/pain001.h"

#define MAX_ID_LENGTH 35
#define MAX_NAME_LENGTH 70
#define FIO 2010
/* From the schema of version 03. Today's ISO 9362 allows more. */
#define BIC_PATTERN "^[A-Z]{6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3})?$"

static const char *
find_obstacle (const TolarOrder *order, const TolarAccount *account)
{
  g_autofree char *symbols = tolar_symbols_to_reference (&order->symbols);
  TolarAccountNumber own;
  gboolean is_at_fio =
      tolar_account_number_read (tolar_account_get_number (account), &own) && own.bank_code == FIO;

  if (order->kind == TOLAR_ORDER_DIRECT_DEBIT)
    return _ ("pain.001 holds no direct debits. Save them as ABO.");
  if (is_at_fio && order->kind == TOLAR_ORDER_FOREIGN)
    return _ ("Fio takes pain.001 only for SEPA payments in EUR. Enter this one in internet "
              "banking.");
  if (is_at_fio && order->kind != TOLAR_ORDER_SEPA)
    return _ ("Fio takes pain.001 only for SEPA payments in EUR. Save domestic ones as ABO.");
  if (order->bic && !g_regex_match_simple (BIC_PATTERN, order->bic, 0, 0))
    return _ ("pain.001 does not allow this BIC. Check it; if it is right, enter the payment in "
              "internet banking.");
  if (strlen (symbols) > MAX_ID_LENGTH)
    return _ ("The three symbols together are too long for pain.001.");
  return NULL;
}

/* The party's element is required, and its name is not. */
static void
add_holder (xmlNode *parent, const char *party, const TolarAccount *account)
{
  g_autofree char *clean = tolar_text_clean (account->owner);
  g_autofree char *name = tolar_text_cut (clean, MAX_NAME_LENGTH);

  tolar_xml_add_text (tolar_xml_add (parent, party), "Nm", name);
}

/* At most two lines, broken between words if they fit so. An address goes abroad, so it is ASCII.
 */
static void
add_address_lines (xmlNode *address, const char *text)
{
  const gsize width = TOLAR_PAIN001_LINE_LENGTH;
  g_autofree char *first = g_strndup (text, width);
  const char *rest = text + strlen (first);
  char *space = strrchr (first, ' ');

  if (*rest && space && strlen (text + (space - first) + 1) <= width) {
    rest = text + (space - first) + 1;
    *space = '\0';
  }
  tolar_xml_add_text (address, "AdrLine", first);
  tolar_xml_add_text (address, "AdrLine", rest);
}

static void
add_address (xmlNode *address, const TolarOrder *order)
{
  tolar_xml_add_text (address, "StrtNm", order->street);
  tolar_xml_add_text (address, "PstCd", order->postcode);
  tolar_xml_add_text (address, "TwnNm", order->town);
  tolar_xml_add_text (address, "Ctry", order->country);
  if (order->address != NULL)
    add_address_lines (address, order->address);
}

static void
add_payee (xmlNode *item, const TolarOrder *order)
{
  TolarAccountNumber number;
  g_autofree char *account = tolar_account_number_read (order->to, &number)
                                 ? tolar_account_number_to_iban (&number)
                                 : g_strdup (order->to);

  tolar_xml_add_text (item, "CdtrAgt/FinInstnId/BIC", order->bic);
  tolar_xml_add_text (item, "Cdtr/Nm", order->name);
  if (tolar_order_has_address (order))
    add_address (tolar_xml_add (item, "Cdtr/PstlAdr"), order);
  tolar_xml_add_text (
      item, tolar_iban_is_valid (account) ? "CdtrAcct/Id/IBAN" : "CdtrAcct/Id/Othr/Id", account);
}

static void
add_item (xmlNode *item, const TolarOrder *order)
{
  g_autofree char *symbols = tolar_symbols_to_reference (&order->symbols);
  g_autofree char *amount = tolar_money_to_string (order->amount);

  tolar_xml_add_text (item, "PmtId/InstrId", order->reference);
  tolar_xml_add_text (item, "PmtId/EndToEndId", tolar_text_or (symbols, "NOTPROVIDED"));
  xmlSetProp (tolar_xml_add_text (item, "Amt/InstdAmt", amount), BAD_CAST "Ccy",
              BAD_CAST order->amount.currency);
  add_payee (item, order);
  tolar_xml_add_text (item, "RmtInf/Ustrd", order->message);
}

static void
add_group (xmlNode *group, const TolarOrder *order, const TolarAccount *account)
{
  static const struct {
    const char *level, *instrument, *charges;
  } codes[TOLAR_N_ORDER_KINDS] = {
    [TOLAR_ORDER_INSTANT] = { .instrument = "INST" },
    [TOLAR_ORDER_SEPA] = { .level = "SEPA", .charges = "SLEV" },
    [TOLAR_ORDER_FOREIGN] = { .level = "NURG", .charges = "SHAR" },
  };

  tolar_xml_add_text (group, "PmtInfId", order->reference);
  tolar_xml_add_text (group, "PmtMtd", "TRF");
  tolar_xml_add_text (group, "PmtTpInf/SvcLvl/Cd", codes[order->kind].level);
  tolar_xml_add_text (group, "PmtTpInf/LclInstrm/Cd", codes[order->kind].instrument);
  tolar_xml_add_text (group, "ReqdExctnDt", tolar_date_to_iso (order->date).text);
  add_holder (group, "Dbtr", account);
  tolar_xml_add_text (group, "DbtrAcct/Id/IBAN", account->iban);
  tolar_xml_add_text (group, "DbtrAcct/Ccy", account->currency);
  tolar_xml_add_text (group, "DbtrAgt/FinInstnId/Othr/Id", "NOTPROVIDED");
  tolar_xml_add_text (group, "ChrgBr", codes[order->kind].charges);
  add_item (tolar_xml_add (group, "CdtTrfTxInf"), order);
}

static void
fill_header (xmlNode *header, guint n_orders, TolarMoney sum, const TolarAccount *initiator)
{
  g_autoptr (GDateTime) now = g_date_time_new_from_unix_local (tolar_clock_now ());
  g_autofree char *time = g_date_time_format (now, "%Y-%m-%dT%H:%M:%S");
  g_autofree char *id = tolar_text_random (20);
  g_autofree char *count = g_strdup_printf ("%u", n_orders);
  g_autofree char *total = tolar_control_sum_to_string (sum);

  tolar_xml_add_text (header, "MsgId", id);
  tolar_xml_add_text (header, "CreDtTm", time);
  tolar_xml_add_text (header, "NbOfTxs", count);
  tolar_xml_add_text (header, "CtrlSum", total);
  add_holder (header, "InitgPty", initiator);
}

GBytes *
tolar_pain001_write (GPtrArray *orders, GPtrArray *accounts, GError **error)
{
  g_return_val_if_fail (orders->len > 0, NULL);

  g_autoptr (xmlDoc) document =
      tolar_xml_new ("Document", "urn:iso:std:iso:20022:tech:xsd:pain.001.001.03");
  xmlNode *initiation = tolar_xml_add (xmlDocGetRootElement (document), "CstmrCdtTrfInitn");
  xmlNode *header = tolar_xml_add (initiation, "GrpHdr");
  TolarMoney sum = tolar_money (0, TOLAR_CONTROL_CURRENCY);
  const TolarAccount *initiator = NULL;

  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    const TolarAccount *account = tolar_accounts_get (accounts, order->account_id);
    const char *obstacle = find_obstacle (order, account);

    if (obstacle != NULL)
      return tolar_fail_null (error, TOLAR_ERROR_INVALID, "%s: %s", tolar_order_get_title (order),
                              obstacle);
    if (!tolar_control_sum_add (&sum, order->amount, error))
      return NULL;
    add_group (tolar_xml_add (initiation, "PmtInf"), order, account);
    if (initiator == NULL || initiator->owner == NULL)
      initiator = account;
  }
  fill_header (header, orders->len, sum, initiator);
  return tolar_xml_write (document);
}
