#include "core/history/column.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"

/* The ids are stored. */
static const struct {
  const char *id, *label;
} names[TOLAR_N_COLUMNS] = {
  { "-", N_ ("Not used") },
  { "date", N_ ("Date") },
  { "amount", N_ ("Amount") },
  { "debit", N_ ("Money out") },
  { "credit", N_ ("Money in") },
  { "currency", N_ ("Currency") },
  { "name", N_ ("Other party") },
  { "account", N_ ("Other account") },
  { "bank-code", N_ ("Bank code") },
  { "prefix", N_ ("Account prefix") },
  { "bic", N_ ("BIC") },
  { "merchant", N_ ("Merchant") },
  { "message", N_ ("Message") },
  { "vs", N_ ("Variable symbol") },
  { "ks", N_ ("Constant symbol") },
  { "ss", N_ ("Specific symbol") },
  { "type", N_ ("Kind") },
  { "detail", N_ ("Description") },
  { "id", N_ ("Bank’s reference") },
  { "value-date", N_ ("Value date") },
  { "direction", N_ ("Direction") },
  { "status", N_ ("Status") },
  { "own-account", N_ ("Own account") },
  { "original-amount", N_ ("Original amount") },
  { "original-currency", N_ ("Original currency") },
  { "rate", N_ ("Exchange rate") },
  { "fee", N_ ("Fee") },
  { "balance", N_ ("Balance") },
  { "category", N_ ("Category") },
  { "note", N_ ("Note") },
  { "mcc", N_ ("Merchant category code") },
};

const char *
tolar_column_get_id (TolarColumn column)
{
  return names[column].id;
}

const char *
tolar_column_get_label (TolarColumn column)
{
  return _ (names[column].label);
}

GByteArray *
tolar_columns_parse (const char *text, GError **error)
{
  g_autoptr (GByteArray) columns = g_byte_array_new ();
  g_auto (GStrv) ids = g_strsplit (text, ",", -1);

  for (GStrv id = ids; *id; id++) {
    guint8 column = 0;

    while (*g_strstrip (*id) && column < TOLAR_N_COLUMNS && !g_str_equal (*id, names[column].id))
      column++;
    if (column == TOLAR_N_COLUMNS)
      return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a kind of column."), *id);
    g_byte_array_append (columns, &column, 1);
  }
  return g_steal_pointer (&columns);
}

char *
tolar_columns_to_string (const GByteArray *columns)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < columns->len; i++)
    g_string_append_printf (text, "%s%s", i ? "," : "", names[columns->data[i]].id);
  return g_string_free (text, FALSE);
}

gboolean
tolar_columns_have (const GByteArray *columns, TolarColumn column)
{
  return columns->len > 0 && memchr (columns->data, (int) column, columns->len);
}
