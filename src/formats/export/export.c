/* CSV and JSON. */

#include "formats/export/export.h"

#include <string.h>

#include "core/history/category.h"
#include "core/record.h"
#include "core/values/text.h"

/* A Czech spreadsheet wants the mark of UTF-8, semicolons and decimal commas. */
static void
begin_csv (TolarExport *export)
{
  g_string_append (export->out, "\ufeffDatum;Částka;Měna;Protistrana;Protiúčet;VS;KS;SS;Zpráva;"
                                "Popis;Kategorie;Moje poznámka;Stav;Účet\r\n");
}

static void
add_cell (GString *out, const char *text)
{
  g_autofree char *clean = tolar_text_clean (text);
  g_autoptr (GString) cell = g_string_new (clean);

  if (clean && strspn (clean + strspn (clean, "'"), "=+-@") > 0)
    g_string_prepend_c (cell, '\'');
  g_string_replace (cell, "\"", "\"\"", 0);
  g_string_append_printf (out, clean ? ";\"%s\"" : ";%s", cell->str);
}

static void
add_csv (TolarExport *export, const TolarAccount *account, const TolarTransaction *item)
{
  g_autofree char *amount = g_strdelimit (tolar_money_to_string (item->amount), ".", ',');
  const char *cells[] = { item->counterparty_name,
                          item->counterparty_account,
                          item->symbols.vs,
                          item->symbols.ks,
                          item->symbols.ss,
                          item->message,
                          item->description,
                          item->category ? tolar_category_translate (item->category) : NULL,
                          item->note,
                          item->status == TOLAR_STATUS_BOOKED ? "zaúčtováno" : "čekající",
                          tolar_account_get_number (account) };
  int year, month, day;

  tolar_date_to_ymd (item->date, &year, &month, &day);
  g_string_append_printf (export->out, "%02d.%02d.%d;%s;%s", day, month, year, amount,
                          item->amount.currency);
  for (gsize i = 0; i < G_N_ELEMENTS (cells); i++)
    add_cell (export->out, cells[i]);
  g_string_append (export->out, "\r\n");
}

static void
begin_json (TolarExport *export)
{
  g_string_append_c (export->out, '[');
}

static void
add_json (TolarExport *export, const TolarAccount *account, const TolarTransaction *item)
{
  g_string_append (export->out, export->n_written ? ",\n  {" : "\n  {");
  tolar_record_transaction (export->out, item);
  g_string_append_c (export->out, '}');
}

static void
end_json (TolarExport *export)
{
  g_string_append (export->out, "\n]\n");
}

const TolarExportFormat *
tolar_export_format_find (const char *id)
{
  static const TolarExportFormat csv = { "csv", begin_csv, add_csv },
                                 json = { "json", begin_json, add_json, end_json };
  static const TolarExportFormat *const formats[] = { &csv, &json, &tolar_export_ofx,
                                                      &tolar_export_ledger };

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_str_equal (formats[i]->id, id))
      return formats[i];
  return NULL;
}
