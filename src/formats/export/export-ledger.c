/* A journal for ledger and hledger. */

#include "core/figures/rates.h"
#include "core/history/category.h"
#include "core/values/text.h"
#include "formats/export/export.h"

/* Without what would start a comment, a tag, a date or a virtual posting. */
static void
add_text (GString *out, const char *before, const char *text)
{
  g_autoptr (GString) plain = g_string_new (NULL);

  for (const char *p = tolar_text_or (text, ""); *p; p = g_utf8_next_char (p))
    g_string_append_unichar (plain,
                             g_unichar_isspace (g_utf8_get_char (p)) ? ' ' : g_utf8_get_char (p));

  g_autofree char *clean = tolar_text_clean (g_strdelimit (plain->str, ";:|[]()", ' '));
  if (clean != NULL)
    g_string_append (g_string_append (out, before), clean);
}

static void
begin (TolarExport *export)
{
  g_string_append (export->out, "commodity CZK\n    format 1000.00 CZK\n\n");
  for (guint i = 0; i < export->rates->len; i++) {
    const TolarRate *rate = &g_array_index (export->rates, TolarRate, i);

    g_string_append_printf (export->out, "P %s %s %" G_GINT64_FORMAT ".%09d CZK\n",
                            tolar_date_to_iso (rate->day).text, rate->currency,
                            rate->crowns / 1000000000, (int) (rate->crowns % 1000000000));
  }
}

static void
add (TolarExport *export, const TolarAccount *account, const TolarTransaction *item)
{
  g_autofree char *amount = tolar_money_to_string (item->amount);
  GString *out = export->out;

  g_string_append_printf (out, "\n%s %c (%" G_GINT64_FORMAT ")",
                          tolar_date_to_iso (item->date).text,
                          item->status == TOLAR_STATUS_BOOKED ? '*' : '!', item->id);
  add_text (out, " ", tolar_transaction_get_title (item));
  add_text (out, "\n    ; ", item->message);
  add_text (out, "\n    ; vs: ", item->symbols.vs);
  add_text (out, "\n    ; note: ", item->note);
  add_text (out, "\n    assets:", tolar_account_get_number (account));
  g_string_append_printf (out, ":%s  %s %s\n    ", account->currency, amount, account->currency);
  if (item->category_id == TOLAR_CATEGORY_TRANSFER) {
    g_string_append (out, "equity:transfers");
  } else {
    g_string_append (out, item->amount.minor > 0 ? "income" : "expenses");
    add_text (out, ":", tolar_text_or (item->category, "Uncategorised"));
  }
  g_string_append_c (out, '\n');
}

const TolarExportFormat tolar_export_ledger = { "ledger", begin, add, .is_oldest_first = TRUE };
