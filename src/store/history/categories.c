#include "store/history/categories.h"

#include "store/sql.h"

#define RULE_COLUMNS                                                                               \
  "words, category_id, is_own, direction, account_id, counterparty_account, vs, ks, ss, "          \
  "min_amount, max_amount"
#include "core/values/text.h"

static gpointer
read_category (TolarQuery *query)
{
  TolarCategory *category = g_new0 (TolarCategory, 1);

  category->id = tolar_query_int64 (query);
  category->nature = tolar_query_enum (query, TOLAR_N_NATURES);
  category->name = tolar_query_dup (query);
  category->budget = tolar_query_money (query, tolar_query_text (query));
  return category;
}

GPtrArray *
tolar_store_list_categories (TolarStore *store, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store, "SELECT id, nature, name, budget_currency, budget FROM categories ORDER BY id",
          ""),
      read_category, (GDestroyNotify) tolar_category_free, error);
}

static char *
dup_unless_empty (TolarQuery *query)
{
  return g_strdup (tolar_text_or (tolar_query_text (query), NULL));
}

static gpointer
read_rule (TolarQuery *query)
{
  TolarRule *rule = g_new0 (TolarRule, 1);

  rule->id = tolar_query_int64 (query);
  rule->words = dup_unless_empty (query);
  rule->category_id = tolar_query_int64 (query);
  rule->is_own = tolar_query_int (query);
  rule->direction = tolar_query_enum (query, TOLAR_DIRECTION_OUT + 1);
  rule->account_id = tolar_query_int64 (query);
  rule->counterparty_account = dup_unless_empty (query);
  rule->symbols = tolar_query_symbols (query);
  rule->min = tolar_query_int64 (query);
  rule->max = tolar_query_int64 (query);
  return rule;
}

GPtrArray *
tolar_store_list_rules (TolarStore *store, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store, "SELECT id, " RULE_COLUMNS " FROM rules ORDER BY is_own DESC, words, id", ""),
      read_rule, (GDestroyNotify) tolar_rule_free, error);
}

gboolean
tolar_store_save_category (TolarStore *store, TolarCategory *category, GError **error)
{
  if (!tolar_sql_run (store, error,
                      category->id == 0 ? "INSERT INTO categories (name, nature, budget_currency, "
                                          "budget, id) VALUES (?, ?, ?, ?, "
                                          "nullif(?, 0))"
                                        : "UPDATE categories SET (name, nature, budget_currency, "
                                          "budget) = (?, ?, ?, ?) WHERE id = ?",
                      "titml", category->name, category->nature, category->budget.currency,
                      category->budget, category->id))
    return FALSE;
  if (category->id == 0)
    category->id = sqlite3_last_insert_rowid (store->db);
  return TRUE;
}

gboolean
tolar_store_delete_category (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error, "DELETE FROM parts WHERE category_id = ?", "l", id) &&
         tolar_sql_run (store, error,
                        "UPDATE transactions SET category_id = 0, is_category_chosen = 0 WHERE "
                        "category_id = ?",
                        "l", id) &&
         tolar_sql_run (store, error, "DELETE FROM categories WHERE id = ?", "l", id);
}

gboolean
tolar_store_add_rule (TolarStore *store, const TolarRule *rule, GError **error)
{
  return tolar_sql_run (
      store, error,
      "REPLACE INTO rules (" RULE_COLUMNS ") VALUES (?, ?, ?, ?, nullif(?, 0), ?, ?, ?, ?, ?, ?)",
      "tliilttttll", tolar_text_or (rule->words, ""), rule->category_id, rule->is_own,
      rule->direction, rule->account_id, tolar_text_or (rule->counterparty_account, ""),
      rule->symbols.vs, rule->symbols.ks, rule->symbols.ss, rule->min, rule->max);
}

gboolean
tolar_store_delete_rule (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error, "DELETE FROM rules WHERE id = ?", "l", id);
}

gboolean
tolar_store_add_starter_categories (TolarStore *store, GError **error)
{
  g_autoptr (GArray) rules = tolar_list_starter_rules ();

  for (gint64 id = 1; id <= TOLAR_LAST_BUILT_IN_CATEGORY; id++) {
    TolarCategory category = { .name = (char *) tolar_category_get_first_name (id),
                               .nature = tolar_category_get_first_nature (id) };

    if (!tolar_store_save_category (store, &category, error))
      return FALSE;
  }
  for (guint i = 0; i < rules->len; i++) {
    const TolarStarterRule *starter = &g_array_index (rules, TolarStarterRule, i);
    g_autofree char *words = g_strndup (starter->words, starter->length);

    if (!tolar_store_add_rule (
            store, &(TolarRule){ .words = words, .category_id = starter->category_id }, error))
      return FALSE;
  }
  return TRUE;
}
