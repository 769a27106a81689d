#pragma once

#include "banks/page.h"
#include "banks/session.h"

/* A list that comes in pages. */
typedef struct {
  TolarEntryKind kind;
  int size; /* the page size to ask for */
  void (*fetch) (TolarSession *session, gconstpointer request, int number, int size,
                 TolarPage *page);
  gconstpointer request;
  const char *advice; /* for when the pages do not advance; may be NULL */
} TolarPagedList;

/* Adds each entry's value to @values, as often as the bank has it, even if the list shifts between
 * two pages. On failure they hold the pages that came. */
gboolean tolar_pages_read (TolarSession *session, const TolarPagedList *list, GPtrArray *values,
                           GError **error);
