/* KB's accounts, balances, history and standing orders. */

#include "core/values/account-number.h"
#include "core/values/calendar.h"
#include "core/values/text.h"
#include "demo/banks.h"
#include "demo/ledger.h"

#define AISP "/(?:serverapi|sandbox)/aisp/v2/my"
#define FREE_DAYS 90
#define HISTORY_DAYS 731

/* The ids change with each login, and hold characters that a path must escape. */
static char *
dup_handle (const DemoAccount *account, gint64 logged_in_at)
{
  return g_strdup_printf ("%s/%s+%" G_GINT64_FORMAT "==", account->iban + 14, account->currency,
                          logged_in_at);
}

static void
write_account (GString *json, gconstpointer item, gconstpointer logged_in_at)
{
  const DemoAccount *account = item;
  g_autofree char *handle = dup_handle (account, *(const gint64 *) logged_in_at);

  demo_append (json,
               "{'id':%s,'identification':{'iban':%s,'other':%r},'servicer':{'bankCode':'0100'"
               ",'countryCode':'CZ','bic':'KOMBCZPPXXX'},'nameI18N':%s,'ownersNames':[%s]",
               handle, account->iban, account->iban + 14, account->name, account->owner);
  if (account - demo_account (DEMO_KB_CZK) != demo_settings.kb_hides_currency)
    demo_append (json, ",'currency':%s", account->currency);
  demo_append (json, "}");
}

static void
reply_page (DemoCall *call, const char *name, GPtrArray *items, DemoItemWriter write,
            gconstpointer data)
{
  if (!demo_reply_page (call, name, items, write, data))
    demo_kb_fail (call, 404, "PAGE_NOT_FOUND", "No such page");
}

static void
serve_accounts (DemoCall *call)
{
  g_autoptr (GPtrArray) accounts = g_ptr_array_new ();
  gint64 logged_in_at = demo_kb_authorize (call);

  for (DemoAccountId id = DEMO_KB_CZK; id <= DEMO_KB_SAVINGS; id++)
    g_ptr_array_add (accounts, demo_account (id));
  if (logged_in_at != 0)
    reply_page (call, "accounts", accounts, write_account, &logged_in_at);
}

static const DemoAccount *
find_account (DemoCall *call, gint64 logged_in_at)
{
  const char *currency = demo_parameter (call, "currency");

  for (DemoAccountId id = DEMO_KB_CZK; logged_in_at && id <= DEMO_KB_SAVINGS; id++) {
    g_autofree char *handle = dup_handle (demo_account (id), logged_in_at);

    if (!g_str_equal (handle, call->parts[1]))
      continue;
    if (currency == NULL || g_str_equal (currency, demo_account (id)->currency))
      return demo_account (id);
    demo_kb_fail (call, 400, "AC09", "Wrong currency");
    return NULL;
  }
  if (logged_in_at != 0)
    demo_kb_fail (call, 404, "ID_NOT_FOUND", "No such account");
  return NULL;
}

static void
write_amount (GString *json, gint64 minor, const char *currency)
{
  demo_append (json, "'amount':{'value':%m,'currency':%s},'creditDebitIndicator':%s", ABS (minor),
               currency, minor < 0 ? "DBIT" : "CRDT");
}

static void
serve_balance (DemoCall *call)
{
  const DemoAccount *account = find_account (call, demo_kb_authorize (call));

  if (account == NULL)
    return;
  demo_reply (call, 200, "{'balances':[");
  for (int is_booked = 0; is_booked < 2; is_booked++) {
    demo_append (call->reply,
                 "%,{'type':{'codeOrProprietary':{'code':%s}},'creditLine':{'included':false,'"
                 "amount':{'value':%m,'currency':%s}},",
                 is_booked ? "PRCD" : "CLAV", account->credit_line, account->currency);
    write_amount (call->reply,
                  is_booked ? demo_get_booked (account, tolar_date_today () - 1)
                            : demo_get_available (account),
                  account->currency);
    demo_append (call->reply, "}");
  }
  demo_append (call->reply, "]}");
}

static void
write_party_account (GString *json, const char *side, const char *account)
{
  TolarAccountNumber number;
  g_autofree char *iban = tolar_account_number_read (account, &number)
                              ? tolar_account_number_to_iban (&number)
                              : g_strdup (account);

  demo_append (json, ",'%rAccount':{'identification':{'iban':%s}}", side, iban);
}

static void
write_remittance (GString *json, const char *message, const char *vs, const char *ks,
                  const char *ss)
{
  demo_append (json,
               ",'remittanceInformation':{'unstructured':%s,'structured':{'"
               "creditorReferenceInformation':{'reference':['VS:%r','KS:%r','SS:%r']}}}",
               message, tolar_text_or (vs, "0"), tolar_text_or (ks, "0"), tolar_text_or (ss, "0"));
}

static void
write_entry (GString *json, gconstpointer item, gconstpointer data)
{
  const DemoEntry *entry = item;
  const DemoAccount *account = data;
  const char *side = entry->minor < 0 ? "creditor" : "debtor";

  demo_append (json, "{'entryReference':'%r-%d',", entry->is_pending ? "P" : "357", entry->id);
  write_amount (json, entry->minor, account->currency);
  if (entry->is_pending)
    demo_append (json, ",'status':'PDNG'");
  else
    demo_append (json, ",'status':'BOOK','bookingDate':{'date':'%D'}", entry->date);
  demo_append (json,
               ",'valueDate':{'date':'%D'},'bankTransactionCode':{'proprietary':{'code':%r,'issuer'"
               ":'CBA'}},'entryDetails':{'transactionDetails':{'relatedParties':{%s:{'name':%s}",
               entry->value_date, tolar_text_or (entry->code, "null"), side, entry->name);
  if (entry->account != NULL)
    write_party_account (json, side, entry->account);
  demo_append (json, "},'additionalTransactionInformation':%s", entry->description);
  if (entry->rate != NULL)
    demo_append (json,
                 ",'amountDetails':{'instructedAmount':{'amount':{'value':%m,'currency':%s}},'"
                 "counterValueAmount':{'currencyExchange':{'exchangeRate':%r}}}",
                 entry->original.minor, entry->original.currency, entry->rate);
  write_remittance (json, entry->message, entry->vs, entry->ks, entry->ss);
  demo_append (json, "}}}");
}

static void
serve_transactions (DemoCall *call)
{
  gint64 logged_in_at = demo_kb_authorize (call);
  const DemoAccount *account = find_account (call, logged_in_at);
  TolarDate today = tolar_date_today ();
  TolarDateRange range = { tolar_date_from_iso (demo_parameter (call, "fromDate")),
                           tolar_date_from_iso (demo_parameter (call, "toDate")) };

  if (account == NULL)
    return;

  g_autoptr (GPtrArray) entries = demo_list_entries (account, range);
  /* Stricter than the manual: a client that left it out could mix the sub-accounts. */
  if (demo_parameter (call, "currency") == NULL)
    demo_kb_fail (call, 400, "AC09", "Wrong currency");
  else if (range.from < today - HISTORY_DAYS || range.to > today || range.to < range.from)
    demo_kb_fail (call, 400, "DT01", "Invalid date");
  else if (range.from < today - FREE_DAYS &&
           tolar_clock_now () >= logged_in_at + demo_settings.unlock_seconds)
    demo_kb_fail (call, 400, "NARR", "ACCESS_TOKEN_EXPIRED");
  else
    reply_page (call, "transactions", entries, write_entry, account);
}

typedef struct {
  const char *id, *alias, *interval;
  int crowns, day;
  const char *vs; /* of the entries that it made */
} StandingOrder;

static const StandingOrder standing_orders[] = {
  { "880101", "Nájem", "MONTHLY", 17500, 15, "1204" },
  { "880102", "Pojištění domácnosti", "MONTHLY", 640, 22, "6300124" },
  { "880103", "Členský příspěvek", "HALF_YEARLY", 900, 5, "311" },
};

static const DemoEntry *
find_last_payment (const StandingOrder *order)
{
  GArray *entries = demo_account (DEMO_KB_CZK)->entries;

  for (guint i = entries->len; i > 0; i--)
    if (g_strcmp0 (g_array_index (entries, DemoEntry, i - 1).vs, order->vs) == 0)
      return &g_array_index (entries, DemoEntry, i - 1);
  return NULL;
}

/* @is_detail is NULL for the list, which leaves the dates out. */
static void
write_standing_order (GString *json, gconstpointer item, gconstpointer is_detail)
{
  const StandingOrder *order = item;
  const DemoEntry *last = find_last_payment (order);
  TolarDate today = tolar_date_today ();
  int year, month, day;

  tolar_date_to_ymd (today, &year, &month, &day);
  TolarDate due =
      tolar_date_add_months (tolar_date_from_ymd (year, month, order->day), day >= order->day);

  demo_append (json,
               "{'standingOrderIdentification':{'transactionIdentification':%s},'amount':{'"
               "instructedAmount':{'value':%d,'currency':'CZK'}},'standingOrder':{'alias':%s,'"
               "execution':{'mode':%s,'modeDue':'DUE_DAY_OF_MONTH','interval':%s}",
               order->id, order->crowns, order->alias, last ? "UNTIL_CANCELLATION" : "UNTIL_DATE",
               order->interval);
  if (is_detail && last)
    demo_append (json, ",'openDate':'%D','lastDate':'%D'", today - 900, last->date);
  else if (is_detail)
    demo_append (json,
                 ",'openDate':'%D','validity':{'lastExecutionDate':'%D'},'exceptions':{'breaks':[{'"
                 "validFromDate':'%D','validToDate':'%D'}]}",
                 today - 9, due + 1100, due + 170, due + 200);
  demo_append (json, "}");
  if (is_detail)
    demo_append (json, ",'requestedExecutionDate':'%D'", due);
  write_party_account (json, "debtor", demo_account (DEMO_KB_CZK)->number);
  write_party_account (json, "creditor",
                       last ? last->account : demo_make_number (2400500600, 2010));
  write_remittance (json, order->alias, order->vs, NULL, NULL);
  demo_append (json, "}");
}

static void
serve_standing_orders (DemoCall *call)
{
  g_autoptr (GPtrArray) orders = g_ptr_array_new ();

  if (!demo_kb_authorize (call))
    return;

  for (int i = 0; i < MIN (demo_settings.standing_orders, (int) G_N_ELEMENTS (standing_orders));
       i++)
    if (call->parts[1] == NULL || g_str_equal (call->parts[1], standing_orders[i].id))
      g_ptr_array_add (orders, (gpointer) &standing_orders[i]);

  if (call->parts[1] == NULL) {
    reply_page (call, "standingOrders", orders, write_standing_order, NULL);
  } else if (demo_settings.kb_lacks_details) {
    demo_kb_fail (call, 501, "NOT_IMPLEMENTED", "Method not implemented");
  } else if (orders->len == 0) {
    demo_kb_fail (call, 404, "ID_NOT_FOUND", "No such standing order");
  } else {
    call->status = 200;
    write_standing_order (call->reply, orders->pdata[0], call);
  }
}

const DemoRoute demo_kb_account_routes[] = {
  { "GET", AISP "/accounts", serve_accounts },
  { "GET", AISP "/accounts/([^/]+)/balance", serve_balance },
  { "GET", AISP "/accounts/([^/]+)/transactions", serve_transactions },
  { "GET", AISP "/standingorders(?:/([^/]+))?", serve_standing_orders },
  { NULL },
};
