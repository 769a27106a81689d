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

/* How a category's money counts. The values are stored: never renumber them. */
typedef enum {
  TOLAR_NATURE_AUTOMATIC = 0, /* spending while more has left than come, else mixed */
  TOLAR_NATURE_SPENDING = 1,  /* what comes in lowers the spending */
  TOLAR_NATURE_INCOME = 2,    /* what leaves lowers the income */
  TOLAR_NATURE_MIXED = 3,     /* what comes in is income, and what leaves is spending */
  TOLAR_NATURE_NEITHER = 4,   /* like own transfers */
  TOLAR_N_NATURES
} TolarNature;

typedef struct {
  gint64 id;
  TolarNature nature;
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
