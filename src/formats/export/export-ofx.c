/* OFX 2.1.1. It has no pending transactions, so those are left out. */

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/export/export.h"

#define MAX_NAME 32
#define MAX_MEMO 255
#define STATUS "<STATUS><CODE>0</CODE><SEVERITY>INFO</SEVERITY></STATUS>"

static void
add_text (GString *out, const char *tag, const char *text, glong limit)
{
  g_autofree char *clean = tolar_text_clean (text);

  if (clean == NULL)
    return;

  g_autofree char *cut = g_utf8_substring (clean, 0, MIN (limit, g_utf8_strlen (clean, -1)));
  g_autoptr (GString) escaped = g_string_new (cut);
  g_string_replace (escaped, "&", "&amp;", 0);
  g_string_replace (escaped, "<", "&lt;", 0);
  g_string_replace (escaped, ">", "&gt;", 0);
  g_string_append_printf (out, "<%s>%s</%s>", tag, escaped->str, tag);
}

/* At noon, so that the day is the same in the reader's time zone. */
static void
add_date (GString *out, const char *tag, TolarDate date)
{
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  g_string_append_printf (out, "<%s>%04d%02d%02d110000</%s>", tag, year, month, day, tag);
}

static void
add_money (GString *out, const char *tag, TolarMoney money)
{
  g_autofree char *text = tolar_money_to_string (money);

  add_text (out, tag, text, MAX_NAME);
}

static void
begin (TolarExport *export)
{
  g_string_append (export->out,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<?OFX OFXHEADER=\"200\" "
                   "VERSION=\"211\" SECURITY=\"NONE\" OLDFILEUID=\"NONE\" "
                   "NEWFILEUID=\"NONE\"?>\n<OFX>\n<SIGNONMSGSRSV1><SONRS>" STATUS);
  add_date (export->out, "DTSERVER", tolar_date_today ());
  g_string_append (export->out,
                   "<LANGUAGE>CES</LANGUAGE></SONRS></SIGNONMSGSRSV1>\n<BANKMSGSRSV1>\n");
}

static void
begin_account (TolarExport *export, const TolarAccount *account, TolarDateRange span)
{
  g_auto (GStrv) parts = g_strsplit (tolar_account_get_number (account), "/", 2);
  /* Sub-accounts share a number, and a reader must not take them for one. */
  g_autofree char *id = g_strconcat (parts[0], account->currency, NULL);

  g_string_append_printf (export->out,
                          "<STMTTRNRS><TRNUID>%" G_GINT64_FORMAT "</TRNUID>" STATUS
                          "<STMTRS>\n<CURDEF>%s</CURDEF><BANKACCTFROM>",
                          account->id, account->currency);
  add_text (export->out, "BANKID", tolar_text_or (parts[1], "0"), MAX_NAME);
  add_text (export->out, "ACCTID", id, MAX_MEMO);
  g_string_append (export->out, "<ACCTTYPE>CHECKING</ACCTTYPE></BANKACCTFROM>\n<BANKTRANLIST>");
  add_date (export->out, "DTSTART", span.from);
  add_date (export->out, "DTEND", span.to);
  g_string_append_c (export->out, '\n');
}

static void
add (TolarExport *export, const TolarAccount *account, const TolarTransaction *item)
{
  if (item->status != TOLAR_STATUS_BOOKED)
    return;

  g_string_append_printf (export->out, "<STMTTRN><TRNTYPE>%s</TRNTYPE>",
                          item->amount.minor < 0 ? "DEBIT" : "CREDIT");
  add_date (export->out, "DTPOSTED", item->date);
  add_money (export->out, "TRNAMT", item->amount);
  g_string_append_printf (export->out, "<FITID>%" G_GINT64_FORMAT "</FITID>", item->id);
  add_text (export->out, "CHECKNUM", item->symbols.vs, MAX_NAME);
  add_text (export->out, "NAME", tolar_transaction_get_title (item), MAX_NAME);
  add_text (export->out, "MEMO", tolar_text_or (item->message, item->description), MAX_MEMO);
  g_string_append (export->out, "</STMTTRN>\n");
}

static void
end_account (TolarExport *export, const TolarAccount *account)
{
  g_string_append (export->out, "</BANKTRANLIST>\n<LEDGERBAL>");
  add_money (export->out, "BALAMT", account->balance.booked);
  add_date (export->out, "DTASOF", tolar_date_from_time (account->balance.read_at));
  g_string_append (export->out, "</LEDGERBAL>\n</STMTRS></STMTTRNRS>\n");
}

static void
end (TolarExport *export)
{
  g_string_append (export->out, "</BANKMSGSRSV1>\n</OFX>\n");
}

const TolarExportFormat tolar_export_ofx = {
  "ofx", begin, add, end, begin_account, end_account, .is_oldest_first = TRUE, .needs_balance = TRUE
};
