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
  TOLAR_CATEGORY_GROCERIES = 6,
  TOLAR_CATEGORY_EATING_OUT = 7,
  TOLAR_CATEGORY_HOUSING = 8,
  TOLAR_CATEGORY_ENERGY = 9,
  TOLAR_CATEGORY_PHONE = 10,
  TOLAR_CATEGORY_TRANSPORT = 11,
  TOLAR_CATEGORY_HEALTH = 12,
  TOLAR_CATEGORY_INSURANCE = 13,
  TOLAR_CATEGORY_SHOPPING = 14,
  TOLAR_CATEGORY_SUBSCRIPTIONS = 15,
  TOLAR_CATEGORY_LEISURE = 16,
  TOLAR_CATEGORY_TRAVEL = 17,
  TOLAR_CATEGORY_EDUCATION = 18,
  TOLAR_CATEGORY_GIFTS = 19,
  TOLAR_CATEGORY_WAGES = 20,
  TOLAR_CATEGORY_BUSINESS = 21,
  TOLAR_LAST_BUILT_IN_CATEGORY = TOLAR_CATEGORY_BUSINESS,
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

/* The name in JSON and on the command line, and the translated one for people. */
const char *tolar_nature_get_id (TolarNature nature);
const char *tolar_nature_get_label (TolarNature nature);
gboolean tolar_nature_parse (const char *id, TolarNature *out_nature, GError **error);
/* What a built-in category starts with. Any other is automatic. */
TolarNature tolar_category_get_first_nature (gint64 id);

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
/* By its name, in English or Czech if it is one of ours, whatever the case and diacritics. An
 * element of @categories. */
TolarCategory *tolar_categories_find (GPtrArray *categories, const char *name, GError **error);

/* The English name that a built-in category starts with, and the id for such a name, or none. */
const char *tolar_category_get_first_name (gint64 id);
gint64 tolar_category_find_built_in (const char *name);
/* The Czech for a built-in category's English name and the reverse, in every locale; else @name. */
const char *tolar_category_get_other_name (const char *name);

/* A rule that a new database starts with. It stands for the lexicon's phrases that begin with its
 * words: deleting it turns them off. */
typedef struct {
  const char *words; /* not terminated */
  gsize length;
  gint64 category_id;
} TolarStarterRule;

/* The caller frees the array. */
GArray *tolar_list_starter_rules (void);
