/* The account information calls. */

#include "banks/kb/kb-private.h"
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

GPtrArray *
tolar_kb_list_accounts (TolarSession *session, GError **error)
{
  g_autofree char *url = build_url (session, "accounts", NULL, NULL);
  g_autoptr (GPtrArray) accounts = tolar_account_array_new ();

  return read_list (session, url,
                    (TolarEntryKind){ "accounts", tolar_kb_read_account,
                                      (GDestroyNotify) tolar_account_free },
                    accounts, error)
             ? g_steal_pointer (&accounts)
             : NULL;
}

gboolean
tolar_kb_get_balance (TolarSession *session, const TolarAccount *account, TolarBalance *out_balance,
                      GError **error)
{
  g_autofree char *base = build_url (session, "accounts", account->handle, "balance");
  g_autofree char *url = tolar_url_with_query (base, "currency", account->currency, NULL);
  g_autoptr (JsonNode) reply = tolar_kb_call_as_user (session, &(TolarKbCall){ "GET", url }, error);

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
  TolarKbCall call = { "GET", url };
  g_autoptr (JsonNode) detail = tolar_kb_call_as_user (session, &call, error);

  if (call.status == 404) {
    g_clear_error (error);
    return TRUE;
  }
  if (detail != NULL)
    tolar_kb_read_standing_order_detail (detail, order);
  return detail != NULL;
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
  for (guint i = 0; i < orders->len; i++)
    if (!add_detail (session, orders->pdata[i], error))
      return NULL;
  return g_steal_pointer (&orders);
}
