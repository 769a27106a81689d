#pragma once

#include "core/history/account.h"
#include "core/history/filter.h"

/* Gives its category to the transactions that pass all of its tests. Zero or NULL is no test. */
typedef struct {
  gint64 id;
  gint64 category_id;
  gboolean is_own; /* the user made it; for the others see TolarStarterRule */
  char *words;     /* see tolar_text_to_words(); runs may be parted by TOLAR_WORDS_APART */
  TolarDirection direction;
  gint64 account_id;
  char *counterparty_account; /* see tolar_account_number_normalize() */
  TolarSymbols symbols;
  gint64 min, max; /* as in TolarFilter */
} TolarRule;

void tolar_rule_free (TolarRule *rule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarRule, tolar_rule_free)

/* A rule as the user types it. NULL or "" is no test. */
typedef struct {
  const char *words;
  TolarDirection direction;
  gint64 account_id;
  const char *counterparty_account;
  const char *vs, *ks, *ss;
  const char *min, *max;
} TolarRuleForm;

/* Both fail for a rule that would match nearly everything, whatever the history. The result has no
 * category yet. The second catches the transaction and its like. */
TolarRule *tolar_rule_parse (const TolarRuleForm *form, GError **error);
TolarRule *tolar_rule_new_like (const TolarTransaction *transaction, GError **error);

/* Its words and other tests, for people. The caller frees it. */
char *tolar_rule_describe (const TolarRule *rule, GPtrArray *accounts);
/* Only the other tests; NULL if there are none. */
char *tolar_rule_describe_tests (const TolarRule *rule, GPtrArray *accounts);
/* A rule's min or max as "1500.00"; NULL for none. The caller frees it. */
char *tolar_rule_limit_to_string (gint64 thousandths);
