/* Accounts, balances and history. */

#include "banks/ppf/ppf-private.h"
#include "banks/read.h"
#include "banks/unknown-currency.h"
#include "core/values/account-number.h"
#include "net/url.h"

#define PAGE_SIZE 500

static char *
build_account_url (TolarSession *session, const TolarAccount *account, const char *rest)
{
  g_autofree char *segment = tolar_url_escape_segment (account->handle);
  g_autofree char *path = g_strjoin ("/", "/accounts", segment, rest, NULL);

  return tolar_ppf_build_url (session, path);
}

static void
add_advice (TolarSession *session, const char *group, GError **error)
{
  g_autofree char *advice = tolar_ppf_dup_advice (session, group);

  tolar_error_add_detail (error, "%s", advice);
}

static JsonNode *
fetch_balances (TolarSession *session, const TolarAccount *account, GError **error)
{
  g_autofree char *url = build_account_url (session, account, "balance");

  return tolar_ppf_get (session, url, error);
}

GPtrArray *
tolar_ppf_list_accounts (TolarSession *session, GError **error)
{
  g_autofree char *url = tolar_ppf_build_url (session, "/accounts");
  g_autoptr (JsonNode) reply =
      tolar_ppf_load_profile (session, error) ? tolar_ppf_get (session, url, error) : NULL;
  JsonArray *nodes = reply ? tolar_json_require_array (reply, "accounts", error) : NULL;
  g_autoptr (GPtrArray) accounts = tolar_account_array_new ();

  if (nodes == NULL)
    return NULL;
  for (guint i = 0; i < json_array_get_length (nodes); i++) {
    JsonNode *node = json_array_get_element (nodes, i);
    TolarAccount *account = tolar_bank_read_account (node, "name", error);
    TolarAccountNumber number;

    if (account == NULL)
      return NULL;
    /* Orders name the account by this number, so the bank's word outranks the IBAN. */
    if (tolar_account_number_from_parts (
            tolar_json_get_text (node, "identification.otherAccountNumber"),
            tolar_json_get_text (node, "servicer.bankCode"), &number)) {
      g_free (account->number);
      account->number = tolar_account_number_to_string (&number);
    }
    g_ptr_array_add (accounts, account);
  }
  if (!tolar_bank_find_currencies (session, accounts, fetch_balances, error))
    return NULL;
  return g_steal_pointer (&accounts);
}

gboolean
tolar_ppf_get_balance (TolarSession *session, const TolarAccount *account,
                       TolarBalance *out_balance, GError **error)
{
  g_autofree char *booked = tolar_ppf_profile_dup (session, "balance", "booked");
  g_autofree char *available = tolar_ppf_profile_dup (session, "balance", "available");
  g_autoptr (JsonNode) reply = fetch_balances (session, account, error);
  JsonArray *balances = reply ? tolar_json_require_array (reply, "balances", error) : NULL;

  for (guint i = 0; balances && i < json_array_get_length (balances); i++) {
    JsonNode *node = json_array_get_element (balances, i);
    const char *type = tolar_json_get_text (node, "type");
    TolarMoney amount;

    if (!tolar_json_require_money (node, "amount", &amount, error))
      return FALSE;
    if (!g_str_equal (amount.currency, account->currency))
      continue;
    if (g_strcmp0 (type, booked) == 0)
      out_balance->booked = amount;
    if (g_strcmp0 (type, available) == 0)
      out_balance->available = amount;
  }
  if (balances == NULL)
    return FALSE;
  if (tolar_bank_check_balance (out_balance, account->currency, error))
    return TRUE;
  add_advice (session, "balance", error);
  return FALSE;
}

static char *
dup_counterparty (JsonNode *node)
{
  g_autofree char *text = tolar_ppf_dup_text (node, "counterPartyAccount.accountNumber");
  TolarAccountNumber number;

  if (tolar_account_number_from_parts (
          text, tolar_json_get_text (node, "counterPartyAccount.bankCode"), &number))
    return number.number != 0 ? tolar_account_number_to_string (&number) : NULL;
  return text ? tolar_account_number_normalize (text) : NULL;
}

static TolarTransaction *
read_item (TolarEntry *entry, TolarStatus status, GError **error)
{
  g_autoptr (TolarTransaction) item = g_new0 (TolarTransaction, 1);
  JsonNode *node = entry->node;

  if (!tolar_bank_read_signed_amount (node, &item->amount, error))
    return NULL;
  item->status = status;
  item->date = tolar_date_from_iso (tolar_json_get_text (node, "bookingDate"));
  item->value_date = tolar_date_from_iso (tolar_json_get_text (node, "postingDate"));
  if (item->date == TOLAR_DATE_NONE && status == TOLAR_STATUS_BOOKED) {
    tolar_json_fail ("bookingDate", error);
    return NULL;
  }
  if (item->date == TOLAR_DATE_NONE)
    item->date = tolar_date_today ();
  item->reference = tolar_ppf_dup_text (node, "id");
  item->counterparty_name = tolar_ppf_dup_text (node, "counterPartyAccount.accountName");
  item->counterparty_account = dup_counterparty (node);
  item->kind = item->counterparty_account ? TOLAR_KIND_TRANSFER : TOLAR_KIND_OTHER;
  item->message = tolar_ppf_dup_text (node, "description");
  item->symbols = tolar_symbols (tolar_json_get_text (node, "variableSymbol"),
                                 tolar_json_get_text (node, "constantSymbol"),
                                 tolar_json_get_text (node, "specificSymbol"));
  item->raw = g_strdup (entry->raw);
  return g_steal_pointer (&item);
}

static gpointer
read_booked (TolarEntry *entry, GError **error)
{
  return read_item (entry, TOLAR_STATUS_BOOKED, error);
}

static gpointer
read_intraday (TolarEntry *entry, GError **error)
{
  return read_item (entry, TOLAR_STATUS_PENDING, error);
}

static void
fetch_page (TolarSession *session, gconstpointer base, int number, int size, TolarPage *page)
{
  g_autofree char *page_name = tolar_ppf_profile_dup (session, "query", "page");
  g_autofree char *size_name = tolar_ppf_profile_dup (session, "query", "size");
  g_autofree char *page_text = g_strdup_printf ("%d", number);
  g_autofree char *size_text = g_strdup_printf ("%d", size);
  g_autofree char *url =
      tolar_url_with_query (base, page_name, page_text, size_name, size_text, NULL);
  guint status = 0;

  page->body = tolar_ppf_get_body (session, url, &status, &page->error);
  if (status == 400)
    add_advice (session, "query", &page->error);
}

static gboolean
read_list (TolarSession *session, const char *url, TolarStatus status, GPtrArray *items,
           GError **error)
{
  TolarEntryKind kind = { "page", status == TOLAR_STATUS_BOOKED ? read_booked : read_intraday,
                          (GDestroyNotify) tolar_transaction_free };
  g_autofree char *advice = tolar_ppf_dup_advice (session, "query");

  return tolar_pages_read (session, &(TolarPagedList){ kind, PAGE_SIZE, fetch_page, url, advice },
                           items, error);
}

static gboolean
is_same_id (gconstpointer booked, gconstpointer intraday)
{
  const TolarTransaction *a = booked, *b = intraday;

  return a->reference && g_strcmp0 (a->reference, b->reference) == 0 &&
         a->amount.minor == b->amount.minor;
}

static gboolean
is_same_content (gconstpointer booked, gconstpointer intraday)
{
  TolarTransaction as_booked = *(const TolarTransaction *) intraday;

  as_booked.status = TOLAR_STATUS_BOOKED;
  return tolar_transaction_hash (booked) == tolar_transaction_hash (&as_booked);
}

/* Today's items may be on both lists. Each booked one cancels one intraday one. */
static void
drop_booked (GPtrArray *intraday, GPtrArray *booked)
{
  const GEqualFunc tests[] = { is_same_id, is_same_content };
  g_autoptr (GPtrArray) unused = g_ptr_array_new ();

  g_ptr_array_extend (unused, booked, NULL, NULL);
  for (gsize test = 0; test < G_N_ELEMENTS (tests); test++) {
    for (guint i = intraday->len, found; i > 0; i--) {
      if (g_ptr_array_find_with_equal_func (unused, intraday->pdata[i - 1], tests[test], &found)) {
        g_ptr_array_remove_index_fast (unused, found);
        g_ptr_array_remove_index (intraday, i - 1);
      }
    }
  }
}

gboolean
tolar_ppf_list_transactions (TolarSession *session, const TolarAccount *account,
                             TolarDateRange range, GPtrArray *items, GError **error)
{
  g_autofree char *from = tolar_ppf_profile_dup (session, "query", "from");
  g_autofree char *to = tolar_ppf_profile_dup (session, "query", "to");
  g_autofree char *intraday_url = build_account_url (session, account, "intradayTransactions");
  g_autofree char *base = build_account_url (session, account, "transactions");
  g_autofree char *booked_url = tolar_url_with_query (
      base, from, tolar_date_to_iso (range.from).text, to, tolar_date_to_iso (range.to).text, NULL);
  g_autoptr (GPtrArray) intraday = tolar_transaction_array_new ();

  /* In this order, an item that is booked meanwhile is seen twice rather than never. */
  if (!read_list (session, intraday_url, TOLAR_STATUS_PENDING, intraday, error) ||
      !read_list (session, booked_url, TOLAR_STATUS_BOOKED, items, error))
    return FALSE;
  drop_booked (intraday, items);
  for (guint i = 0; intraday->len > 0; i++)
    g_ptr_array_insert (items, (int) i, g_ptr_array_steal_index (intraday, 0));
  return TRUE;
}
