#pragma once

/* A regular expression for whole words at the start of a search's text. */

#include <glib.h>

/* Keep it in a static variable: it is compiled once, at its first use. */
typedef struct {
  const char *source;
  GRegex *regex;
} TolarSearchPattern;

/* NULL unless @text starts with it. A comma or a full stop may follow, as in a pasted sentence. */
GMatchInfo *tolar_search_pattern_match (TolarSearchPattern *pattern, const char *text);

gsize tolar_search_match_get_length (const GMatchInfo *match);
gboolean tolar_search_match_has (const GMatchInfo *match, const char *group);
/* NULL if the group took no part. The caller frees it. */
char *tolar_search_match_dup (const GMatchInfo *match, const char *group);
/* The group's digits, without what parts them; -1 if it took no part. */
gint64 tolar_search_match_get_number (const GMatchInfo *match, const char *group);
