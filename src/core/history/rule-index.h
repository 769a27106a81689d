#pragma once

#include "core/history/rule.h"

/* Finds the best of many rules at once. */
typedef struct TolarRuleIndex TolarRuleIndex;

/* Takes in the user's own among @rules, which must outlive it. */
TolarRuleIndex *tolar_rule_index_new (GPtrArray *rules);
void tolar_rule_index_free (TolarRuleIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarRuleIndex, tolar_rule_index_free)

/* The rule with the most telling tests; then the one whose words are in the party rather than the
 * message; then the longest. NULL if none matches. */
const TolarRule *tolar_rule_index_match (TolarRuleIndex *index,
                                         const TolarTransaction *transaction);

/* Fails if it matches nearly all of @transactions, and those have many payees. */
gboolean tolar_rule_check_reach (const TolarRule *rule, GPtrArray *transactions, GError **error);
