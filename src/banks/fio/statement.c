/* One reply gives the account, its balance and its history, and the next may come only 30 seconds
 * later. So a sync asks once for all that it wants, and is served from that. Only periods are asked
 * for: the other calls move the bank's bookmark, which other programs use. */

#include <glib/gi18n.h>

#include "banks/fio/fio-private.h"
#include "core/values/account-number.h"
#include "core/values/text.h"
#include "net/json.h"
#include "net/url.h"

#define MAX_REQUESTS 64
/* A server that never begins to answer may be stuck, whatever the period. */
#define MAX_SILENCES 4
#define MAX_MILLISECONDS G_GINT64_CONSTANT (200000000000000)

/* The replies, newest period first. */
typedef GPtrArray Replies;

static gboolean
request_period (TolarSession *session, TolarDateRange range, TolarReply *reply, GError **error)
{
  const char *token = tolar_session_require_secret (session, FIO_KEY_TOKEN, error);

  if (token == NULL)
    return FALSE;

  g_autoptr (TolarSecret) segment = tolar_url_escape_segment (token);
  g_autoptr (TolarSecret) path =
      g_strdup_printf ("periods/%s/%s/%s/transactions.json", segment,
                       tolar_date_to_iso (range.from).text, tolar_date_to_iso (range.to).text);
  g_autoptr (TolarSecret) url = tolar_fio_build_url (session, path);
  return tolar_fio_wait_turn (session, error) &&
         tolar_fio_send (session, (TolarRequest){ "GET", url }, reply, error);
}

/* Sets is_too_large in @reply for each limit of size, the bank's or ours. */
static JsonNode *
fetch_period (TolarSession *session, TolarDateRange range, TolarReply *reply, GError **error)
{
  if (!request_period (session, range, reply, error))
    return NULL;

  g_auto (TolarFioAnswer) answer = tolar_fio_answer_read (reply->body);
  if (tolar_status_is_success (reply->status) && answer.code == NULL && answer.status == NULL)
    return tolar_json_parse_full (reply->body, &reply->is_too_large, error);
  reply->is_too_large = reply->status == 413;
  tolar_fio_fail (session, reply->status, &answer, error);
  return NULL;
}

/* A period that is too much for one reply is halved, and the rest is asked for in steps of that
 * size. */
static gboolean
fetch (TolarSession *session, TolarDateRange range, Replies *replies, GError **error)
{
  int days = range.to - range.from + 1, n_silences = 0;

  for (int n = 0; range.to >= range.from; n++) {
    TolarDateRange part = { MAX (range.from, range.to - days + 1), range.to };
    g_auto (TolarReply) reply = { 0 };
    g_autoptr (GError) cause = NULL;
    JsonNode *node = fetch_period (session, part, &reply, &cause);

    if (node != NULL) {
      g_ptr_array_add (replies, node);
      range.to = part.from - 1;
      continue;
    }

    gboolean is_too_much = reply.is_too_large || (reply.is_too_slow && reply.was_sent);
    n_silences += reply.status == 0;
    if (!is_too_much || part.from == part.to || n >= MAX_REQUESTS || n_silences > MAX_SILENCES)
      return tolar_error_pass (error, &cause);
    days = (part.to - part.from + 2) / 2;
  }
  return TRUE;
}

static JsonNode *
get_info (TolarSession *session)
{
  return tolar_json_get (((Replies *) session->state)->pdata[0], "accountStatement.info");
}

GPtrArray *
tolar_fio_list_accounts (TolarSession *session, GError **error)
{
  g_autoptr (GPtrArray) replies = g_ptr_array_new_with_free_func ((GDestroyNotify) json_node_unref);

  if (!fetch (session, session->period, replies, error))
    return NULL;
  session->state = g_steal_pointer (&replies);
  session->free_state = (GDestroyNotify) g_ptr_array_unref;

  JsonNode *info = get_info (session);
  const char *iban = tolar_json_require_text (info, "iban", error),
             *currency = tolar_text_or (tolar_json_get_text (info, "currency"), "");
  TolarAccountNumber number;
  if (iban == NULL || !(tolar_currency_is_valid (currency) || tolar_json_fail ("currency", error)))
    return NULL;

  GPtrArray *accounts = tolar_account_array_new ();
  TolarAccount *account = g_new0 (TolarAccount, 1);
  account->iban = tolar_iban_normalize (iban);
  g_strlcpy (account->currency, currency, sizeof account->currency);
  if (tolar_account_number_from_parts (tolar_json_get_text (info, "accountId"),
                                       tolar_json_get_text (info, "bankId"), &number))
    account->number = tolar_account_number_to_string (&number);
  g_ptr_array_add (accounts, account);
  return accounts;
}

static gboolean
read_money (JsonNode *node, const char *path, const char *currency, TolarMoney *out_money,
            GError **error)
{
  return tolar_money_parse (tolar_text_or (tolar_json_get_text (node, path), ""), currency,
                            out_money, NULL) ||
         tolar_json_fail (path, error);
}

gboolean
tolar_fio_get_balance (TolarSession *session, const TolarAccount *account,
                       TolarBalance *out_balance, GError **error)
{
  return read_money (get_info (session), "closingBalance", account->currency, &out_balance->booked,
                     error);
}

/* "2016-08-03+0200", or Prague's midnight in milliseconds. */
static TolarDate
read_date (const char *text)
{
  gint64 milliseconds;

  return text && g_ascii_string_to_signed (text, 10, 0, MAX_MILLISECONDS, &milliseconds, NULL)
             ? tolar_date_from_time (milliseconds / 1000)
             : tolar_date_from_iso (text);
}

static char *
dup_party_account (JsonNode *node)
{
  g_autofree char *text = tolar_json_dup_text (node, "column2.value");
  TolarAccountNumber number;

  if (tolar_account_number_from_parts (text, tolar_json_get_text (node, "column3.value"), &number))
    return tolar_account_number_to_string (&number);
  return text ? tolar_account_number_normalize (text) : NULL;
}

static void
read_original (JsonNode *node, TolarTransaction *item)
{
  g_auto (GStrv) parts =
      g_strsplit (tolar_text_or (tolar_json_get_text (node, "column18.value"), ""), " ", 2);
  TolarMoney original;

  if (parts[0] && parts[1] && !g_str_equal (parts[1], item->amount.currency) &&
      tolar_money_parse (parts[0], parts[1], &original, NULL))
    item->original_amount = tolar_money (
        item->amount.minor < 0 ? -ABS (original.minor) : ABS (original.minor), original.currency);
}

static TolarTransaction *
read_movement (JsonNode *node, const char *currency, GError **error)
{
  g_autoptr (TolarTransaction) item = g_new0 (TolarTransaction, 1);

  item->date = read_date (tolar_json_get_text (node, "column0.value"));
  if (!(item->date || tolar_json_fail ("column0", error)) ||
      !read_money (node, "column1.value",
                   tolar_text_or (tolar_json_get_text (node, "column14.value"), currency),
                   &item->amount, error))
    return NULL;

  item->reference = tolar_json_dup_text (node, "column22.value");
  item->counterparty_account = dup_party_account (node);
  item->counterparty_name = tolar_json_dup_text (node, "column10.value");
  item->counterparty_bic = tolar_json_dup_text (node, "column26.value");
  item->symbols = tolar_symbols (tolar_json_get_text (node, "column5.value"),
                                 tolar_json_get_text (node, "column4.value"),
                                 tolar_json_get_text (node, "column6.value"));
  item->message = tolar_json_dup_text (node, "column16.value");
  if (item->message == NULL)
    item->message = tolar_json_dup_text (node, "column7.value");
  item->description = tolar_json_dup_text (node, "column8.value");
  item->is_reversal = tolar_says_reversal (NULL, item->description);
  item->kind = tolar_kind_guess (item->description, item->counterparty_account != NULL);
  item->raw = json_to_string (node, FALSE);
  read_original (node, item);
  return g_steal_pointer (&item);
}

static gboolean
read_reply (JsonNode *reply, const char *currency, TolarDateRange range, GPtrArray *items,
            GError **error)
{
  JsonNode *list = tolar_json_get (reply, "accountStatement.transactionList");
  JsonArray *movements = tolar_json_get_array (list, "transaction");

  if (!tolar_json_require_text (reply, "accountStatement.info.iban", error))
    return FALSE;
  if (list && !movements)
    return tolar_json_fail ("transactionList", error);

  for (guint i = 0; movements && i < json_array_get_length (movements); i++) {
    g_autoptr (TolarTransaction) item =
        read_movement (json_array_get_element (movements, i), currency, error);

    if (item == NULL)
      return FALSE;
    if (tolar_date_range_contains (range, item->date))
      g_ptr_array_add (items, g_steal_pointer (&item));
  }
  return TRUE;
}

gboolean
tolar_fio_list_transactions (TolarSession *session, const TolarAccount *account,
                             TolarDateRange range, GPtrArray *items, GError **error)
{
  Replies *replies = session->state;

  /* Whatever the bank sent beyond the period belongs to the range at that end. */
  range = (TolarDateRange){ range.from <= session->period.from ? 1 : range.from,
                            range.to >= session->period.to ? G_MAXINT32 : range.to };
  for (guint i = replies->len; i > 0; i--)
    if (!read_reply (replies->pdata[i - 1], account->currency, range, items, error))
      return FALSE;
  return TRUE;
}
