/* A journal for ledger and hledger. */

#include "core/figures/rates.h"
#include "core/figures/side.h"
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
add_amount (GString *out, gint64 minor, const char *currency)
{
  g_autofree char *amount = tolar_money_to_string (tolar_money (minor, currency));

  g_string_append_printf (out, "  %s %s", amount, currency);
}

static void
post_to_account (GString *out, const TolarAccount *account, gint64 minor)
{
  add_text (out, "\n    assets:", tolar_account_get_number (account));
  g_string_append_printf (out, ":%s", account->currency);
  add_amount (out, minor, account->currency);
}

/* Brings the journal's balance of the account to @balance: at its start, and over a gap. */
static void
catch_up (TolarExport *export, const TolarAccount *account, TolarDate date, gint64 balance)
{
  gint64 *reached = g_hash_table_lookup (export->state, account);
  gboolean is_opening = reached == NULL;

  if (is_opening) {
    reached = g_new0 (gint64, 1);
    g_hash_table_insert (export->state, (gpointer) account, reached);
  }

  gint64 missing = MAX ((gint64) ((guint64) balance - *reached), -G_MAXINT64);
  *reached = balance;
  if (missing == 0)
    return;
  g_string_append_printf (export->out, "\n%s * %s", tolar_date_to_iso (date).text,
                          is_opening ? "Opening balance" : "Missing from the history");
  post_to_account (export->out, account, missing);
  g_string_append_printf (export->out, "\n    equity:%s\n", is_opening ? "opening" : "missing");
}

static void
post_part (TolarExport *export, const TolarTransaction *item, TolarPart part)
{
  gboolean is_income = (item->amount.minor > 0) != item->is_refund;
  TolarSide side = tolar_find_side (export->categories, part.category_id, is_income);
  static const char *const sides[] = { [TOLAR_SIDE_NEITHER] = "equity",
                                       [TOLAR_SIDE_INCOME] = "income",
                                       [TOLAR_SIDE_SPENDING] = "expenses" };

  g_string_append_printf (export->out, "\n    %s", sides[side]);
  if (part.category_id == TOLAR_CATEGORY_TRANSFER)
    g_string_append (export->out, ":transfers");
  else
    add_text (export->out, ":", tolar_text_or (part.category, "Uncategorised"));
  if (item->parts != NULL)
    add_amount (export->out, -part.minor, item->amount.currency);
}

static void
add (TolarExport *export, const TolarAccount *account, const TolarTransaction *item)
{
  GString *out = export->out;

  if (tolar_money_is_set (item->balance) && export->wants_balances) {
    catch_up (export, account, item->date,
              (gint64) ((guint64) item->balance.minor - item->amount.minor));
    *(gint64 *) g_hash_table_lookup (export->state, account) = item->balance.minor;
  }
  g_string_append_printf (out, "\n%s %c (%" G_GINT64_FORMAT ")",
                          tolar_date_to_iso (item->date).text,
                          item->status == TOLAR_STATUS_BOOKED ? '*' : '!', item->id);
  add_text (out, " ", tolar_transaction_get_title (item));
  add_text (out, "\n    ; ", item->message);
  add_text (out, "\n    ; vs: ", item->symbols.vs);
  add_text (out, "\n    ; note: ", item->note);
  post_to_account (out, account, item->amount.minor);
  for (guint i = 0; i < tolar_transaction_count_parts (item); i++)
    post_part (export, item, tolar_transaction_get_part (item, i));
  g_string_append_c (out, '\n');
}

/* A balance may be known of a day after the last transaction, or with none at all. */
static void
end (TolarExport *export)
{
  const TolarFilter *filter = export->filter;

  for (guint i = 0; export->wants_balances && i < export->accounts->len; i++) {
    const TolarAccount *account = export->accounts->pdata[i];
    TolarDate until = filter->to ? filter->to : TOLAR_ALL_DAYS.to;

    if (tolar_course_is_known (account->course) &&
        (filter->account_id == 0 || filter->account_id == account->id))
      catch_up (export, account, MIN (until, account->balance_date),
                tolar_course_get_closing (account->course, until));
  }
}

const TolarExportFormat tolar_export_ledger = {
  "ledger", begin, add, end, .is_oldest_first = TRUE, .can_add_balances = TRUE
};
