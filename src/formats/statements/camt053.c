#include "formats/statements/camt053.h"

#include <glib/gi18n.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/decode.h"
#include "formats/iso20022.h"

static gboolean
read_signed (xmlNode *node, TolarMoney *out_amount, GError **error)
{
  gboolean is_debit = tolar_xml_has_text (node, "CdtDbtInd", "DBIT");

  if (!is_debit && !tolar_xml_has_text (node, "CdtDbtInd", "CRDT"))
    return tolar_fail_line (error, tolar_xml_line (node),
                            _ ("The entry does not say whether money came or left."));
  if (!tolar_xml_read_money (node, "Amt", NULL, out_amount, error))
    return FALSE;
  out_amount->minor = is_debit ? -ABS (out_amount->minor) : ABS (out_amount->minor);
  return TRUE;
}

/* The first of the NULL-terminated paths that has a text. */
static char *
dup_first (xmlNode *node, const char *const *paths)
{
  char *text = NULL;

  for (; *paths && text == NULL; paths++)
    text = tolar_xml_dup (node, *paths);
  return text;
}

#define DUP_FIRST(node, ...) dup_first (node, (const char *const[]){ __VA_ARGS__, NULL })

static void
read_party (xmlNode *details, TolarTransaction *item)
{
  gboolean is_creditor = item->amount.minor < 0;
  xmlNode *parties = tolar_xml_find (details, "RltdPties");
  xmlNode *agent = tolar_xml_find (details, is_creditor ? "RltdAgts/CdtrAgt" : "RltdAgts/DbtrAgt");
  g_autofree char *account = tolar_iso20022_dup_account (
      tolar_xml_find (parties, is_creditor ? "CdtrAcct" : "DbtrAcct"), agent);

  item->counterparty_account = account ? tolar_account_number_normalize (account) : NULL;
  item->counterparty_bic = tolar_iso20022_dup_bic (agent);
  item->counterparty_name =
      is_creditor ? DUP_FIRST (parties, "Cdtr/Nm", "Cdtr/Pty/Nm", "CdtrAcct/Nm", "Prtry/Pty/Nm")
                  : DUP_FIRST (parties, "Dbtr/Nm", "Dbtr/Pty/Nm", "DbtrAcct/Nm", "Prtry/Pty/Nm");
}

static void
read_symbols (xmlNode *details, TolarTransaction *item)
{
  g_autofree char *end_to_end = tolar_xml_dup (details, "Refs/EndToEndId");
  g_autofree char *instruction = tolar_xml_dup (details, "Refs/InstrId");

  item->symbols = tolar_iso20022_read_symbols (details, "Refs/EndToEndId");
  /* Raiffeisenbank writes them bare. */
  if (tolar_symbols_are_empty (&item->symbols) && item->counterparty_account &&
      g_ascii_isdigit (*item->counterparty_account))
    item->symbols = tolar_symbols (
        end_to_end, instruction && strlen (instruction) <= 4 ? instruction : NULL, NULL);
}

static void
read_details (xmlNode *entry, TolarTransaction *item)
{
  xmlNode *details = tolar_xml_find (entry, "NtryDtls/TxDtls");
  TolarMoney original;

  item->reference = DUP_FIRST (entry, "NtryRef", "AcctSvcrRef");
  item->code = tolar_xml_dup (entry, "BkTxCd/Prtry/Cd");
  if (item->code && strlen (item->code) != 11)
    g_clear_pointer (&item->code, g_free);
  item->description = DUP_FIRST (entry, "AddtlNtryInf", "NtryDtls/TxDtls/AddtlTxInf");

  /* A batch is one entry, which belongs to none of its parties. */
  if (details && !tolar_xml_next (details)) {
    read_party (details, item);
    read_symbols (details, item);
    item->message = tolar_xml_dup_all (details, "RmtInf/Ustrd");
  }
  item->kind = item->code
                   ? tolar_cba_code_get_kind (item->code)
                   : tolar_kind_guess (item->description, item->counterparty_account != NULL);
  if (tolar_xml_find (details, "AmtDtls/InstdAmt") &&
      tolar_xml_read_money (details, "AmtDtls/InstdAmt/Amt", NULL, &original, NULL) &&
      !g_str_equal (original.currency, item->amount.currency)) {
    item->original_amount = tolar_money (
        item->amount.minor < 0 ? -ABS (original.minor) : ABS (original.minor), original.currency);
    item->exchange_rate = DUP_FIRST (details, "AmtDtls/CntrValAmt/CcyXchg/XchgRate",
                                     "AmtDtls/InstdAmt/CcyXchg/XchgRate");
  }
}

static gboolean
take_currency (TolarStatement *statement, xmlNode *node, TolarMoney amount, GError **error)
{
  if (*statement->currency == '\0')
    g_strlcpy (statement->currency, amount.currency, sizeof statement->currency);
  return g_str_equal (statement->currency, amount.currency) ||
         tolar_fail_line (error, tolar_xml_line (node),
                          _ ("The amount is in %s, but the account in %s."), amount.currency,
                          statement->currency);
}

static char *
dup_raw (xmlNode *node)
{
  xmlBuffer *buffer = xmlBufferCreate ();

  xmlNodeDump (buffer, node->doc, node, 0, 0);

  char *raw = g_strdup ((const char *) xmlBufferContent (buffer));
  xmlBufferFree (buffer);
  return raw;
}

static gboolean
read_entry (TolarStatement *statement, xmlNode *entry, GError **error)
{
  g_autofree char *status = DUP_FIRST (entry, "Sts/Cd", "Sts");

  if (g_strcmp0 (status, "INFO") == 0)
    return TRUE;

  TolarTransaction *item = tolar_statement_add (statement);
  item->status = g_strcmp0 (status, "PDNG") == 0 ? TOLAR_STATUS_PENDING : TOLAR_STATUS_BOOKED;
  if (!read_signed (entry, &item->amount, error) ||
      !take_currency (statement, entry, item->amount, error) ||
      !tolar_xml_read_date (entry, "BookgDt", &item->date, error) ||
      !tolar_xml_read_date (entry, "ValDt", &item->value_date, error))
    return FALSE;

  item->date = item->date ? item->date : item->value_date;
  item->raw = dup_raw (entry);
  read_details (entry, item);
  return item->date != TOLAR_DATE_NONE ||
         tolar_fail_line (error, tolar_xml_line (entry), _ ("The entry has no date."));
}

static gboolean
read_balance (TolarStatement *statement, xmlNode *balance, GError **error)
{
  const char *path = "Tp/CdOrPrtry/Cd";
  gboolean is_closing = tolar_xml_has_text (balance, path, "CLBD");
  TolarMoney *amount = is_closing ? &statement->closing : &statement->opening;

  if (!is_closing && !tolar_xml_has_text (balance, path, "PRCD") &&
      !tolar_xml_has_text (balance, path, "OPBD"))
    return TRUE;
  return read_signed (balance, amount, error) &&
         take_currency (statement, balance, *amount, error) &&
         (!is_closing || tolar_xml_read_date (balance, "Dt", &statement->closing_date, error));
}

static gboolean
read_statement (TolarStatement *statement, xmlNode *node, GError **error)
{
  g_autofree char *account = tolar_iso20022_dup_account (tolar_xml_find (node, "Acct"),
                                                         tolar_xml_find (node, "Acct/Svcr"));
  g_autofree char *currency = tolar_xml_dup (node, "Acct/Ccy");

  if (g_strcmp0 (account, "null-null/null") != 0)
    tolar_statement_name_account (statement, account);
  statement->name = tolar_xml_dup (node, "Acct/Nm");
  if (currency && tolar_currency_is_valid (currency))
    g_strlcpy (statement->currency, currency, sizeof statement->currency);

  for (xmlNode *balance = tolar_xml_find (node, "Bal"); balance; balance = tolar_xml_next (balance))
    if (!read_balance (statement, balance, error))
      return FALSE;
  for (xmlNode *entry = tolar_xml_find (node, "Ntry"); entry; entry = tolar_xml_next (entry))
    if (!read_entry (statement, entry, error))
      return FALSE;
  return TRUE;
}

gboolean
tolar_camt053_read (TolarStatementFile *file, const char *text, GError **error)
{
  g_autoptr (xmlDoc) document = tolar_xml_parse (text, error);
  xmlNode *node = tolar_xml_find (xmlDocGetRootElement (document), "BkToCstmrStmt/Stmt");

  if (node == NULL)
    return document && tolar_fail_line (error, 1, _ ("This XML file is not a camt.053 statement."));

  file->format = g_strdup ("camt.053");
  file->source = g_strdup ("camt.053");
  for (; node; node = tolar_xml_next (node))
    if (!read_statement (tolar_statement_file_add (file), node, error))
      return FALSE;
  return TRUE;
}
