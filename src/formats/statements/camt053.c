#include "formats/statements/camt053.h"

#include <glib/gi18n.h>
#include <string.h>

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

/* The debtor or the creditor of an entry. */
typedef struct {
  char *account, *bic, *name;
} Party;

static void
clear_party (Party *party)
{
  g_free (party->account);
  g_free (party->bic);
  g_free (party->name);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Party, clear_party)

static Party
read_party (xmlNode *details, gboolean is_creditor)
{
  xmlNode *parties = tolar_xml_find (details, "RltdPties");
  xmlNode *agent = tolar_xml_find (details, is_creditor ? "RltdAgts/CdtrAgt" : "RltdAgts/DbtrAgt");
  g_autofree char *account = tolar_iso20022_dup_account (
      tolar_xml_find (parties, is_creditor ? "CdtrAcct" : "DbtrAcct"), agent);

  return (Party){
    account ? tolar_account_number_normalize (account) : NULL, tolar_iso20022_dup_bic (agent),
    is_creditor ? DUP_FIRST (parties, "Cdtr/Nm", "Cdtr/Pty/Nm", "CdtrAcct/Nm", "Prtry/Pty/Nm")
                : DUP_FIRST (parties, "Dbtr/Nm", "Dbtr/Pty/Nm", "DbtrAcct/Nm", "Prtry/Pty/Nm")
  };
}

/* The holder of the statement's account. */
static Party
read_owner (const TolarStatement *statement, xmlNode *node)
{
  g_autofree char *number =
      statement->number ? g_strconcat (statement->number, "/", statement->bank_code, NULL) : NULL;
  const char *account = tolar_text_or (statement->iban, number);

  return (Party){ .account = account ? tolar_account_number_normalize (account) : NULL,
                  .name = tolar_xml_dup (node, "Acct/Ownr/Nm") };
}

static gboolean
is_owner (const Party *party, const Party *owner)
{
  if (party->account == NULL || owner->account == NULL)
    return party->name && g_strcmp0 (party->name, owner->name) == 0;

  /* Either may lack the bank's code. */
  gsize length = strcspn (owner->account, "/");
  if (strcspn (party->account, "/") != length)
    return FALSE;
  return g_str_has_prefix (party->account, owner->account) ||
         g_str_has_prefix (owner->account, party->account);
}

/* A reversal keeps the parties of the payment that it takes back, though some banks exchange them,
 * and some do not mark it. */
static gboolean
are_parties_turned (const Party *usual, const Party *opposite, const Party *owner,
                    gboolean is_reversal)
{
  if (is_owner (opposite, owner))
    return FALSE;
  if (is_reversal)
    return opposite->account || opposite->name || is_owner (usual, owner);
  return usual->account && opposite->account && is_owner (usual, owner);
}

static void
read_other_party (xmlNode *details, const Party *owner, TolarTransaction *item)
{
  g_auto (Party) usual = read_party (details, item->amount.minor < 0);
  g_auto (Party) opposite = read_party (details, item->amount.minor >= 0);
  Party *other =
      are_parties_turned (&usual, &opposite, owner, item->is_reversal) ? &opposite : &usual;

  item->counterparty_account = g_steal_pointer (&other->account);
  item->counterparty_bic = g_steal_pointer (&other->bic);
  item->counterparty_name = g_steal_pointer (&other->name);
}

static gboolean
is_reversal (xmlNode *entry)
{
  return tolar_xml_has_text (entry, "RvslInd", "true") ||
         tolar_xml_has_text (entry, "RvslInd", "1") ||
         tolar_xml_find (entry, "NtryDtls/TxDtls/RtrInf");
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
read_details (xmlNode *entry, const Party *owner, TolarTransaction *item)
{
  xmlNode *details = tolar_xml_find (entry, "NtryDtls/TxDtls");
  TolarMoney original;

  item->reference = DUP_FIRST (entry, "NtryRef", "AcctSvcrRef");
  item->code = tolar_xml_dup (entry, "BkTxCd/Prtry/Cd");
  if (item->code && strlen (item->code) != 11)
    g_clear_pointer (&item->code, g_free);
  item->description = DUP_FIRST (entry, "AddtlNtryInf", "NtryDtls/TxDtls/AddtlTxInf");
  item->is_reversal = is_reversal (entry) || tolar_says_reversal (item->code, item->description);

  /* A batch is one entry, which belongs to none of its parties. */
  if (details && !tolar_xml_next (details)) {
    read_other_party (details, owner, item);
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
read_entry (TolarStatement *statement, const Party *owner, xmlNode *entry, GError **error)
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
  read_details (entry, owner, item);
  return item->date != TOLAR_DATE_NONE ||
         tolar_fail_line (error, tolar_xml_line (entry), _ ("The entry has no date."));
}

static gboolean
has_type (xmlNode *balance, const char *code)
{
  return tolar_xml_has_text (balance, "Tp/CdOrPrtry/Cd", code);
}

static gboolean
read_balance (TolarStatement *statement, xmlNode *balance, TolarMoney *out_amount, GError **error)
{
  return read_signed (balance, out_amount, error) &&
         take_currency (statement, balance, *out_amount, error);
}

/* Only the booked ones. */
static gboolean
read_balances (TolarStatement *statement, xmlNode *node, GError **error)
{
  TolarDate opened = TOLAR_DATE_NONE;

  for (xmlNode *balance = tolar_xml_find (node, "Bal"); balance;
       balance = tolar_xml_next (balance)) {
    if (has_type (balance, "CLBD")) {
      if (!read_balance (statement, balance, &statement->closing, error) ||
          !tolar_xml_read_date (balance, "Dt", &statement->closing_date, error))
        return FALSE;
    } else if (has_type (balance, "PRCD") || has_type (balance, "OPBD")) {
      if (!read_balance (statement, balance, &statement->opening, error))
        return FALSE;
      tolar_xml_read_date (balance, "Dt", &opened, NULL);
    }
  }
  tolar_statement_open_after (statement, opened);
  return TRUE;
}

static void
read_period (TolarStatement *statement, xmlNode *node)
{
  g_autofree char *start = tolar_xml_dup (node, "FrToDt/FrDtTm");
  g_autofree char *end = tolar_xml_dup (node, "FrToDt/ToDtTm");
  TolarDate from = tolar_date_from_iso (start), to = tolar_date_from_iso (end);

  /* One that ends before the entries begin is not theirs. */
  if (from == TOLAR_DATE_NONE || to < tolar_batch_get_span (&statement->batch).from)
    return;
  /* Prague's midnight, in UTC or a second early. */
  if (strstr (start, "T22") || strstr (start, "T23"))
    from++;
  statement->opening_date = from;
  if (statement->closing_date == TOLAR_DATE_NONE)
    statement->closing_date = to;
}

/* A statement in several pages has interim balances where they meet, which is on no stated day. */
static void
read_page_balances (TolarStatement *statement, xmlNode *node)
{
  TolarStatement page = *statement;

  for (xmlNode *balance = tolar_xml_find (node, "Bal"); balance;
       balance = tolar_xml_next (balance)) {
    TolarMoney amount;

    if (!has_type (balance, "ITBD") || !read_balance (&page, balance, &amount, NULL))
      continue;
    if (!tolar_money_is_set (page.opening)) {
      page.opening = amount;
      page.opening_date = TOLAR_DATE_NONE;
    } else if (!tolar_money_is_set (page.closing)) {
      page.closing = amount;
      page.closing_date = TOLAR_DATE_NONE;
    }
  }
  if (tolar_money_is_set (page.closing) && tolar_statement_adds_up (&page))
    *statement = page;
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

  g_auto (Party) owner = read_owner (statement, node);
  if (!read_balances (statement, node, error))
    return FALSE;
  for (xmlNode *entry = tolar_xml_find (node, "Ntry"); entry; entry = tolar_xml_next (entry))
    if (!read_entry (statement, &owner, entry, error))
      return FALSE;
  read_period (statement, node);
  read_page_balances (statement, node);
  tolar_statement_put_oldest_first (statement);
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
