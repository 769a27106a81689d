#pragma once

#include "core/history/transaction.h"

/* Gives transactions their merchant and their category. */
typedef struct TolarClassifier TolarClassifier;

/* Keeps references to the arrays of TolarCategories and TolarRules. @accounts are the user's. */
TolarClassifier *tolar_classifier_new (GPtrArray *categories, GPtrArray *rules,
                                       GPtrArray *accounts);
void tolar_classifier_free (TolarClassifier *classifier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarClassifier, tolar_classifier_free)

/* Leaves a category that the user chose. Returns TRUE if anything changed. */
gboolean tolar_classify (TolarClassifier *classifier, TolarTransaction *transaction);

/* The words of a rule that would catch the transaction and its like, or NULL. The caller frees
 * them. */
char *tolar_transaction_dup_rule_words (const TolarTransaction *transaction);
