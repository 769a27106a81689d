#pragma once

#include "banks/session.h"

/* A list that comes in pages with pageNumber, pageCount and nextPage, counted from 0. */
typedef struct {
  const char *member; /* the array in each page */
  int size;           /* the page size to ask for */
  /* Returns NULL with no error if the bank says that there is no such page. */
  JsonNode *(*fetch) (TolarSession *session, gconstpointer request, int page, int size,
                      GError **error);
  gconstpointer request;
} TolarPagedList;

/* One entry of the list. */
typedef struct {
  JsonNode *node;
  char *raw; /* as JSON */
} TolarEntry;

/* Turns an entry into a value, or fails. */
typedef gpointer (*TolarEntryReader) (TolarEntry *entry, GError **error);

/* Adds what @read makes of each entry to @values, as often as the bank has it, even if the list
 * shifts between two pages. On failure they hold the pages that came. */
gboolean tolar_pages_read (TolarSession *session, const TolarPagedList *list, TolarEntryReader read,
                           GPtrArray *values, GError **error);
