#pragma once

#include "core/values/money.h"

/* The ids of the categories that a new database starts with. They are stored: never renumber them.
 */
enum {
  TOLAR_CATEGORY_NONE = 0,
  TOLAR_CATEGORY_TRANSFER = 1, /* neither income nor spending; cannot be deleted */
  TOLAR_CATEGORY_FEES = 2,
  TOLAR_CATEGORY_INTEREST = 3,
  TOLAR_CATEGORY_CASH = 4,
  TOLAR_CATEGORY_TAXES = 5,
};

typedef struct {
  gint64 id;
  char *name;        /* in English for one of ours, until the user renames it */
  TolarMoney budget; /* a monthly limit, or unset */
} TolarCategory;

void tolar_category_free (TolarCategory *category);
/* An element of @categories, or NULL. */
TolarCategory *tolar_categories_get (GPtrArray *categories, gint64 id);
/* A category's name in the user's language. A NULL @name is the lack of one. */
const char *tolar_category_translate (const char *name);
const char *tolar_categories_get_label (GPtrArray *categories, gint64 id);

/* Gives its category to transactions whose party, or else text, holds its words. */
typedef struct {
  gint64 id;
  char *words; /* see tolar_text_to_words() */
  gint64 category_id;
  gboolean is_own; /* the user made it, so it outranks ours */
} TolarRule;

void tolar_rule_free (TolarRule *rule);

typedef struct {
  const char *name;
  const char *rules; /* each rule's words, parted by commas */
} TolarStarterCategory;

/* In the order of their ids from 1, then one with a NULL name. */
const TolarStarterCategory *tolar_starter_categories (void);
