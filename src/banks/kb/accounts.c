/* The account information calls. */

#include <glib/gi18n.h>

#include "banks/kb/kb-private.h"
#include "banks/unknown-currency.h"
#include "net/url.h"

#define PAGE_SIZE 500

static char *
build_url (TolarSession *session, const char *collection, const char *id, const char *rest)
{
  g_autofree char *segment = id ? tolar_url_escape_segment (id) : NULL;
  g_autofree char *path = g_strjoin ("/", "/my", collection, segment, rest, NULL);

  return tolar_kb_build_url (session, tolar_kb_get_environment (session->connection)->accounts_path,
                             path);
}

static void
fetch_page (TolarSession *session, gconstpointer data, int number, int size, TolarPage *page)
{
  g_autofree char *url = g_strdup_printf ("%s%csize=%d&page=%d", (const char *) data,
                                          strchr (data, '?') ? '&' : '?', size, number);
  TolarKbCall call = { "GET", url, .page = page };
  g_autoptr (JsonNode) success = tolar_kb_call_as_user (session, &call, &page->error);

  if (success == NULL && g_str_equal (call.code, "page_not_found"))
    g_clear_error (&page->error);
}

static gboolean
read_list (TolarSession *session, const char *url, TolarEntryKind kind, GPtrArray *values,
           GError **error)
{
  return tolar_pages_read (session, &(TolarPagedList){ kind, PAGE_SIZE, fetch_page, url }, values,
                           error);
}

static JsonNode *
fetch_balances (TolarSession *session, const TolarAccount *account, GError **error)
{
  g_autofree char *base = build_url (session, "accounts", account->handle, "balance");
  g_autofree char *url = *account->currency
                             ? tolar_url_with_query (base, "currency", account->currency, NULL)
                             : g_strdup (base);

  return tolar_kb_call_as_user (session, &(TolarKbCall){ "GET", url }, error);
}

GPtrArray *
tolar_kb_list_accounts (TolarSession *session, GError **error)
{
  g_autofree char *url = build_url (session, "accounts", NULL, NULL);
  g_autoptr (GPtrArray) accounts = tolar_account_array_new ();
  TolarEntryKind kind = { "accounts", tolar_kb_read_account, (GDestroyNotify) tolar_account_free };

  if (!read_list (session, url, kind, accounts, error) ||
      !tolar_bank_find_currencies (session, accounts, fetch_balances, error))
    return NULL;
  return g_steal_pointer (&accounts);
}

gboolean
tolar_kb_get_balance (TolarSession *session, const TolarAccount *account, TolarBalance *out_balance,
                      GError **error)
{
  g_autoptr (JsonNode) reply = fetch_balances (session, account, error);

  return reply && tolar_kb_read_balance (reply, account->currency, out_balance, error);
}

gboolean
tolar_kb_list_transactions (TolarSession *session, const TolarAccount *account,
                            TolarDateRange range, GPtrArray *items, GError **error)
{
  g_autofree char *base = build_url (session, "accounts", account->handle, "transactions");
  /* Without the currency, the history of every sub-account would come. */
  g_autofree char *url =
      tolar_url_with_query (base, "fromDate", tolar_date_to_iso (range.from).text, "toDate",
                            tolar_date_to_iso (range.to).text, "currency", account->currency, NULL);

  return read_list (session, url,
                    (TolarEntryKind){ "transactions", tolar_kb_read_transaction,
                                      (GDestroyNotify) tolar_transaction_free },
                    items, error);
}

static gboolean
add_detail (TolarSession *session, TolarStandingOrder *order, GError **error)
{
  g_autofree char *url = build_url (session, "standingorders", order->id, NULL);
  g_autoptr (JsonNode) detail =
      tolar_kb_call_as_user (session, &(TolarKbCall){ "GET", url }, error);

  if (detail != NULL)
    tolar_kb_read_standing_order_detail (detail, order);
  return detail != NULL;
}

/* The list is of use without them, so only a cancellation or a lost login fails. */
static gboolean
add_details (TolarSession *session, GPtrArray *orders, GError **error)
{
  g_autoptr (GError) failure = NULL;
  gboolean goes_on = TRUE;

  for (guint i = 0; i < orders->len && goes_on; i++) {
    g_autoptr (GError) cause = NULL;

    if (add_detail (session, orders->pdata[i], &cause))
      continue;
    if (tolar_error_is_cancelled (cause) || tolar_error_is (cause, TOLAR_ERROR_LOGIN_NEEDED) ||
        tolar_error_is (cause, TOLAR_ERROR_KEYRING))
      return tolar_error_pass (error, &cause);
    goes_on = tolar_session_can_go_on (session, cause);
    if (failure == NULL)
      failure = g_steal_pointer (&cause);
  }
  if (failure != NULL)
    tolar_session_warn (
        session, _ ("Some standing orders lack their details, such as the next date."), failure);
  return TRUE;
}

GPtrArray *
tolar_kb_list_standing_orders (TolarSession *session, GError **error)
{
  g_autofree char *url = build_url (session, "standingorders", NULL, NULL);
  g_autoptr (GPtrArray) orders =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_standing_order_free);

  if (!read_list (session, url,
                  (TolarEntryKind){ "standingOrders", tolar_kb_read_standing_order,
                                    (GDestroyNotify) tolar_standing_order_free },
                  orders, error))
    return NULL;
  return add_details (session, orders, error) ? g_steal_pointer (&orders) : NULL;
}
