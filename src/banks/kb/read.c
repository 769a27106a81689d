/* KB's replies, into core values. */

#include "banks/read.h"
#include "banks/kb/kb-private.h"
#include "core/values/account-number.h"

gpointer
tolar_kb_read_account (TolarEntry *entry, GError **error)
{
  TolarAccount *account = tolar_bank_read_account (
      entry->node, tolar_json_get (entry->node, "nameI18N") ? "nameI18N" : "productI18N", error);

  if (account != NULL)
    account->owner = tolar_json_dup_joined (entry->node, "ownersNames");
  return account;
}

gboolean
tolar_kb_read_balance (JsonNode *reply, const char *currency, TolarBalance *out_balance,
                       GError **error)
{
  JsonArray *balances = tolar_json_require_array (reply, "balances", error);

  for (guint i = 0; balances && i < json_array_get_length (balances); i++) {
    JsonNode *node = json_array_get_element (balances, i);
    const char *type =
        tolar_text_or (tolar_json_get_text (node, "type.codeOrProprietary.code"), "");
    TolarMoney amount, line;

    if (!tolar_bank_read_signed_amount (node, &amount, error))
      return FALSE;
    if (!g_str_equal (amount.currency, currency))
      continue;
    if (g_str_equal (type, "CLAV")) {
      out_balance->available = amount;
      out_balance->is_line_apart = !tolar_json_is_true (node, "creditLine.included");
    } else if (g_str_equal (type, "PRCD") || g_str_equal (type, "CLBD")) {
      out_balance->booked = amount;
      out_balance->lacks_today = g_str_equal (type, "PRCD");
    }
    if (tolar_json_require_money (node, "creditLine.amount", &line, NULL) && line.minor != 0 &&
        g_str_equal (line.currency, currency))
      out_balance->credit_line = line;
  }
  return balances && tolar_bank_check_balance (out_balance, currency, error);
}

static TolarDate
read_date (JsonNode *node, const char *path)
{
  JsonNode *found = tolar_json_get (node, path);

  return tolar_date_from_iso (tolar_text_or (
      tolar_json_get_text (found, "date"),
      tolar_text_or (tolar_json_get_text (found, "dateTime"), tolar_json_get_text (found, ""))));
}

static char *
dup_account (JsonNode *account, JsonNode *agent)
{
  g_autofree char *iban = tolar_json_dup_text (account, "identification.iban");
  g_autofree char *other = tolar_json_dup_text (account, "identification.other.identification");
  const char *bank_code = tolar_json_get_text (
      agent,
      "financialInstitutionIdentification.clearingSystemMemberIdentification.memberIdentification");
  TolarAccountNumber number;

  if (iban == NULL && tolar_account_number_from_parts (other, bank_code, &number))
    return tolar_account_number_to_string (&number);
  return iban || other ? tolar_account_number_normalize (iban ? iban : other) : NULL;
}

static void
read_party (JsonNode *details, gboolean is_creditor, TolarTransaction *transaction)
{
  JsonNode *agent = tolar_json_get (details, is_creditor ? "relatedAgents.creditorAgent"
                                                         : "relatedAgents.debtorAgent");

  transaction->counterparty_name = tolar_json_dup_text (
      details, is_creditor ? "relatedParties.creditor.name" : "relatedParties.debtor.name");
  transaction->counterparty_account =
      dup_account (tolar_json_get (details, is_creditor ? "relatedParties.creditorAccount"
                                                        : "relatedParties.debtorAccount"),
                   agent);
  g_free (transaction->counterparty_bic);
  transaction->counterparty_bic =
      tolar_json_dup_text (agent, "financialInstitutionIdentification.bic");
}

static void
scan_references (TolarSymbols *symbols, JsonNode *details)
{
  g_autofree char *references = tolar_json_dup_joined (
      details, "remittanceInformation.structured.creditorReferenceInformation.reference");

  tolar_symbols_scan (symbols, references);
}

static void
read_symbols (JsonNode *details, TolarTransaction *transaction)
{
  const char *account = tolar_text_or (transaction->counterparty_account, "");

  /* Abroad, the structured symbols are the bank's own, and the payer's are in the text. */
  if (tolar_cba_code_is_cross_border (transaction->code) || g_ascii_isalpha (*account)) {
    tolar_symbols_scan (&transaction->symbols, transaction->message);
    tolar_symbols_scan (&transaction->symbols,
                        tolar_json_get_text (details, "references.endToEndIdentification"));
  }
  if (tolar_symbols_are_empty (&transaction->symbols))
    scan_references (&transaction->symbols, details);
}

static void
read_details (JsonNode *details, TolarTransaction *transaction)
{
  /* A guess: as in ISO 20022, a reversal keeps the parties of the payment that it takes back. */
  gboolean is_creditor = (transaction->amount.minor < 0) != transaction->is_reversal;
  TolarMoney original;

  /* Some entries name only one side, whichever way the money went. */
  read_party (details, is_creditor, transaction);
  if (transaction->counterparty_name == NULL && transaction->counterparty_account == NULL)
    read_party (details, !is_creditor, transaction);
  transaction->message = tolar_json_dup_joined (details, "remittanceInformation.unstructured");
  transaction->description = tolar_json_dup_text (details, "additionalTransactionInformation");
  read_symbols (details, transaction);

  if (tolar_json_require_money (details, "amountDetails.instructedAmount.amount", &original,
                                NULL) &&
      !g_str_equal (original.currency, transaction->amount.currency)) {
    transaction->original_amount =
        tolar_money (transaction->amount.minor < 0 ? -ABS (original.minor) : ABS (original.minor),
                     original.currency);
    transaction->exchange_rate = tolar_json_dup_text (
        details, "amountDetails.counterValueAmount.currencyExchange.exchangeRate");
  }
}

/* The card example has some of the details one level up. */
static JsonNode *
merge_details (JsonNode *entry)
{
  JsonNode *levels[] = { tolar_json_get (entry, "entryDetails"),
                         tolar_json_get (entry, "entryDetails.transactionDetails") };
  g_autoptr (JsonObject) merged = json_object_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (levels); i++) {
    JsonObjectIter iter;
    const char *name;
    JsonNode *member;

    if (levels[i] == NULL || !JSON_NODE_HOLDS_OBJECT (levels[i]))
      continue;
    json_object_iter_init (&iter, json_node_get_object (levels[i]));
    while (json_object_iter_next (&iter, &name, &member))
      json_object_set_member (merged, name, json_node_copy (member));
  }
  return json_node_init_object (json_node_alloc (), merged);
}

static gboolean
read_status_and_date (JsonNode *node, TolarTransaction *transaction, GError **error)
{
  const char *status = tolar_text_or (tolar_json_get_text (node, "status"), "BOOK");

  transaction->date = read_date (node, "bookingDate");
  transaction->value_date = read_date (node, "valueDate");
  if (g_str_equal (status, "BOOK"))
    return transaction->date != TOLAR_DATE_NONE || tolar_json_fail ("bookingDate", error);
  if (!g_str_equal (status, "PDNG"))
    return tolar_json_fail ("status", error);

  transaction->status = TOLAR_STATUS_PENDING;
  if (transaction->date == TOLAR_DATE_NONE)
    transaction->date = transaction->value_date ? transaction->value_date : tolar_date_today ();
  return TRUE;
}

gpointer
tolar_kb_read_transaction (TolarEntry *entry, GError **error)
{
  g_autoptr (TolarTransaction) transaction = g_new0 (TolarTransaction, 1);

  if (!tolar_bank_read_signed_amount (entry->node, &transaction->amount, error) ||
      !read_status_and_date (entry->node, transaction, error))
    return NULL;

  g_autoptr (JsonNode) details = merge_details (entry->node);
  transaction->reference = tolar_json_dup_text (entry->node, "entryReference");
  transaction->code = tolar_json_dup_text (entry->node, "bankTransactionCode.proprietary.code");
  transaction->kind = tolar_cba_code_get_kind (transaction->code);
  transaction->is_reversal = tolar_json_is_true (entry->node, "reversalIndicator") ||
                             tolar_says_reversal (transaction->code, NULL);
  transaction->raw = g_strdup (entry->raw);
  read_details (details, transaction);
  return g_steal_pointer (&transaction);
}

static void
replace (char **field, char *text)
{
  if (text != NULL) {
    g_free (*field);
    *field = text;
  }
}

/* The list and the detail have the same shape; the detail has more of it. */
static void
read_standing_fields (JsonNode *node, TolarStandingOrder *order)
{
  JsonArray *breaks = tolar_json_get_array (node, "standingOrder.exceptions.breaks");
  g_autofree char *interval = tolar_json_dup_text (node, "standingOrder.execution.interval");

  replace (&order->iban, tolar_json_dup_text (node, "debtorAccount.identification.iban"));
  replace (&order->name, tolar_json_dup_text (node, "standingOrder.alias"));
  replace (&order->interval,
           interval ? g_strdelimit (g_ascii_strdown (interval, -1), "_", '-') : NULL);
  replace (&order->counterparty_account,
           dup_account (tolar_json_get (node, "creditorAccount"), NULL));
  replace (&order->message, tolar_json_dup_joined (node, "remittanceInformation.unstructured"));
  scan_references (&order->symbols, node);
  order->due_date = read_date (node, "requestedExecutionDate");
  order->opened_on = read_date (node, "standingOrder.openDate");
  order->last_paid_on = read_date (node, "standingOrder.lastDate");
  order->valid_until = read_date (node, "standingOrder.validity.lastExecutionDate");

  g_array_set_size (order->breaks, 0);
  for (guint i = 0; breaks && i < json_array_get_length (breaks); i++) {
    JsonNode *item = json_array_get_element (breaks, i);
    TolarDateRange pause = { read_date (item, "validFromDate"), read_date (item, "validToDate") };

    if (pause.from != TOLAR_DATE_NONE && pause.to != TOLAR_DATE_NONE)
      g_array_append_val (order->breaks, pause);
  }
}

#define STANDING_ORDER_ID "standingOrderIdentification.transactionIdentification"

gpointer
tolar_kb_read_standing_order (TolarEntry *entry, GError **error)
{
  g_autoptr (TolarStandingOrder) order = tolar_standing_order_new ();

  order->id = tolar_json_dup_text (entry->node, STANDING_ORDER_ID);
  if (order->id == NULL) {
    tolar_json_fail (STANDING_ORDER_ID, error);
    return NULL;
  }
  if (!tolar_json_require_money (entry->node, "amount.instructedAmount", &order->amount, error))
    return NULL;
  read_standing_fields (entry->node, order);
  return g_steal_pointer (&order);
}

void
tolar_kb_read_standing_order_detail (JsonNode *node, TolarStandingOrder *order)
{
  if (g_str_equal (tolar_text_or (tolar_json_get_text (node, STANDING_ORDER_ID), order->id),
                   order->id))
    read_standing_fields (node, order);
}
