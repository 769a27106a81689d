#include "core/record.h"

#include <string.h>

#include "core/values/text.h"

static void
append_string (GString *json, const char *text)
{
  g_string_append_c (json, '"');
  for (const guchar *p = (const guchar *) text; *p; p++) {
    /* The controls from U+007F to U+009F are legal in JSON, but steer a terminal. */
    gboolean is_high_control = *p == 0xc2 && p[1] >= 0x80 && p[1] < 0xa0;

    if (is_high_control || *p < ' ' || *p == 0x7f)
      g_string_append_printf (json, "\\u%04x", *(p += is_high_control));
    else if (*p == '"' || *p == '\\')
      g_string_append_c (g_string_append_c (json, '\\'), (char) *p);
    else
      g_string_append_c (json, (char) *p);
  }
  g_string_append_c (json, '"');
}

void
tolar_record_open (GString *json, const char *name, const char *opening)
{
  if (json->len > 0 && !strchr ("{[", json->str[json->len - 1]))
    g_string_append (json, ", ");
  if (name != NULL) {
    append_string (json, name);
    g_string_append (json, ": ");
  }
  g_string_append (json, opening);
}

void
tolar_record_text (GString *json, const char *name, const char *text)
{
  tolar_record_open (json, name, tolar_text_is_empty (text) ? "null" : "");
  if (!tolar_text_is_empty (text))
    append_string (json, text);
}

void
tolar_record_texts (GString *json, const char *name, GPtrArray *texts)
{
  tolar_record_open (json, name, "[");
  for (guint i = 0; i < texts->len; i++)
    tolar_record_text (json, NULL, texts->pdata[i]);
  g_string_append_c (json, ']');
}

void
tolar_record_id (GString *json, const char *name, gint64 id)
{
  char text[24];

  g_snprintf (text, sizeof text, "%" G_GINT64_FORMAT, id);
  tolar_record_text (json, name, id ? text : NULL);
}

void
tolar_record_date (GString *json, const char *name, TolarDate date)
{
  tolar_record_text (json, name, date ? tolar_date_to_iso (date).text : NULL);
}

void
tolar_record_time (GString *json, const char *name, gint64 time)
{
  g_autoptr (GDateTime) utc = time ? g_date_time_new_from_unix_utc (time) : NULL;
  g_autofree char *text = utc ? g_date_time_format_iso8601 (utc) : NULL;

  tolar_record_text (json, name, text);
}

void
tolar_record_money (GString *json, const char *name, TolarMoney money)
{
  g_autofree char *text = tolar_money_is_set (money) ? tolar_money_to_string (money) : NULL;

  tolar_record_text (json, name, text);
}

void
tolar_record_flag (GString *json, const char *name, gboolean flag)
{
  tolar_record_open (json, name, flag ? "true" : "false");
}

void
tolar_record_count (GString *json, const char *name, gint64 count)
{
  tolar_record_open (json, name, "");
  g_string_append_printf (json, "%" G_GINT64_FORMAT, count);
}

void
tolar_record_symbols (GString *json, const TolarSymbols *symbols)
{
  tolar_record_text (json, "vs", symbols->vs);
  tolar_record_text (json, "ks", symbols->ks);
  tolar_record_text (json, "ss", symbols->ss);
}

void
tolar_record_transaction (GString *json, const TolarTransaction *transaction)
{
  tolar_record_id (json, "id", transaction->id);
  tolar_record_id (json, "account", transaction->account_id);
  tolar_record_date (json, "date", transaction->date);
  tolar_record_date (json, "value_date", transaction->value_date);
  tolar_record_money (json, "amount", transaction->amount);
  tolar_record_text (json, "currency", transaction->amount.currency);
  tolar_record_text (json, "status", tolar_status_get_id (transaction->status));
  tolar_record_text (json, "kind", tolar_kind_get_id (transaction->kind));
  tolar_record_text (json, "counterparty_name", transaction->counterparty_name);
  tolar_record_text (json, "counterparty_account", transaction->counterparty_account);
  tolar_record_symbols (json, &transaction->symbols);
  tolar_record_text (json, "message", transaction->message);
  tolar_record_text (json, "description", transaction->description);
  tolar_record_money (json, "original_amount", transaction->original_amount);
  tolar_record_text (json, "original_currency", transaction->original_amount.currency);
  tolar_record_text (json, "exchange_rate", transaction->exchange_rate);
  tolar_record_text (json, "reference", transaction->reference);
  tolar_record_text (json, "note", transaction->note);
  tolar_record_text (json, "merchant", transaction->merchant);
  tolar_record_text (json, "category", transaction->category);
  tolar_record_id (json, "transfer", transaction->partner_id);
  tolar_record_money (json, "balance", transaction->balance);
  tolar_record_open (json, "parts", "[");
  for (guint i = 0; i < tolar_transaction_count_parts (transaction); i++) {
    TolarPart part = tolar_transaction_get_part (transaction, i);

    tolar_record_open (json, NULL, "{");
    tolar_record_text (json, "category", part.category);
    tolar_record_money (json, "amount", tolar_money (part.minor, transaction->amount.currency));
    g_string_append_c (json, '}');
  }
  g_string_append_c (json, ']');
}
