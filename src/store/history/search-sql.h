#pragma once

/* The SQL of a search. Private to store/. */

#include "core/history/filter.h"
#include "core/history/search-terms.h"
#include "store/sql.h"

/* A statement being written. No value is part of its text, so few texts fill the store's cache. */
typedef struct TolarSearchSql TolarSearchSql;

TolarSearchSql *tolar_search_sql_new (void);
void tolar_search_sql_free (TolarSearchSql *sql);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarSearchSql, tolar_search_sql_free)

/* Appends @text, with a value for each of its question marks. @types are i, l and t, as in
 * tolar_query_new(). */
void tolar_search_sql_add (TolarSearchSql *sql, const char *text, const char *types, ...);

/* Appends a query that uses indexes for the ids that may fit the words with the bits in @group.
 * These words must have the same meanings. */
void tolar_search_sql_add_lookup (TolarSearchSql *sql, const TolarSearchTerms *terms,
                                  guint64 group);
/* The same for categories, other than the lack of one. */
void tolar_search_sql_add_category_lookup (TolarSearchSql *sql, const gint64 *ids, guint n_ids);
/* Appends the conditions of a WHERE. */
void tolar_search_sql_add_conditions (TolarSearchSql *sql, const TolarFilter *filter,
                                      const TolarSearchTerms *terms);

TolarQuery *tolar_search_sql_start (const TolarSearchSql *sql, TolarStore *store);
