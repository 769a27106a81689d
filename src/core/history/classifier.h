#pragma once

#include "core/history/lessons.h"
#include "core/history/refund.h"
#include "core/history/rule.h"

/* Gives transactions their merchant and their category, and tells which are refunds. */
typedef struct TolarClassifier TolarClassifier;

/* Keeps references to the arrays of TolarCategories and TolarRules. @accounts are the user's. */
TolarClassifier *tolar_classifier_new (GPtrArray *categories, GPtrArray *rules,
                                       GPtrArray *accounts);
void tolar_classifier_free (TolarClassifier *classifier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarClassifier, tolar_classifier_free)

/* @chosen has a category that the user chose. */
void tolar_classifier_learn (TolarClassifier *classifier, const TolarTransaction *chosen);
/* See tolar_lessons_list_subjects(). */
void tolar_classifier_list_subjects (TolarClassifier *classifier, const TolarTransaction *chosen,
                                     GHashTable *subjects);
/* Replaces the TolarRefunds that it knows, and keeps a reference to them. They are sorted by id. */
void tolar_classifier_set_refunds (TolarClassifier *classifier, GArray *refunds);

/* From the strongest. */
typedef enum {
  TOLAR_REASON_CHOSEN,
  TOLAR_REASON_OWN_ACCOUNT,
  TOLAR_REASON_ORIGINAL,
  TOLAR_REASON_RULE,
  TOLAR_REASON_TRANSFER_WORDS,
  TOLAR_REASON_LESSON,
  TOLAR_REASON_KNOWLEDGE,
  TOLAR_REASON_NONE,
} TolarReason;

/* Valid as long as its classifier. */
typedef struct {
  gint64 category_id;
  gboolean is_refund;
  TolarReason reason;
  const TolarRefund *refund; /* NULL unless its original is known */
  const TolarRule *rule;
  TolarLesson lesson;
  TolarKnown finding;
} TolarVerdict;

TolarVerdict tolar_judge (TolarClassifier *classifier, const TolarTransaction *transaction);

/* Applies the verdict, which leaves a category that the user chose. Returns TRUE if anything
 * changed. */
gboolean tolar_classify (TolarClassifier *classifier, TolarTransaction *transaction);

/* Changes when this Tolar would classify otherwise than another. */
gint64 tolar_classifier_get_stamp (void);
