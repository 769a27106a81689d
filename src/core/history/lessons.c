#include "core/history/lessons.h"

#include <string.h>

#include "core/history/category.h"
#include "core/history/merchant.h"
#include "core/values/text.h"

#define SHORTEST_WORD 4
#define MEANINGLESS                                                                                \
  (TOLAR_PHRASE_BEFORE_NAME | TOLAR_PHRASE_AFTER_NAME | TOLAR_PHRASE_MONTH | TOLAR_PHRASE_COMMON)

typedef struct {
  gint64 category_id;
  guint count;
  TolarDate since;
} Vote;

/* The choices about one subject. */
typedef struct {
  char *subject;
  GArray *votes;
  guint n_choices;
  char *first_payee;
  gboolean has_many_payees;
} Tally;

struct TolarLessons {
  GHashTable *tallies; /* by key; see visit() */
};

/* Goes through the subjects of one transaction, from the narrowest, until one gives TRUE. */
typedef struct Visitor Visitor;

struct Visitor {
  gboolean (*func) (Visitor *visitor, TolarLessonKind kind, const char *subject);
  TolarLessons *lessons;
  const TolarTransaction *item;
  gpointer data;
  gint64 known_id;
  GString *key;
  const char *payee;
};

static void
free_tally (gpointer data)
{
  Tally *tally = data;

  g_free (tally->subject);
  g_array_unref (tally->votes);
  g_free (tally->first_payee);
  g_free (tally);
}

TolarLessons *
tolar_lessons_new (void)
{
  TolarLessons *lessons = g_new0 (TolarLessons, 1);

  lessons->tallies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_tally);
  return lessons;
}

void
tolar_lessons_free (TolarLessons *lessons)
{
  g_hash_table_unref (lessons->tallies);
  g_free (lessons);
}

/* A key is the direction, the category that Tolar would give, the kind and the subject. */
static gboolean
visit (Visitor *visitor, TolarLessonKind kind, const char *subject, const char *detail)
{
  if (subject == NULL)
    return FALSE;
  g_string_append_c (g_string_truncate (visitor->key, 2), (char) ('0' + kind));
  g_string_append (g_string_append (visitor->key, subject), detail);
  return visitor->func (visitor, kind, subject);
}

static gboolean
has_person (const char *words)
{
  for (const char *word = words; *word; word = tolar_lexicon_next_word (word))
    if (tolar_lexicon_match (word, TOLAR_PHRASE_PERSON, NULL))
      return TRUE;
  return FALSE;
}

static gboolean
visit_words (Visitor *visitor, const char *words)
{
  for (const char *word = words; word && *word; word = tolar_lexicon_next_word (word)) {
    gsize length = strcspn (word, " ");

    if (length < SHORTEST_WORD ||
        tolar_lexicon_match (word, MEANINGLESS | TOLAR_PHRASE_PERSON, NULL))
      continue;

    g_autofree char *one = g_strndup (word, length);
    if (visit (visitor, TOLAR_LESSON_WORD, one, ""))
      return TRUE;
  }
  return FALSE;
}

static void
visit_subjects (Visitor *visitor, const TolarKnown *finding)
{
  const TolarTransaction *item = visitor->item;
  gboolean is_hint = finding->phrase && finding->phrase->kind == TOLAR_PHRASE_HINT;
  gboolean is_income = (item->amount.minor > 0) != (item->is_reversal || finding->is_refund);
  g_autofree char *payee = tolar_dup_payee_words (item), *message = NULL;
  g_autoptr (GString) key = g_string_sized_new (64);
  const char *account = tolar_get_payee_account (item);

  if (!tolar_is_by_card (item))
    message = tolar_dup_steady_words (item->message);
  visitor->known_id = is_hint ? TOLAR_CATEGORY_NONE : finding->category_id;
  visitor->payee = tolar_text_or (payee, tolar_text_or (account, ""));
  visitor->key = key;
  g_string_append_c (key, is_income ? '+' : '-');
  g_string_append_c (key, (char) ('A' + visitor->known_id));

  gboolean is_done = (message && visit (visitor, TOLAR_LESSON_PURPOSE, account, message)) ||
                     visit (visitor, TOLAR_LESSON_ACCOUNT, account, "") ||
                     visit (visitor, TOLAR_LESSON_PAYEE, payee, "");
  if (!is_done && visitor->known_id == TOLAR_CATEGORY_NONE && !visit_words (visitor, message) &&
      payee && !has_person (payee))
    visit_words (visitor, payee);
  visitor->key = NULL;
  visitor->payee = NULL;
}

static Vote *
ensure_vote (Tally *tally, const TolarTransaction *chosen)
{
  for (guint i = 0; i < tally->votes->len; i++)
    if (g_array_index (tally->votes, Vote, i).category_id == chosen->category_id)
      return &g_array_index (tally->votes, Vote, i);

  Vote vote = { chosen->category_id, 0, chosen->date };
  g_array_append_val (tally->votes, vote);
  return &g_array_index (tally->votes, Vote, tally->votes->len - 1);
}

static gboolean
count_choice (Visitor *visitor, TolarLessonKind kind, const char *subject)
{
  Tally *tally = g_hash_table_lookup (visitor->lessons->tallies, visitor->key->str);

  if (tally == NULL) {
    tally = g_new0 (Tally, 1);
    tally->subject = g_strdup (subject);
    tally->votes = g_array_new (FALSE, FALSE, sizeof (Vote));
    tally->first_payee = g_strdup (visitor->payee);
    g_hash_table_insert (visitor->lessons->tallies, g_strdup (visitor->key->str), tally);
  }

  Vote *vote = ensure_vote (tally, visitor->item);
  vote->count++;
  vote->since = MIN (vote->since, visitor->item->date);
  tally->n_choices++;
  tally->has_many_payees |= !g_str_equal (tally->first_payee, visitor->payee);
  return FALSE;
}

void
tolar_lessons_add (TolarLessons *lessons, const TolarTransaction *chosen, const TolarKnown *finding)
{
  g_return_if_fail (chosen->is_category_chosen);

  /* What is a transfer is never guessed. */
  if (chosen->category_id != TOLAR_CATEGORY_TRANSFER)
    visit_subjects (&(Visitor){ count_choice, lessons, chosen }, finding);
}

/* One present from a supermarket does not make it a gift shop, and a word must have held for
 * several payees without exception. */
static const Vote *
find_winner (const Visitor *visitor, const Tally *tally, TolarLessonKind kind)
{
  if (kind == TOLAR_LESSON_WORD && (tally->votes->len > 1 || !tally->has_many_payees))
    return NULL;
  if (kind == TOLAR_LESSON_PAYEE && visitor->known_id != TOLAR_CATEGORY_NONE &&
      tally->n_choices < 2)
    return NULL;
  for (guint i = 0; i < tally->votes->len; i++)
    if (g_array_index (tally->votes, Vote, i).count * 3 > tally->n_choices * 2)
      return &g_array_index (tally->votes, Vote, i);
  return NULL;
}

static gboolean
take_lesson (Visitor *visitor, TolarLessonKind kind, const char *subject)
{
  const Tally *tally = g_hash_table_lookup (visitor->lessons->tallies, visitor->key->str);
  const Vote *vote = tally ? find_winner (visitor, tally, kind) : NULL;

  if (vote == NULL)
    return FALSE;

  gboolean reaches_back = vote->count > 1 && visitor->known_id == TOLAR_CATEGORY_NONE;
  if (visitor->item->date <= vote->since && !reaches_back)
    return FALSE;
  *(TolarLesson *) visitor->data =
      (TolarLesson){ kind, tally->subject, vote->category_id, vote->count };
  return TRUE;
}

TolarLesson
tolar_lessons_find (TolarLessons *lessons, const TolarTransaction *transaction,
                    const TolarKnown *finding)
{
  TolarLesson lesson = { 0 };

  if (g_hash_table_size (lessons->tallies) > 0)
    visit_subjects (&(Visitor){ take_lesson, lessons, transaction, &lesson }, finding);
  return lesson;
}

static gboolean
list_subject (Visitor *visitor, TolarLessonKind kind, const char *subject)
{
  const Tally *tally = g_hash_table_lookup (visitor->lessons->tallies, visitor->key->str);

  if (tally && find_winner (visitor, tally, kind))
    g_hash_table_add (visitor->data, g_strdelimit (g_strdup (subject), "+", ' '));
  return FALSE;
}

void
tolar_lessons_list_subjects (TolarLessons *lessons, const TolarTransaction *chosen,
                             const TolarKnown *finding, GHashTable *subjects)
{
  visit_subjects (&(Visitor){ list_subject, lessons, chosen, subjects }, finding);
}
