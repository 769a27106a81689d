#pragma once

/* Private to store/. */

#include <sqlite3.h>

#include "core/error.h"
#include "core/values/date.h"
#include "core/values/money.h"
#include "core/values/symbols.h"

typedef struct TolarStore {
  sqlite3 *db;
  char *path;
  GHashTable *statements;      /* idle prepared statements by their text */
  gboolean has_unindexed;      /* the open unit has added transactions */
  TolarDateRange changed_days; /* see tolar_store_take_changed_days() */
} TolarStore;

static inline void
tolar_sql_note_changed_day (TolarStore *store, TolarDate day)
{
  if (store->changed_days.to == TOLAR_DATE_NONE || day < store->changed_days.from)
    store->changed_days.from = day;
  store->changed_days.to = MAX (store->changed_days.to, day);
}

/* A running statement. Its first failure sticks, and tolar_query_finish() reports it. */
typedef struct TolarQuery TolarQuery;

/* @types has a letter for each parameter: i int, l gint64, t text or NULL, s the same but not
 * copied, and m TolarMoney, of which the minor units are bound, or NULL if it is unset. */
TolarQuery *tolar_query_new (TolarStore *store, const char *sql, const char *types, ...);

/* Binds further parameters, after those bound so far. */
void tolar_query_bind (TolarQuery *query, const char *types, ...);
gboolean tolar_query_next (TolarQuery *query);
gboolean tolar_query_finish (TolarQuery *query, GError **error);
void tolar_query_free (TolarQuery *query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarQuery, tolar_query_free)

/* Each reads the next column of the current row. */
gint64 tolar_query_int64 (TolarQuery *query);
int tolar_query_int (TolarQuery *query);
const char *tolar_query_text (TolarQuery *query);
char *tolar_query_dup (TolarQuery *query);
TolarMoney tolar_query_money (TolarQuery *query, const char *currency);

/* Reads three columns: VS, KS and SS. */
TolarSymbols tolar_query_symbols (TolarQuery *query);

/* Reads a number that must be below @count; any other means a damaged file. */
int tolar_query_enum (TolarQuery *query, int count);

typedef gpointer (*TolarRowReader) (TolarQuery *query);

/* Reads every row into a new array, and frees @query. */
GPtrArray *tolar_query_collect (TolarQuery *query, TolarRowReader read_row, GDestroyNotify free_row,
                                GError **error);

/* Reads the first column of every row into a new array of gint64, and frees @query. */
GArray *tolar_query_collect_ids (TolarQuery *query, GError **error);

/* Runs a statement that returns no rows. */
gboolean tolar_sql_run (TolarStore *store, GError **error, const char *sql, const char *types, ...);

/* Binds the parameters for element @index of @items. */
typedef void (*TolarRowBinder) (TolarQuery *query, GPtrArray *items, guint index,
                                gconstpointer data);

/* Inserts a row for each of @items, in order. @head ends before VALUES, and @places is one row in
 * its parentheses. */
gboolean tolar_sql_insert_all (TolarStore *store, const char *head, const char *places,
                               GPtrArray *items, TolarRowBinder bind_row, gconstpointer data,
                               GError **error);

/* Runs several statements that have no parameters. */
gboolean tolar_sql_script (TolarStore *store, const char *sql, GError **error);

/* Turns an SQLite result into @error. Returns FALSE. */
gboolean tolar_sql_fail (TolarStore *store, int result, GError **error);

/* The SQL function thousandths(currency, amount): an amount without its sign, as filters count it.
 */
void tolar_sql_thousandths (sqlite3_context *context, int n_arguments, sqlite3_value **arguments);

/* The SQL function sort_key(text): a text whose bytes sort in the order of the user's alphabet. */
void tolar_sql_sort_key (sqlite3_context *context, int n_arguments, sqlite3_value **arguments);

/* As tolar_transaction_get_payee(). */
#define TOLAR_SQL_PAYEE "coalesce(merchant, counterparty_name, counterparty_account)"
