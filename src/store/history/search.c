#include "store/history/search.h"

#include <string.h>

#include "core/history/category.h"
#include "core/values/text.h"
#include "store/sql.h"

/* There are two ways to the rows: walking the date index, which gives the first ones at once if
 * they are many, and sorting all that the text index finds. The second is quick up to FEW matches,
 * and beats a walk through everything up to MANY. */
#define FEW 2000
#define MANY 50000
#define TRIGRAM_LENGTH 3
#define MAX_WORDS 64
#define STEPS_BETWEEN_CHECKS 2000
/* About fifteen thousand rows. */
#define CHECKS_IN_SHORT_WALK 75

#define BY_TRIGRAMS "SELECT rowid FROM search WHERE search MATCH ?1"
#define BY_SHORT_WORD                                                                              \
  "SELECT doc FROM search_terms WHERE term >= ?1 AND term <= ?1 || char(1114111)"

typedef struct {
  TolarStore *store;
  const TolarFilter *filter;
  guint limit;
  GCancellable *cancellable;
  GStrv words;
  const char *lookup; /* gives the ids that may match */
  const char *key;    /* its parameter; NULL without words */
  int checks_left;    /* 0 for no end */
} Search;

static GStrv
split_words (const char *search)
{
  g_autofree char *folded = tolar_text_fold (search ? search : "");
  g_autofree char *clean = tolar_text_clean (folded);

  return g_strsplit (clean ? clean : "", " ", MAX_WORDS);
}

/* The words' trigrams, quoted for MATCH; NULL if there are none. The index knows no positions, so
 * what it finds is checked against the text. */
static char *
build_match (GStrv words)
{
  GString *match = g_string_new (NULL);

  for (; *words; words++) {
    glong last = g_utf8_strlen (*words, -1) - TRIGRAM_LENGTH;

    /* Trigrams that overlap by two letters tell little more than one of them. */
    for (glong i = 0; last >= 0 && i <= last + 1; i += 2) {
      g_autofree char *letters =
          g_utf8_substring (*words, MIN (i, last), MIN (i, last) + TRIGRAM_LENGTH);
      g_autoptr (GString) trigram = g_string_new (letters);

      g_string_replace (trigram, "\"", "\"\"", 0);
      g_string_append_printf (match, "\"%s\" ", trigram->str);
    }
  }
  return g_string_free (match, match->len == 0);
}

static gboolean
has_fewer_matches (const Search *search, int count)
{
  g_autofree char *sql = g_strdup_printf ("SELECT count(*) FROM (%s LIMIT ?2)", search->lookup);
  g_autoptr (TolarQuery) query = tolar_query_new (search->store, sql, "ti", search->key, count);

  return tolar_query_next (query) && tolar_query_int (query) < count;
}

/* The parameters are numbered, so that a condition left out does not shift the others. */
static char *
build_sql (const TolarFilter *filter, guint n_words, const char *lookup)
{
  GString *sql = g_string_new ("SELECT id, currency, amount FROM transactions ");

  if (lookup != NULL)
    g_string_append_printf (sql, "NOT INDEXED WHERE id IN (%s) AND ", lookup);
  else
    g_string_append (sql, "WHERE ");
  g_string_append (sql, filter->has_status ? "status = ?2" : "status != ?2");
  if (filter->account_id != 0)
    g_string_append (sql, " AND account_id = ?3");
  if (filter->from != TOLAR_DATE_NONE)
    g_string_append (sql, " AND date >= ?4");
  if (filter->to != TOLAR_DATE_NONE)
    g_string_append (sql, " AND date <= ?5");
  if (filter->has_kind)
    g_string_append (sql, " AND kind = ?6");
  if (filter->direction != TOLAR_DIRECTION_ANY)
    g_string_append (sql, filter->direction == TOLAR_DIRECTION_IN ? " AND amount > 0"
                                                                  : " AND amount < 0");
  if (filter->has_min)
    g_string_append (sql, " AND thousandths(currency, amount) >= ?7");
  if (filter->has_max)
    g_string_append (sql, " AND thousandths(currency, amount) <= ?8");
  if (filter->has_category)
    g_string_append (sql, " AND category_id = ?9");
  if (filter->skips_transfers)
    g_string_append_printf (sql, " AND category_id != %d", TOLAR_CATEGORY_TRANSFER);
  if (filter->payee != NULL)
    g_string_append (sql, " AND " TOLAR_SQL_PAYEE " = ?10");
  for (guint i = 0; i < n_words; i++)
    g_string_append_printf (sql, " AND instr(search_text, ?%u)", 12 + i);
  g_string_append (sql, " ORDER BY date DESC, id + shift DESC LIMIT ?11");
  return g_string_free (sql, FALSE);
}

void
tolar_sql_thousandths (sqlite3_context *context, int n_arguments, sqlite3_value **arguments)
{
  int decimals = tolar_currency_get_decimals ((const char *) sqlite3_value_text (arguments[0]));
  gint64 amount = ABS (sqlite3_value_int64 (arguments[1]));

  for (; decimals < TOLAR_FILTER_DECIMALS; decimals++)
    amount = amount > G_MAXINT64 / 10 ? G_MAXINT64 : amount * 10;
  sqlite3_result_int64 (context, amount);
}

static int
should_stop (void *data)
{
  Search *search = data;

  return g_cancellable_is_cancelled (search->cancellable) ||
         (search->checks_left > 0 && --search->checks_left == 0);
}

static TolarSelection *
run_query (Search *search, const char *lookup, GError **error)
{
  const TolarFilter *filter = search->filter;
  g_autofree char *sql = build_sql (filter, g_strv_length (search->words), lookup);
  g_autoptr (TolarSelection) selection = tolar_selection_new ();
  g_autoptr (TolarQuery) query = tolar_query_new (
      search->store, sql, "tiliiillltl", search->key,
      filter->has_status ? filter->status : TOLAR_STATUS_WITHDRAWN, filter->account_id,
      filter->from, filter->to, filter->kind, filter->min, filter->max, filter->category_id,
      filter->payee, search->limit ? (gint64) search->limit : -1);

  for (GStrv word = search->words; *word; word++)
    tolar_query_bind (query, "t", *word);
  while (tolar_query_next (query)) {
    gint64 id = tolar_query_int64 (query);

    if (!tolar_selection_add (selection, id, tolar_query_money (query, tolar_query_text (query)),
                              error))
      return NULL;
  }
  return tolar_query_finish (query, error) ? g_steal_pointer (&selection) : NULL;
}

static TolarSelection *
run_search (Search *search, GError **error)
{
  if (search->key == NULL)
    return run_query (search, NULL, error);
  if (search->limit > 0) {
    if (has_fewer_matches (search, FEW))
      return run_query (search, search->lookup, error);

    /* The matches may all be old. */
    search->checks_left = CHECKS_IN_SHORT_WALK;
    TolarSelection *first = run_query (search, NULL, NULL);
    search->checks_left = 0;
    if (first != NULL)
      return first;
  }
  return run_query (search, has_fewer_matches (search, MANY) ? search->lookup : NULL, error);
}

TolarSelection *
tolar_store_select (TolarStore *store, const TolarFilter *filter, guint limit,
                    GCancellable *cancellable, GError **error)
{
  g_auto (GStrv) words = split_words (filter->search);
  g_autofree char *match = build_match (words);
  Search search = { store,
                    filter,
                    limit,
                    cancellable,
                    words,
                    match ? BY_TRIGRAMS : BY_SHORT_WORD,
                    match ? match : words[0] };

  sqlite3_progress_handler (store->db, STEPS_BETWEEN_CHECKS, should_stop, &search);
  TolarSelection *selection = run_search (&search, error);
  sqlite3_progress_handler (store->db, 0, NULL, NULL);
  return selection;
}
