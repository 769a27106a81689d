/* Fio's token API. */

#include <string.h>

#include "core/values/text.h"
#include "demo/banks.h"
#include "demo/ledger.h"

#define FREE_DAYS 90
#define XML "text/xml; charset=UTF-8"

const char *
demo_fio_get_token (void)
{
  static char *token;

  return token ? token : (token = tolar_text_random (64));
}

static gboolean
authorize (DemoCall *call, const char *token)
{
  static gint64 used_at;

  if (demo_settings.fio_outage != 0) {
    call->type = XML;
    demo_reply (call, (guint) demo_settings.fio_outage,
                "<response><result><errorCode>15</errorCode><status>error</status><message>Probíhá "
                "odstávka.</message></result></response>");
  } else if (g_strcmp0 (token, demo_fio_get_token ()) != 0) {
    call->status = 500;
  } else if (tolar_clock_now () < used_at + demo_settings.fio_pause) {
    call->status = 409;
  } else {
    used_at = tolar_clock_now ();
    return TRUE;
  }
  return FALSE;
}

static void
write_column (GString *json, int number, const char *text)
{
  if (text != NULL)
    demo_append (json, ",'column%d':{'value':%s,'name':'Sloupec číslo %d','id':%d}", number, text,
                 number, number);
  else
    demo_append (json, ",'column%d':null", number);
}

static void
write_entry (GString *json, const DemoEntry *entry)
{
  g_auto (GStrv) party = g_strsplit (tolar_text_or (entry->account, ""), "/", 2);

  demo_append (json,
               "%,{'column22':{'value':%d,'id':22},'column0':{'value':'%D+0100','id':0},'column1':{"
               "'value':%m,'id':1}",
               entry->id, entry->date, entry->minor);
  write_column (json, 14, "CZK");
  write_column (json, 2, party[0]);
  write_column (json, 3, party[0] ? party[1] : NULL);
  write_column (json, 10, entry->name);
  write_column (json, 4, entry->ks);
  write_column (json, 5, entry->vs);
  write_column (json, 6, entry->ss);
  write_column (json, 16, entry->message);
  write_column (json, 25, entry->comment);
  write_column (json, 8, entry->minor < 0 ? "Bezhotovostní platba" : "Bezhotovostní příjem");
  demo_append (json, "}");
}

static void
serve_period (DemoCall *call)
{
  const DemoAccount *account = demo_account (DEMO_FIO);
  TolarDateRange range = { tolar_date_from_iso (call->parts[2]),
                           tolar_date_from_iso (call->parts[3]) };
  g_autoptr (GPtrArray) entries = demo_list_entries (account, range);

  if (!authorize (call, call->parts[1]))
    return;
  call->status = !range.from || range.to < range.from                                          ? 404
                 : range.from < tolar_date_today () - FREE_DAYS && !demo_settings.fio_unlocked ? 422
                 : (int) entries->len > demo_settings.fio_limit                                ? 413
                                                                : 200;
  if (call->status != 200)
    return;

  call->delay = (range.to - range.from + 1) * demo_settings.fio_millis_per_day;
  demo_append (
      call->reply,
      "{'accountStatement':{'info':{'accountId':%s,'bankId':'2010','currency':'CZK','iban':%s,'bic'"
      ":'FIOBCZPPXXX','openingBalance':%m,'closingBalance':%m},'transactionList':{'transaction':[",
      account->iban + 14, account->iban, demo_get_booked (account, range.from - 1),
      demo_get_booked (account, range.to));
  for (guint i = entries->len; i > 0; i--)
    write_entry (call->reply, entries->pdata[i - 1]);
  demo_append (call->reply, "]}}}");
}

static void
write_acceptance (DemoCall *call)
{
  static int last_batch = 500000;
  gboolean warns = demo_settings.fio_warns;

  demo_reply (call, 200,
              "<responseImport><result><errorCode>%d</errorCode><idInstruction>%d</idInstruction>"
              "<status>%r</status></result><ordersDetails><detail id='1'><messages>"
              "<message status='ok' errorCode='0'>V pořádku</message>",
              warns ? 2 : 0, ++last_batch, warns ? "warning" : "ok");
  if (warns)
    demo_append (call->reply,
                 "<message status='warning' errorCode='2'>Splatnost byla posunuta.</message>");
  demo_append (call->reply, "</messages></detail></ordersDetails></responseImport>");
}

static void
serve_import (DemoCall *call)
{
  g_autoptr (GBytes) body = g_bytes_new (call->body, strlen (call->body));
  SoupMultipart *multipart = soup_multipart_new_from_message (
      soup_server_message_get_request_headers (call->message), body);
  g_autofree char *filename = NULL;
  g_autoptr (GBytes) file = NULL;
  g_autoptr (GHashTable) fields =
      multipart ? soup_form_decode_multipart (multipart, "file", &filename, NULL, &file) : NULL;

  if (!authorize (call, fields ? g_hash_table_lookup (fields, "token") : NULL))
    return;

  call->type = XML;
  if (filename && g_strcmp0 (g_hash_table_lookup (fields, "type"), "xml") == 0 &&
      demo_fio_take_orders (file))
    write_acceptance (call);
  else
    demo_reply (call, 200,
                "<responseImport><result><errorCode>11</errorCode><status>error</status></result></"
                "responseImport>");
}

const DemoRoute demo_fio_routes[] = {
  { "GET", "/v1/rest/periods/([^/]+)/([^/]+)/([^/]+)/transactions.json", serve_period, TRUE },
  { "POST", "/v1/rest/import/", serve_import, TRUE },
  { NULL },
};
