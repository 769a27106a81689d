#include "store/history/categories.h"

#include "store/sql.h"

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
      tolar_query_new (store,
                       "SELECT id, nature, name, budget_currency, budget FROM categories ORDER BY id", ""),
      read_category, (GDestroyNotify) tolar_category_free, error);
}

static gpointer
read_rule (TolarQuery *query)
{
  TolarRule *rule = g_new0 (TolarRule, 1);

  rule->id = tolar_query_int64 (query);
  rule->words = tolar_query_dup (query);
  rule->category_id = tolar_query_int64 (query);
  rule->is_own = tolar_query_int (query);
  return rule;
}

GPtrArray *
tolar_store_list_rules (TolarStore *store, GError **error)
{
  return tolar_query_collect (
      tolar_query_new (
          store, "SELECT id, words, category_id, is_own FROM rules ORDER BY is_own DESC, words",
          ""),
      read_rule, (GDestroyNotify) tolar_rule_free, error);
}

gboolean
tolar_store_save_category (TolarStore *store, TolarCategory *category, GError **error)
{
  if (!tolar_sql_run (
          store, error,
          category->id == 0
              ? "INSERT INTO categories (name, nature, budget_currency, budget, id) VALUES (?, ?, ?, ?, "
                "nullif(?, 0))"
              : "UPDATE categories SET (name, nature, budget_currency, budget) = (?, ?, ?, ?) WHERE id = ?",
          "titml", category->name, category->nature, category->budget.currency, category->budget, category->id))
    return FALSE;
  if (category->id == 0)
    category->id = sqlite3_last_insert_rowid (store->db);
  return TRUE;
}

gboolean
tolar_store_delete_category (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error,
                        "UPDATE transactions SET category_id = 0, is_category_chosen = 0 WHERE "
                        "category_id = ?",
                        "l", id) &&
         tolar_sql_run (store, error, "DELETE FROM categories WHERE id = ?", "l", id);
}

gboolean
tolar_store_add_rule (TolarStore *store, const TolarRule *rule, GError **error)
{
  return tolar_sql_run (store, error,
                        "REPLACE INTO rules (words, category_id, is_own) VALUES (?, ?, ?)", "tli",
                        rule->words, rule->category_id, rule->is_own);
}

gboolean
tolar_store_delete_rule (TolarStore *store, gint64 id, GError **error)
{
  return tolar_sql_run (store, error, "DELETE FROM rules WHERE id = ?", "l", id);
}

gboolean
tolar_store_add_starter_categories (TolarStore *store, GError **error)
{
  for (const TolarStarterCategory *starter = tolar_starter_categories (); starter->name;
       starter++) {
    TolarCategory category = { .name = (char *) starter->name, .nature = tolar_category_get_first_nature (starter - tolar_starter_categories () + 1) };
    g_auto (GStrv) rules = g_strsplit (starter->rules, ",", -1);

    if (!tolar_store_save_category (store, &category, error))
      return FALSE;
    for (GStrv words = rules; *words; words++)
      if (!tolar_store_add_rule (store, &(TolarRule){ .words = *words, .category_id = category.id },
                                 error))
        return FALSE;
  }
  return TRUE;
}
