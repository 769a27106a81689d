#include "formats/payments/pain001.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/decode.h"
#include "formats/iso20022.h"

#define MAX_ID_LENGTH 35
#define ADDRESS_LINE_LENGTH 70
/* Control sums add amounts whatever their currency, so they are kept in one with three decimals. */
#define ANY_CURRENCY "KWD"

static gboolean
add_to_sum (TolarMoney *sum, TolarMoney amount, GError **error)
{
  g_autofree char *text = tolar_money_to_string (amount);

  return tolar_money_parse (text, ANY_CURRENCY, &amount, error) &&
         tolar_money_add (sum, amount, error);
}

static char *
dup_address (xmlNode *address)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (xmlNode *part = xmlFirstElementChild (address); part; part = xmlNextElementSibling (part)) {
    xmlChar *words = xmlNodeGetContent (part);

    /* A full line may end inside a word. */
    g_string_append_printf (text, "%s%s", (const char *) words,
                            xmlUTF8Strlen (words) == ADDRESS_LINE_LENGTH ? "" : " ");
    xmlFree (words);
  }
  return tolar_text_clean (text->str);
}

static TolarOrderKind
find_kind (xmlNode *group, xmlNode *item, const char *to, const char *currency)
{
  xmlNode *type = tolar_xml_find (tolar_xml_find (item, "PmtTpInf") ? item : group, "PmtTpInf");
  TolarOrderKind kind = tolar_order_kind_guess (to, currency);

  if (tolar_xml_has_text (type, "SvcLvl/Cd", "NURG") &&
      tolar_xml_has_text (group, "ChrgBr", "SHAR") && kind == TOLAR_ORDER_SEPA)
    return TOLAR_ORDER_FOREIGN;
  return kind == TOLAR_ORDER_DOMESTIC && tolar_xml_has_text (type, "LclInstrm/Cd", "INST")
             ? TOLAR_ORDER_INSTANT
             : kind;
}

static gboolean
read_item (TolarPaymentFile *file, xmlNode *group, xmlNode *item, TolarMoney *sum, GError **error)
{
  g_autofree char *payer = tolar_iso20022_dup_account (tolar_xml_find (group, "DbtrAcct"),
                                                       tolar_xml_find (group, "DbtrAgt"));
  g_autofree char *to = tolar_iso20022_dup_account (tolar_xml_find (item, "CdtrAcct"),
                                                    tolar_xml_find (item, "CdtrAgt"));
  TolarMoney amount;

  if (!tolar_xml_read_money (item, "Amt/InstdAmt", NULL, &amount, error))
    return FALSE;
  if (to == NULL)
    return tolar_fail_line (error, tolar_xml_line (item), _ ("%s is missing."), "CdtrAcct");

  TolarOrder *order =
      tolar_payment_file_add (file, find_kind (group, item, to, amount.currency), payer);
  order->amount = amount;
  order->to = g_steal_pointer (&to);
  order->name = tolar_xml_dup (item, "Cdtr/Nm");
  order->message = tolar_xml_dup_all (item, "RmtInf/Ustrd");
  order->symbols = tolar_iso20022_read_symbols (item, "PmtId/EndToEndId");
  if (tolar_order_kind_is_cross_border (order->kind)) {
    order->bic = tolar_iso20022_dup_bic (tolar_xml_find (item, "CdtrAgt"));
    order->address = dup_address (tolar_xml_find (item, "Cdtr/PstlAdr"));
  }
  return tolar_xml_read_date (group, "ReqdExctnDt", &order->date, error) &&
         add_to_sum (sum, amount, error);
}

static gboolean
check_header (xmlNode *header, guint count, TolarMoney sum, GError **error)
{
  g_autofree char *stated_count = tolar_xml_dup (header, "NbOfTxs");
  g_autofree char *stated_text = tolar_xml_dup (header, "CtrlSum");
  g_autofree char *sum_text = tolar_money_to_string (sum);
  TolarMoney stated = sum;

  if (stated_count && g_ascii_strtoull (stated_count, NULL, 10) != count)
    return tolar_fail_line (error, tolar_xml_line (tolar_xml_find (header, "NbOfTxs")),
                            _ ("The count of payments is %u, but the file states %s."), count,
                            stated_count);
  if (stated_text && !tolar_xml_read_money (header, "CtrlSum", ANY_CURRENCY, &stated, error))
    return FALSE;
  return stated.minor == sum.minor ||
         tolar_fail_line (error, tolar_xml_line (tolar_xml_find (header, "CtrlSum")),
                          _ ("The payments add up to %s, but the file states %s."), sum_text,
                          stated_text);
}

gboolean
tolar_pain001_read (TolarPaymentFile *file, xmlNode *root, GError **error)
{
  TolarMoney sum = tolar_money (0, ANY_CURRENCY);

  for (xmlNode *group = tolar_xml_find (root, "CstmrCdtTrfInitn/PmtInf"); group;
       group = tolar_xml_next (group))
    for (xmlNode *item = tolar_xml_find (group, "CdtTrfTxInf"); item; item = tolar_xml_next (item))
      if (!read_item (file, group, item, &sum, error))
        return FALSE;
  return check_header (tolar_xml_find (root, "CstmrCdtTrfInitn/GrpHdr"), file->orders->len, sum,
                       error);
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
  /* An address goes abroad, so it is ASCII. */
  for (gsize i = 0; order->address && i < strlen (order->address); i += ADDRESS_LINE_LENGTH) {
    g_autofree char *line = g_strndup (order->address + i, ADDRESS_LINE_LENGTH);
    tolar_xml_add_text (item, "Cdtr/PstlAdr/AdrLine", line);
  }
  tolar_xml_add_text (
      item, tolar_iban_is_valid (account) ? "CdtrAcct/Id/IBAN" : "CdtrAcct/Id/Othr/Id", account);
}

static gboolean
add_order (xmlNode *initiation, const TolarOrder *order, const TolarAccount *account,
           GError **error)
{
  g_autofree char *symbols = tolar_symbols_to_reference (&order->symbols);
  g_autofree char *amount = tolar_money_to_string (order->amount);
  gboolean is_sepa = order->kind == TOLAR_ORDER_SEPA,
           is_foreign = order->kind == TOLAR_ORDER_FOREIGN;

  if (order->kind == TOLAR_ORDER_DIRECT_DEBIT)
    return tolar_fail (error, TOLAR_ERROR_INVALID, "%s: %s", tolar_order_get_title (order),
                       _ ("pain.001 holds no direct debits. Save them as ABO."));
  if (strlen (symbols) > MAX_ID_LENGTH)
    return tolar_fail (error, TOLAR_ERROR_INVALID, "%s: %s", tolar_order_get_title (order),
                       _ ("The three symbols together are too long for pain.001."));

  xmlNode *group = tolar_xml_add (initiation, "PmtInf");
  tolar_xml_add_text (group, "PmtInfId", order->reference);
  tolar_xml_add_text (group, "PmtMtd", "TRF");
  tolar_xml_add_text (group, "PmtTpInf/SvcLvl/Cd", is_sepa ? "SEPA" : is_foreign ? "NURG" : NULL);
  tolar_xml_add_text (group, "PmtTpInf/LclInstrm/Cd",
                      order->kind == TOLAR_ORDER_INSTANT ? "INST" : NULL);
  tolar_xml_add_text (group, "ReqdExctnDt", tolar_date_to_iso (order->date).text);
  tolar_xml_add_text (group, "Dbtr/Nm",
                      tolar_text_or (account->owner, tolar_account_get_title (account)));
  tolar_xml_add_text (group, "DbtrAcct/Id/IBAN", account->iban);
  tolar_xml_add_text (group, "DbtrAcct/Ccy", account->currency);
  tolar_xml_add_text (group, "DbtrAgt/FinInstnId/Othr/Id", "NOTPROVIDED");
  tolar_xml_add_text (group, "ChrgBr", is_sepa ? "SLEV" : is_foreign ? "SHAR" : NULL);

  xmlNode *item = tolar_xml_add (group, "CdtTrfTxInf");
  tolar_xml_add_text (item, "PmtId/InstrId", order->reference);
  tolar_xml_add_text (item, "PmtId/EndToEndId", tolar_text_or (symbols, "NOTPROVIDED"));
  xmlSetProp (tolar_xml_add_text (item, "Amt/InstdAmt", amount), BAD_CAST "Ccy",
              BAD_CAST order->amount.currency);
  add_payee (item, order);
  tolar_xml_add_text (item, "RmtInf/Ustrd", order->message);
  return TRUE;
}

GBytes *
tolar_pain001_write (GPtrArray *orders, GPtrArray *accounts, GError **error)
{
  g_autoptr (xmlDoc) document =
      tolar_xml_new ("Document", "urn:iso:std:iso:20022:tech:xsd:pain.001.001.03");
  xmlNode *initiation = tolar_xml_add (xmlDocGetRootElement (document), "CstmrCdtTrfInitn");
  xmlNode *header = tolar_xml_add (initiation, "GrpHdr");
  TolarMoney sum = tolar_money (0, ANY_CURRENCY);

  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];

    if (!add_order (initiation, order, tolar_accounts_get (accounts, order->account_id), error) ||
        !add_to_sum (&sum, order->amount, error))
      return NULL;
  }

  g_autoptr (GDateTime) now = g_date_time_new_from_unix_local (tolar_clock_now ());
  g_autofree char *time = g_date_time_format (now, "%Y-%m-%dT%H:%M:%S");
  g_autofree char *id = tolar_text_random (20);
  g_autofree char *count = g_strdup_printf ("%u", orders->len);
  /* No currency of an order has a third decimal. */
  g_autofree char *total = tolar_money_to_string (tolar_money (sum.minor / 10, "EUR"));
  tolar_xml_add_text (header, "MsgId", id);
  tolar_xml_add_text (header, "CreDtTm", time);
  tolar_xml_add_text (header, "NbOfTxs", count);
  tolar_xml_add_text (header, "CtrlSum", total);

  g_autofree char *name = tolar_xml_dup (initiation, "PmtInf/Dbtr/Nm");
  tolar_xml_add_text (header, "InitgPty/Nm", name);
  return tolar_xml_write (document);
}
