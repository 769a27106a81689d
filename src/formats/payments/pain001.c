#include "formats/payments/pain001.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/payments/order-fields.h"
#include "core/values/text.h"
#include "formats/decode.h"
#include "formats/iso20022.h"
#include "formats/payments/control-sum.h"
#include "formats/payments/payment-xml.h"

#define LIST(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* What a PmtInf says for all its items. */
typedef struct {
  const char *payer;
  const char *method;
  xmlNode *type;
  xmlNode *charges;
  TolarDate date; /* TOLAR_DATE_NONE if it has none */
} Terms;

static gboolean
is_one_of (xmlNode *element, const char *const *names)
{
  return g_strv_contains (names, (const char *) element->name);
}

static void
leave_out_others (TolarPaymentFile *file, xmlNode *parent, const char *const *known)
{
  for (xmlNode *child = xmlFirstElementChild (parent); child; child = xmlNextElementSibling (child))
    if (!is_one_of (child, known))
      tolar_payment_file_leave_out (file, (const char *) child->name);
}

static Terms
override_terms (Terms terms, xmlNode *item)
{
  if (tolar_xml_find (item, "PmtTpInf"))
    terms.type = tolar_xml_find (item, "PmtTpInf");
  if (tolar_xml_find (item, "ChrgBr"))
    terms.charges = tolar_xml_find (item, "ChrgBr");
  return terms;
}

/* The free lines, and the parts for which an order has no field, such as a state. */
static char *
dup_address_lines (xmlNode *address)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (xmlNode *part = xmlFirstElementChild (address); part; part = xmlNextElementSibling (part)) {
    if (is_one_of (part, LIST ("AdrTp", "StrtNm", "BldgNb", "PstCd", "TwnNm", "Ctry")))
      continue;

    xmlChar *words = xmlNodeGetContent (part);
    /* A full line may end inside a word. */
    g_string_append_printf (text, "%s%s", (const char *) words,
                            xmlUTF8Strlen (words) == TOLAR_PAIN001_LINE_LENGTH ? "" : " ");
    xmlFree (words);
  }
  return tolar_text_clean (text->str);
}

static void
read_address (TolarOrder *order, xmlNode *address)
{
  order->street = tolar_payment_xml_dup_street (address, "StrtNm", "BldgNb");
  order->postcode = tolar_xml_dup (address, "PstCd");
  order->town = tolar_xml_dup (address, "TwnNm");
  order->country = tolar_xml_dup (address, "Ctry");
  order->address = dup_address_lines (address);
}

static void
take_symbol (TolarOrder *order, TolarOrderField field, const char *text)
{
  g_autofree char *earlier = tolar_order_dup_field (order, field);

  if (*earlier == '\0') {
    tolar_order_take_symbol (order, field, text);
    return;
  }
  if (!g_str_equal (earlier + strspn (earlier, "0"), text + strspn (text, "0")))
    tolar_order_hold (order, field, _ ("%s: the file gives both “%s” and “%s”."),
                      tolar_order_field_get_label (field, order->kind), earlier, text);
}

static gpointer
make_symbol_pattern (gpointer data)
{
  /* A label, and what follows it up to a slash or the next label. */
  return g_regex_new ("(?<![A-Za-z])([VKS])S(?>:\\h*|/|\\h*(?=\\d)|(?<=/.S))"
                      "((?:(?![,; ]{0,3}[VKS]S(?:[:/\\d]|$))[^/]){1,40})",
                      0, 0, NULL);
}

/* Reads "VS:12" or "/VS12/KS0308". Unlike in a statement, what is no symbol is a doubt. Returns
 * FALSE if @text names none. */
static gboolean
read_symbols (TolarOrder *order, const char *text)
{
  static const char initials[] = "VKS"; /* in the order of the fields */
  static GOnce once = G_ONCE_INIT;
  g_autoptr (GMatchInfo) match = NULL;
  gboolean has_any = g_regex_match (g_once (&once, make_symbol_pattern, NULL), text, 0, &match);

  for (; g_match_info_matches (match); g_match_info_next (match, NULL)) {
    g_autofree char *initial = g_match_info_fetch (match, 1);
    g_autofree char *value = g_match_info_fetch (match, 2);

    take_symbol (order, TOLAR_ORDER_FIELD_VS + strcspn (initials, initial), value);
  }
  /* Empty ones, as in "/VS/SS/KS". */
  return has_any || text[strspn (text, "/:VKS")] == '\0';
}

static void
read_references (TolarPaymentFile *file, TolarOrder *order, xmlNode *item)
{
  g_autofree char *id = tolar_xml_dup (item, "PmtId/EndToEndId");

  for (xmlNode *part = tolar_xml_find (item, "RmtInf/Strd"); part; part = tolar_xml_next (part)) {
    g_autofree char *reference = tolar_xml_dup (part, "CdtrRefInf/Ref");

    leave_out_others (file, part, LIST ("CdtrRefInf"));
    if (reference && !read_symbols (order, reference))
      tolar_order_hold (order, TOLAR_ORDER_FIELD_MESSAGE,
                        _ ("The payee’s reference “%s” is no symbol, so it would not be sent. Put "
                           "it in the message."),
                        reference);
  }
  if (id && !read_symbols (order, id) && !g_str_equal (id, "NOTPROVIDED"))
    tolar_payment_file_leave_out (file, "EndToEndId");
}

static TolarOrderKind
find_kind (const Terms *terms, const char *to, const char *currency)
{
  TolarOrderKind kind = tolar_order_kind_guess (to, currency);

  if (kind == TOLAR_ORDER_SEPA && tolar_xml_has_text (terms->type, "SvcLvl/Cd", "NURG") &&
      tolar_xml_has_text (terms->charges, "", "SHAR"))
    return TOLAR_ORDER_FOREIGN;
  if (kind == TOLAR_ORDER_DOMESTIC && tolar_xml_has_text (terms->type, "LclInstrm/Cd", "INST"))
    return TOLAR_ORDER_INSTANT;
  return kind;
}

/* Tells of each wish on how to pay that the draft does not meet. */
static void
check_terms (TolarPaymentFile *file, TolarOrder *order, const Terms *terms)
{
  xmlNode *type = terms->type;
  const char *method = terms->method;
  g_autofree char *charges = tolar_xml_dup (terms->charges, "");
  g_autofree char *level = tolar_xml_dup (type, "SvcLvl/Cd");

  if (method && !g_strv_contains (LIST ("TRF", "TRA"), method))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_NONE,
                      _ ("The file asks for the method %s, but this draft is a transfer."), method);
  if (charges && !g_strv_contains (LIST ("SLEV", "SHAR"), charges) &&
      tolar_order_kind_is_cross_border (order->kind))
    tolar_order_hold (order, TOLAR_ORDER_FIELD_AMOUNT,
                      _ ("The file puts all charges on one side (%s), but this draft shares them."),
                      charges);
  if (level && !g_strv_contains (LIST ("SEPA", "NURG"), level))
    tolar_payment_file_leave_out (file, "SvcLvl");
  if (tolar_xml_find (type, "LclInstrm") && order->kind != TOLAR_ORDER_INSTANT)
    tolar_payment_file_leave_out (file, "LclInstrm");
  if (tolar_xml_has_text (type, "InstrPrty", "HIGH"))
    tolar_payment_file_leave_out (file, "InstrPrty");
  leave_out_others (file, type, LIST ("SvcLvl", "LclInstrm", "InstrPrty"));
}

static void
read_payee (TolarPaymentFile *file, TolarOrder *order, xmlNode *item)
{
  order->name = tolar_xml_dup (item, "Cdtr/Nm");
  if (!tolar_order_kind_is_cross_border (order->kind))
    return;
  order->bic = tolar_iso20022_dup_bic (tolar_xml_find (item, "CdtrAgt"));
  read_address (order, tolar_xml_find (item, "Cdtr/PstlAdr"));
  leave_out_others (file, tolar_xml_find (item, "CdtrAgt/FinInstnId"),
                    LIST ("BIC", "BICFI", "Othr", "Nm", "PstlAdr"));
}

static gboolean
read_item (TolarPaymentFile *file, xmlNode *item, Terms terms, GError **error)
{
  g_autofree char *to = tolar_iso20022_dup_account (tolar_xml_find (item, "CdtrAcct"),
                                                    tolar_xml_find (item, "CdtrAgt"));
  TolarMoney amount;

  if (!tolar_payment_xml_check_single (item,
                                       LIST ("PmtId/EndToEndId", "CdtrAcct/Id/IBAN",
                                             "CdtrAcct/Id/Othr/Id", "CdtrAgt/FinInstnId/BIC",
                                             "Cdtr/Nm", "Cdtr/PstlAdr", "RmtInf"),
                                       error) ||
      !tolar_payment_xml_read_amount (item, "Amt/InstdAmt", NULL, &amount, error))
    return FALSE;
  if (to == NULL)
    return tolar_fail_line (error, tolar_xml_line (item), _ ("%s is missing."), "CdtrAcct");

  TolarOrder *order =
      tolar_payment_file_add (file, find_kind (&terms, to, amount.currency), terms.payer);
  order->amount = amount;
  order->to = g_steal_pointer (&to);
  order->message = tolar_xml_dup_all (item, "RmtInf/Ustrd");
  if (terms.date != TOLAR_DATE_NONE)
    order->date = terms.date;
  read_payee (file, order, item);
  check_terms (file, order, &terms);
  read_references (file, order, item);
  leave_out_others (
      file, item,
      LIST ("PmtId", "PmtTpInf", "Amt", "ChrgBr", "CdtrAgt", "Cdtr", "CdtrAcct", "RmtInf"));
  return TRUE;
}

/* Checks the count and the sum that @header states for the orders from @first on. */
static gboolean
check_totals (TolarPaymentFile *file, guint first, xmlNode *header, GError **error)
{
  g_autofree char *stated_count = tolar_xml_dup (header, "NbOfTxs");
  g_autofree char *stated_text = tolar_xml_dup (header, "CtrlSum");
  TolarMoney sum = tolar_money (0, TOLAR_CONTROL_CURRENCY), stated;
  guint count = file->orders->len - first;

  if (stated_count && g_ascii_strtoull (stated_count, NULL, 10) != count)
    return tolar_fail_line (error, tolar_xml_line (tolar_xml_find (header, "NbOfTxs")),
                            _ ("The count of payments is %u, but the file states %s."), count,
                            stated_count);
  if (stated_text == NULL)
    return TRUE;
  for (guint i = first; i < file->orders->len; i++)
    if (!tolar_control_sum_add (&sum, ((TolarOrder *) file->orders->pdata[i])->amount, error))
      return FALSE;
  if (!tolar_xml_read_money (header, "CtrlSum", TOLAR_CONTROL_CURRENCY, &stated, error))
    return FALSE;

  g_autofree char *sum_text = tolar_control_sum_to_string (sum);
  return stated.minor == sum.minor ||
         tolar_fail_line (error, tolar_xml_line (tolar_xml_find (header, "CtrlSum")),
                          _ ("The payments add up to %s, but the file states %s."), sum_text,
                          stated_text);
}

static gboolean
read_group (TolarPaymentFile *file, xmlNode *group, GError **error)
{
  g_autofree char *payer = tolar_iso20022_dup_account (tolar_xml_find (group, "DbtrAcct"),
                                                       tolar_xml_find (group, "DbtrAgt"));
  g_autofree char *method = tolar_xml_dup (group, "PmtMtd");
  Terms terms = override_terms ((Terms){ payer, method }, group);
  guint first = file->orders->len;

  if (!tolar_payment_xml_check_single (group, LIST ("ReqdExctnDt", "DbtrAcct/Id/IBAN"), error) ||
      !tolar_xml_read_date (group, "ReqdExctnDt", &terms.date, error))
    return FALSE;
  for (xmlNode *item = tolar_xml_find (group, "CdtTrfTxInf"); item; item = tolar_xml_next (item))
    if (!read_item (file, item, override_terms (terms, item), error))
      return FALSE;
  if (file->orders->len > first)
    leave_out_others (file, group,
                      LIST ("PmtInfId", "PmtMtd", "BtchBookg", "NbOfTxs", "CtrlSum", "PmtTpInf",
                            "ReqdExctnDt", "Dbtr", "DbtrAcct", "DbtrAgt", "ChrgBr", "CdtTrfTxInf"));
  return check_totals (file, first, group, error);
}

gboolean
tolar_pain001_read (TolarPaymentFile *file, xmlNode *root, GError **error)
{
  if (!tolar_payment_xml_check_single (root, LIST ("CstmrCdtTrfInitn"), error))
    return FALSE;
  for (xmlNode *group = tolar_xml_find (root, "CstmrCdtTrfInitn/PmtInf"); group;
       group = tolar_xml_next (group))
    if (!read_group (file, group, error))
      return FALSE;
  return check_totals (file, 0, tolar_xml_find (root, "CstmrCdtTrfInitn/GrpHdr"), error);
}
