/* PPF's accounts, balances and history. */

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "demo/banks.h"
#include "demo/ledger.h"

#define BASE "/PPFminiAPI/my/clientAPI"

gboolean
demo_ppf_authorize (DemoCall *call, gboolean needs_user)
{
  gboolean ok = g_strcmp0 (demo_header (call, "hostClientId"), DEMO_PPF_CLIENT_ID) == 0 &&
                (!needs_user || g_strcmp0 (demo_header (call, "userId"), DEMO_PPF_USER_ID) == 0);

  if (ok)
    demo_ppf_run_orders ();
  else
    demo_reply (call, 403, "{'error':'FORBIDDEN','message':'Unknown client or user.'}");
  return ok;
}

static void
serve_accounts (DemoCall *call)
{
  if (!demo_ppf_authorize (call, FALSE))
    return;

  demo_reply (call, 200, "{'accounts':[");
  for (DemoAccountId id = DEMO_PPF_CZK; id <= DEMO_PPF_EUR; id++) {
    const DemoAccount *account = demo_account (id);

    demo_append (call->reply,
                 "%,{'id':'%d','identification':{'iban':%s,'otherAccountNumber':'000000 "
                 "%r'},'currency':%s,'servicer':{'bankCode':'6000','countryCode':'CZ','bic':'"
                 "PMBPCZPP'},'name':%s,'product':'1'}",
                 id, account->iban, account->iban + 14, account->currency, account->name);
  }
  demo_append (call->reply, "]}");
}

static const DemoAccount *
find_account (DemoCall *call)
{
  guint64 id;

  if (!demo_ppf_authorize (call, FALSE))
    return NULL;
  if (g_ascii_string_to_unsigned (call->parts[1], 10, DEMO_PPF_CZK, DEMO_PPF_EUR, &id, NULL))
    return demo_account (id);
  demo_reply (call, 404, "{'error':'ID_NOT_FOUND','message':null}");
  return NULL;
}

static void
serve_balance (DemoCall *call)
{
  const DemoAccount *account = find_account (call);

  if (account != NULL)
    demo_reply (call, 200,
                "{'balances':[{'type':'1','amount':{'value':%m,'currency':%s}},{'type':'2','amount'"
                ":{'value':%m,'currency':%s}}]}",
                demo_get_booked (account, tolar_date_today () - 1), account->currency,
                demo_get_available (account), account->currency);
}

static void
write_entry (GString *json, gconstpointer item, gconstpointer data)
{
  const DemoEntry *entry = item;
  TolarAccountNumber number = { 0 };
  gboolean is_foreign = entry->account && !tolar_account_number_read (entry->account, &number);
  g_autofree char *digits =
      g_strdup_printf ("%06u%010" G_GUINT64_FORMAT, number.prefix, number.number);
  g_autofree char *bank_code = g_strdup_printf ("%04u", number.bank_code);
  g_autofree char *description = g_strconcat (tolar_text_or (entry->message, ""), "<BR/>", NULL);

  demo_append (json,
               "{'id':'%d','bookingDate':'%D','postingDate':'%D','transactionType':'DPO','"
               "counterPartyAccount':{'accountNumber':%s,'bankCode':%s,'accountName':%s},'amount':{"
               "'value':%m,'currency':%s},'creditDebitIndicator':%s,'description':%s,'"
               "variableSymbol':%s,'constantSymbol':%s,'specificSymbol':%s}",
               entry->id, entry->date, entry->value_date, is_foreign ? entry->account : digits,
               bank_code, entry->name, ABS (entry->minor), ((const DemoAccount *) data)->currency,
               entry->minor < 0 ? "DBIT" : "CRDT", description,
               tolar_text_or (entry->vs, "0000000000"), tolar_text_or (entry->ks, "0000000000"),
               tolar_text_or (entry->ss, "0000000000"));
}

static void
serve_transactions (DemoCall *call)
{
  const DemoAccount *account = find_account (call);
  TolarDate today = tolar_date_today (), to = tolar_date_from_iso (demo_parameter (call, "toDate"));
  TolarDateRange booked = { tolar_date_from_iso (demo_parameter (call, "fromDate")),
                            MIN (to ? to : today, today - 1) };
  g_autoptr (GPtrArray) entries =
      account ? demo_list_entries (
                    account, *call->parts[2] == 'i' ? (TolarDateRange){ today, today } : booked)
              : NULL;

  if (demo_settings.ppf_ignores_paging && call->form != NULL) {
    g_hash_table_remove (call->form, "page");
    g_hash_table_remove (call->form, "size");
  }
  if (entries && !demo_reply_page (call, "page", entries, write_entry, account))
    demo_reply (call, 404, "{'error':'PAGE_NOT_FOUND','message':null}");
}

const DemoRoute demo_ppf_routes[] = {
  { "GET", BASE "/accounts", serve_accounts },
  { "GET", BASE "/accounts/([^/]+)/balance", serve_balance },
  { "GET", BASE "/accounts/([^/]+)/(transactions|intradayTransactions)", serve_transactions },
  /* The last three paths are the wire profile's guesses, not the manual's. */
  { "POST", BASE "/payments/(dpo|ipo|sepa|fpo|ddo)", demo_ppf_take_order },
  { "GET", BASE "/payments/([^/]+)/status", demo_ppf_tell_status },
  { NULL },
};
