#pragma once

#include "net/json.h"

/* One entry of a list. */
typedef struct {
  JsonNode *node;
  char *raw; /* as JSON */
} TolarEntry;

/* What a list's entries are, and become. @read may run in any thread. */
typedef struct {
  const char *member; /* the array in each page */
  gpointer (*read) (TolarEntry *entry, GError **error);
  GDestroyNotify free;
} TolarEntryKind;

/* An entry that has been read. */
typedef struct {
  char *raw;
  gpointer value;
  GDestroyNotify free;
} TolarPageItem;

/* One page of a list, with pageNumber, pageCount and nextPage counted from 0. */
typedef struct {
  /* Set by who fetches it. With neither a body nor an error, the bank has no such page. */
  GBytes *body;
  char *request_id;
  GError *error;

  const TolarEntryKind *kind;
  GPtrArray *items;
  int number, count, next; /* -1 where the page does not say */
} TolarPage;

TolarPage *tolar_page_new (const TolarEntryKind *kind);
void tolar_page_free (TolarPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarPage, tolar_page_free)

/* Fills in the items and numbers from the body, or sets the error. A GThreadFunc. */
gpointer tolar_page_read (gpointer data);

/* An array that owns its TolarPageItems. */
GPtrArray *tolar_page_item_array_new (void);
