#include "store/history/search.h"

#include <locale.h>

#include "core/values/text.h"
#include "store/history/categories.h"
#include "store/history/search-sql.h"

/* There are two ways to the rows: walking the date index, which gives the first ones at once if
 * they are many, and sorting all that a lookup finds. The second is quick up to FEW matches, and
 * beats a walk through everything up to MANY. */
#define FEW 2000
#define MANY 50000
#define STEPS_BETWEEN_CHECKS 2000
/* About fifteen thousand rows. */
#define CHECKS_IN_SHORT_WALK 75
/* A lookup is the bits of a group of words. Without words, it is by the filter's category. */
#define NO_LOOKUP 0
#define BY_CATEGORY 1

typedef struct {
  TolarStore *store;
  const TolarFilter *filter;
  guint limit;
  GCancellable *cancellable;
  const TolarSearchTerms *terms;
  int checks_left; /* 0 for no end */
} Search;

void
tolar_sql_thousandths (sqlite3_context *context, int n_arguments, sqlite3_value **arguments)
{
  int decimals = tolar_currency_get_decimals ((const char *) sqlite3_value_text (arguments[0]));
  gint64 amount = ABS (sqlite3_value_int64 (arguments[1]));

  for (; decimals < TOLAR_FILTER_DECIMALS; decimals++)
    amount = amount > G_MAXINT64 / 10 ? G_MAXINT64 : amount * 10;
  sqlite3_result_int64 (context, amount);
}

void
tolar_sql_sort_key (sqlite3_context *context, int n_arguments, sqlite3_value **arguments)
{
  const char *text = (const char *) sqlite3_value_text (arguments[0]);
  const char *locale = setlocale (LC_COLLATE, NULL);

  if (text == NULL || !g_utf8_validate (text, -1, NULL))
    return;
  /* The C locale has no alphabet: it would put "Čedok" and "alza" after "Zoo". */
  if (g_str_equal (locale, "C") || g_str_has_prefix (locale, "C."))
    sqlite3_result_text (context, tolar_text_fold (text), -1, g_free);
  else
    sqlite3_result_text (context, g_utf8_collate_key (text, -1), -1, g_free);
}

/* The bits of the words that have the same meanings as the one with @bit. */
static guint64
find_group (const TolarSearchTerms *terms, guint64 bit)
{
  guint64 group = G_MAXUINT64 >> (TOLAR_SEARCH_MAX_WORDS - g_strv_length (terms->words));

  for (guint i = 0; i < terms->meanings->len; i++) {
    guint64 words = g_array_index (terms->meanings, TolarMeaning, i).words;

    group &= words & bit ? words : ~words;
  }
  return group;
}

static void
add_lookup (TolarSearchSql *sql, const Search *search, guint64 lookup)
{
  if (search->terms->words[0] == NULL)
    tolar_search_sql_add_category_lookup (sql, &search->filter->category_id, 1);
  else
    tolar_search_sql_add_lookup (sql, search->terms, lookup);
}

/* Up to @limit, which it also gives if it fails. */
static int
count_matches (const Search *search, guint64 lookup, int limit)
{
  g_autoptr (TolarSearchSql) sql = tolar_search_sql_new ();

  tolar_search_sql_add (sql, "SELECT count(*) FROM (", "");
  add_lookup (sql, search, lookup);
  tolar_search_sql_add (sql, " LIMIT ?)", "i", limit);

  g_autoptr (TolarQuery) query = tolar_search_sql_start (sql, search->store);
  return tolar_query_next (query) ? tolar_query_int (query) : limit;
}

/* The group of words with the fewest matches, if they are fewer than @limit. */
static guint64
choose_lookup (const Search *search, int limit)
{
  guint64 best = NO_LOOKUP, counted = 0;

  for (guint i = 0; search->terms->words[i] && limit > 0; i++) {
    guint64 group = find_group (search->terms, G_GUINT64_CONSTANT (1) << i);
    int count = counted & group ? limit : count_matches (search, group, limit);

    counted |= group;
    if (count < limit) {
      best = group;
      limit = count;
    }
  }
  return best;
}

/* Ties stand as they do by date, so that reversing turns the whole list round. */
static void
add_order (TolarSearchSql *sql, const TolarFilter *filter)
{
  static const char *const keys[] = {
    [TOLAR_SORT_AMOUNT] = "sign(amount) * thousandths(currency, amount)",
    [TOLAR_SORT_NAME] = "sort_key(coalesce(merchant, counterparty_name, message, "
                        "counterparty_account, description))",
  };
  gboolean is_reversed = filter->is_reversed;

  tolar_search_sql_add (sql, " ORDER BY ", "");
  if (filter->sort != TOLAR_SORT_DATE) {
    tolar_search_sql_add (sql, keys[filter->sort], "");
    tolar_search_sql_add (sql, is_reversed ? " DESC NULLS FIRST, " : " NULLS LAST, ", "");
  }
  tolar_search_sql_add (sql, is_reversed ? "date, id + shift" : "date DESC, id + shift DESC", "");
}

/* Only the part in the filter's category counts in the totals. */
static void
add_amount (TolarSearchSql *sql, const TolarFilter *filter)
{
  if (!filter->has_category) {
    tolar_search_sql_add (sql, "amount", "");
    return;
  }
  tolar_search_sql_add (sql, "iif(category_id = ?, amount, 0) + ", "l", filter->category_id);
  tolar_search_sql_add (sql, "(SELECT coalesce(sum(p.amount * ((p.category_id = ?) - ", "l",
                        filter->category_id);
  tolar_search_sql_add (
      sql, "(transactions.category_id = ?))), 0) FROM parts p WHERE transaction_id = id)", "l",
      filter->category_id);
}

static TolarQuery *
start_query (const Search *search, guint64 lookup)
{
  g_autoptr (TolarSearchSql) sql = tolar_search_sql_new ();

  tolar_search_sql_add (sql, "SELECT id, currency, ", "");
  add_amount (sql, search->filter);
  tolar_search_sql_add (sql, " FROM transactions ", "");
  if (lookup != NO_LOOKUP) {
    tolar_search_sql_add (sql, "NOT INDEXED WHERE id IN (", "");
    add_lookup (sql, search, lookup);
    tolar_search_sql_add (sql, ") AND ", "");
  } else {
    tolar_search_sql_add (sql, "WHERE ", "");
  }
  tolar_search_sql_add_conditions (sql, search->filter, search->terms);
  add_order (sql, search->filter);
  tolar_search_sql_add (sql, " LIMIT ?", "l", search->limit ? (gint64) search->limit : -1);
  return tolar_search_sql_start (sql, search->store);
}

static TolarSelection *
run_query (const Search *search, guint64 lookup, GError **error)
{
  g_autoptr (TolarSelection) selection = tolar_selection_new ();
  g_autoptr (TolarQuery) query = start_query (search, lookup);

  while (tolar_query_next (query)) {
    gint64 id = tolar_query_int64 (query);

    if (!tolar_selection_add (selection, id, tolar_query_money (query, tolar_query_text (query)),
                              error))
      return NULL;
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&selection) : NULL;
}

static gboolean
has_rare_category (const Search *search)
{
  return search->filter->has_category && search->filter->category_id != TOLAR_CATEGORY_NONE &&
         count_matches (search, BY_CATEGORY, FEW) < FEW;
}

static TolarSelection *
run_search (Search *search, GError **error)
{
  if (search->terms->words[0] == NULL)
    return run_query (search, has_rare_category (search) ? BY_CATEGORY : NO_LOOKUP, error);
  if (search->limit > 0 && search->filter->sort == TOLAR_SORT_DATE) {
    guint64 lookup = choose_lookup (search, FEW);
    if (lookup != NO_LOOKUP)
      return run_query (search, lookup, error);

    /* The matches may all be at the far end. */
    search->checks_left = CHECKS_IN_SHORT_WALK;
    TolarSelection *first = run_query (search, NO_LOOKUP, NULL);
    search->checks_left = 0;
    if (first != NULL)
      return first;
  }
  return run_query (search, choose_lookup (search, MANY), error);
}

static int
should_stop (void *data)
{
  Search *search = data;

  return g_cancellable_is_cancelled (search->cancellable) ||
         (search->checks_left > 0 && --search->checks_left == 0);
}

/* Just today, if nothing is stored. */
static TolarDateRange
get_history (TolarStore *store)
{
  g_autoptr (TolarQuery) query = tolar_query_new (store,
                                                  "SELECT (SELECT min(date) FROM transactions), "
                                                  "(SELECT max(date) FROM transactions)",
                                                  "");
  TolarDate first = tolar_query_next (query) ? tolar_query_int (query) : TOLAR_DATE_NONE;

  if (first == TOLAR_DATE_NONE)
    return (TolarDateRange){ tolar_date_today (), tolar_date_today () };
  return (TolarDateRange){ first, tolar_query_int (query) };
}

TolarSelection *
tolar_store_select (TolarStore *store, const TolarFilter *filter, guint limit,
                    GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (store != NULL && filter != NULL, NULL);

  g_autoptr (GPtrArray) categories = tolar_store_list_categories (store, error);
  if (categories == NULL)
    return NULL;

  g_autoptr (TolarSearchTerms) terms =
      tolar_search_terms_parse (filter->search, categories, get_history (store));
  Search search = { store, filter, limit, cancellable, terms };

  sqlite3_progress_handler (store->db, STEPS_BETWEEN_CHECKS, should_stop, &search);
  TolarSelection *selection = run_search (&search, error);
  sqlite3_progress_handler (store->db, 0, NULL, NULL);
  return selection;
}
