#pragma once

/* What follows from the categories that the user chose, in whatever order they are added. */

#include "core/history/knowledge.h"

typedef struct TolarLessons TolarLessons;

typedef enum {
  TOLAR_LESSON_NONE,
  TOLAR_LESSON_PURPOSE, /* the same other account and message */
  TOLAR_LESSON_ACCOUNT,
  TOLAR_LESSON_PAYEE,
  TOLAR_LESSON_WORD,
} TolarLessonKind;

typedef struct {
  TolarLessonKind kind;
  const char *subject; /* the account, payee or word; the lessons own it */
  gint64 category_id;
  guint n_choices;
} TolarLesson;

TolarLessons *tolar_lessons_new (void);
void tolar_lessons_free (TolarLessons *lessons);

/* @finding is the transaction's: a correction holds only where Tolar would make the same mistake.
 */
void tolar_lessons_add (TolarLessons *lessons, const TolarTransaction *chosen,
                        const TolarKnown *finding);
TolarLesson tolar_lessons_find (TolarLessons *lessons, const TolarTransaction *transaction,
                                const TolarKnown *finding);

/* Adds to the set @subjects copies of those that @chosen is a lesson about. Each transaction that
 * such a lesson applies to has the words of its subject in its texts. */
void tolar_lessons_list_subjects (TolarLessons *lessons, const TolarTransaction *chosen,
                                  const TolarKnown *finding, GHashTable *subjects);
