#include "store/history/search-sql.h"

#include <string.h>

#define TRIGRAM_LENGTH 3

typedef struct {
  char *text; /* NULL for a number */
  gint64 number;
} Value;

struct TolarSearchSql {
  GString *text;
  GArray *values;
};

static void
clear_value (gpointer value)
{
  g_free (((Value *) value)->text);
}

TolarSearchSql *
tolar_search_sql_new (void)
{
  TolarSearchSql *sql = g_new (TolarSearchSql, 1);

  sql->text = g_string_new (NULL);
  sql->values = g_array_new (FALSE, FALSE, sizeof (Value));
  g_array_set_clear_func (sql->values, clear_value);
  return sql;
}

void
tolar_search_sql_free (TolarSearchSql *sql)
{
  g_string_free (sql->text, TRUE);
  g_array_unref (sql->values);
  g_free (sql);
}

void
tolar_search_sql_add (TolarSearchSql *sql, const char *text, const char *types, ...)
{
  va_list args;

  g_string_append (sql->text, text);
  va_start (args, types);
  for (; *types; types++) {
    Value value = { 0 };

    if (*types == 't')
      value.text = g_strdup (va_arg (args, const char *));
    else
      value.number = *types == 'l' ? va_arg (args, gint64) : va_arg (args, int);
    g_array_append_val (sql->values, value);
  }
  va_end (args);
}

TolarQuery *
tolar_search_sql_start (const TolarSearchSql *sql, TolarStore *store)
{
  TolarQuery *query = tolar_query_new (store, sql->text->str, "");

  for (guint i = 0; i < sql->values->len; i++) {
    const Value *value = &g_array_index (sql->values, Value, i);

    if (value->text != NULL)
      tolar_query_bind (query, "t", value->text);
    else
      tolar_query_bind (query, "l", value->number);
  }
  return query;
}

/* The index knows no positions, so what it finds is checked against the text. */
static void
append_trigrams (GString *match, const char *word)
{
  glong last = g_utf8_strlen (word, -1) - TRIGRAM_LENGTH;

  /* Trigrams that overlap by two letters tell little more than one of them. */
  for (glong i = 0; last >= 0 && i <= last + 1; i += 2) {
    g_autofree char *letters =
        g_utf8_substring (word, MIN (i, last), MIN (i, last) + TRIGRAM_LENGTH);
    g_autoptr (GString) trigram = g_string_new (letters);

    g_string_replace (trigram, "\"", "\"\"", 0);
    g_string_append_printf (match, "\"%s\" ", trigram->str);
  }
}

static gboolean
has_bit (guint64 bits, guint index)
{
  return bits >> index & 1;
}

static void
add_text_lookup (TolarSearchSql *sql, char *const *words, guint64 group)
{
  g_autoptr (GString) match = g_string_new (NULL);
  const char *first = NULL;

  for (guint i = 0; words[i]; i++) {
    if (!has_bit (group, i))
      continue;
    append_trigrams (match, words[i]);
    if (first == NULL)
      first = words[i];
  }
  if (match->len > 0)
    tolar_search_sql_add (sql, "SELECT rowid FROM search WHERE search MATCH ?", "t", match->str);
  else
    tolar_search_sql_add (
        sql, "SELECT doc FROM search_terms WHERE term >= ? AND term <= ? || char(1114111)", "tt",
        first, first);
}

static void
add_category_test (TolarSearchSql *sql, const gint64 *ids, guint n_ids)
{
  tolar_search_sql_add (sql, "category_id IN (?", "l", ids[0]);
  for (guint i = 1; i < n_ids; i++)
    tolar_search_sql_add (sql, ", ?", "l", ids[i]);
  tolar_search_sql_add (sql, ")", "");
}

void
tolar_search_sql_add_category_lookup (TolarSearchSql *sql, const gint64 *ids, guint n_ids)
{
  g_return_if_fail (n_ids > 0);

  tolar_search_sql_add (sql, "SELECT id FROM transactions WHERE category_id != 0 AND ", "");
  add_category_test (sql, ids, n_ids);
  tolar_search_sql_add (sql, " UNION ALL SELECT transaction_id FROM parts WHERE ", "");
  add_category_test (sql, ids, n_ids);
}

static void
add_meaning_lookup (TolarSearchSql *sql, const TolarMeaning *meaning)
{
  if (meaning->key != NULL)
    add_text_lookup (sql, (char *[]){ meaning->key, NULL }, 1);
  else if (meaning->kind == TOLAR_MEANING_ORIGINAL_AMOUNT)
    tolar_search_sql_add (sql, "SELECT id FROM transactions WHERE original_amount IN (?, ?)", "ll",
                          meaning->amount.min, -meaning->amount.min);
  else if (meaning->kind == TOLAR_MEANING_DAYS)
    tolar_search_sql_add (sql, "SELECT id FROM transactions WHERE date BETWEEN ? AND ?", "ii",
                          meaning->days.from, meaning->days.to);
  else
    tolar_search_sql_add_category_lookup (sql, (const gint64 *) meaning->category_ids->data,
                                          meaning->category_ids->len);
}

void
tolar_search_sql_add_lookup (TolarSearchSql *sql, const TolarSearchTerms *terms, guint64 group)
{
  g_return_if_fail (group != 0);

  add_text_lookup (sql, terms->words, group);
  for (guint i = 0; i < terms->meanings->len; i++) {
    const TolarMeaning *meaning = &g_array_index (terms->meanings, TolarMeaning, i);

    if (meaning->words & group) {
      tolar_search_sql_add (sql, " UNION ALL ", "");
      add_meaning_lookup (sql, meaning);
    }
  }
}

static void
add_sign (TolarSearchSql *sql, int sign)
{
  if (sign != 0)
    tolar_search_sql_add (sql, sign > 0 ? " AND amount > 0" : " AND amount < 0", "");
}

static void
add_amount (TolarSearchSql *sql, const TolarMeaning *meaning)
{
  const char *currency = meaning->amount.currency;
  gint64 min = meaning->amount.min;

  if (meaning->kind == TOLAR_MEANING_ORIGINAL_AMOUNT)
    tolar_search_sql_add (sql, "abs(original_amount) = ? AND original_currency = ?", "lt", min,
                          currency);
  else if (*currency)
    tolar_search_sql_add (sql, "abs(amount) = ? AND currency = ?", "lt", min, currency);
  else
    tolar_search_sql_add (sql,
                          "instr(search_text, ?) AND thousandths(currency, amount) BETWEEN ? AND ?",
                          "tll", meaning->key, min, meaning->amount.max);
  add_sign (sql, meaning->amount.sign);
}

/* Where the parts make up the whole amount, nothing is left for the transaction's own category. */
static void
add_categories (TolarSearchSql *sql, const gint64 *ids, guint n_ids)
{
  tolar_search_sql_add (sql, "(", "");
  add_category_test (sql, ids, n_ids);
  tolar_search_sql_add (
      sql,
      " AND id NOT IN (SELECT transaction_id FROM parts GROUP BY 1 HAVING "
      "sum(parts.amount) = (SELECT amount FROM transactions WHERE id = transaction_id)) "
      "OR id IN (SELECT transaction_id FROM parts WHERE ",
      "");
  add_category_test (sql, ids, n_ids);
  tolar_search_sql_add (sql, "))", "");
}

static void
add_meaning (TolarSearchSql *sql, const TolarMeaning *meaning)
{
  static const char *const symbols[] = {
    [TOLAR_SYMBOL_VS] = "vs = ?", [TOLAR_SYMBOL_KS] = "ks = ?", [TOLAR_SYMBOL_SS] = "ss = ?"
  };

  switch (meaning->kind) {
  case TOLAR_MEANING_TEXT:
    tolar_search_sql_add (sql, "instr(search_text, ?)", "t", meaning->key);
    break;
  case TOLAR_MEANING_SYMBOL:
    tolar_search_sql_add (sql, symbols[meaning->symbol.kind], "t", meaning->symbol.digits);
    break;
  case TOLAR_MEANING_AMOUNT:
  case TOLAR_MEANING_ORIGINAL_AMOUNT:
    add_amount (sql, meaning);
    break;
  case TOLAR_MEANING_DAYS:
    tolar_search_sql_add (sql, "date BETWEEN ? AND ?", "ii", meaning->days.from, meaning->days.to);
    break;
  case TOLAR_MEANING_CATEGORY:
    add_categories (sql, (const gint64 *) meaning->category_ids->data, meaning->category_ids->len);
    break;
  }
}

static void
add_word (TolarSearchSql *sql, const TolarSearchTerms *terms, guint index)
{
  tolar_search_sql_add (sql, " AND (instr(search_text, ?)", "t", terms->words[index]);
  for (guint i = 0; i < terms->meanings->len; i++) {
    const TolarMeaning *meaning = &g_array_index (terms->meanings, TolarMeaning, i);

    if (has_bit (meaning->words, index)) {
      tolar_search_sql_add (sql, " OR ", "");
      add_meaning (sql, meaning);
    }
  }
  tolar_search_sql_add (sql, ")", "");
}

void
tolar_search_sql_add_conditions (TolarSearchSql *sql, const TolarFilter *filter,
                                 const TolarSearchTerms *terms)
{
  if (filter->has_status)
    tolar_search_sql_add (sql, "status = ?", "i", filter->status);
  else
    tolar_search_sql_add (sql, "status != ?", "i", TOLAR_STATUS_WITHDRAWN);
  if (filter->account_id != 0)
    tolar_search_sql_add (sql, " AND account_id = ?", "l", filter->account_id);
  if (filter->from != TOLAR_DATE_NONE)
    tolar_search_sql_add (sql, " AND date >= ?", "i", filter->from);
  if (filter->to != TOLAR_DATE_NONE)
    tolar_search_sql_add (sql, " AND date <= ?", "i", filter->to);
  if (filter->has_kind)
    tolar_search_sql_add (sql, " AND kind = ?", "i", filter->kind);
  if (filter->direction != TOLAR_DIRECTION_ANY && filter->nets_refunds)
    tolar_search_sql_add (sql, " AND ((amount > 0) != is_refund) = ?", "i",
                          filter->direction == TOLAR_DIRECTION_IN);
  else if (filter->direction != TOLAR_DIRECTION_ANY)
    add_sign (sql, filter->direction == TOLAR_DIRECTION_IN ? 1 : -1);
  if (filter->has_min)
    tolar_search_sql_add (sql, " AND thousandths(currency, amount) >= ?", "l", filter->min);
  if (filter->has_max)
    tolar_search_sql_add (sql, " AND thousandths(currency, amount) <= ?", "l", filter->max);
  if (filter->has_category) {
    tolar_search_sql_add (sql, " AND ", "");
    add_categories (sql, &filter->category_id, 1);
  }
  if (filter->skips_transfers)
    tolar_search_sql_add (sql, " AND category_id != ?", "i", TOLAR_CATEGORY_TRANSFER);
  if (filter->payee != NULL)
    tolar_search_sql_add (sql, " AND " TOLAR_SQL_PAYEE " = ?", "t", filter->payee);
  for (guint i = 0; terms->words[i]; i++)
    add_word (sql, terms, i);
}
