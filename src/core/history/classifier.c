#include "core/history/classifier.h"

#include <stdlib.h>
#include <string.h>

#include "core/history/category.h"
#include "core/history/merchant.h"
#include "core/history/rule-index.h"
#include "core/history/transfer.h"
#include "core/values/text.h"

/* Raise it with each change of code that stored transactions should profit from. */
#define METHOD_VERSION 1

struct TolarClassifier {
  GPtrArray *categories;
  GPtrArray *rules;
  TolarRuleIndex *own_rules;
  GArray *deleted_starters;
  GHashTable *own_accounts;
  TolarLessons *lessons;
  GArray *refunds;
};

static GArray *
list_deleted_starters (GPtrArray *rules)
{
  g_autoptr (GHashTable) kept = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *starters = tolar_list_starter_rules ();

  for (guint i = 0; i < rules->len; i++) {
    TolarRule *rule = rules->pdata[i];

    if (rule->words != NULL)
      g_hash_table_add (kept, rule->words);
  }
  for (guint i = starters->len; i-- > 0;) {
    const TolarStarterRule *starter = &g_array_index (starters, TolarStarterRule, i);
    g_autofree char *words = g_strndup (starter->words, starter->length);

    if (g_hash_table_contains (kept, words))
      g_array_remove_index_fast (starters, i);
  }
  return starters;
}

TolarClassifier *
tolar_classifier_new (GPtrArray *categories, GPtrArray *rules, GPtrArray *accounts)
{
  TolarClassifier *classifier = g_new0 (TolarClassifier, 1);

  classifier->categories = g_ptr_array_ref (categories);
  classifier->rules = g_ptr_array_ref (rules);
  classifier->own_rules = tolar_rule_index_new (rules);
  classifier->deleted_starters = list_deleted_starters (rules);
  classifier->own_accounts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  classifier->lessons = tolar_lessons_new ();
  classifier->refunds = g_array_new (FALSE, FALSE, sizeof (TolarRefund));

  for (guint i = 0; i < accounts->len; i++) {
    const TolarAccount *account = accounts->pdata[i];

    if (account->iban != NULL)
      g_hash_table_add (classifier->own_accounts, g_strdup (tolar_account_get_number (account)));
  }
  return classifier;
}

void
tolar_classifier_free (TolarClassifier *classifier)
{
  g_ptr_array_unref (classifier->categories);
  g_ptr_array_unref (classifier->rules);
  tolar_rule_index_free (classifier->own_rules);
  g_array_unref (classifier->deleted_starters);
  g_hash_table_unref (classifier->own_accounts);
  tolar_lessons_free (classifier->lessons);
  g_array_unref (classifier->refunds);
  g_free (classifier);
}

static TolarKnown
look_up (TolarClassifier *classifier, const TolarTransaction *transaction)
{
  TolarKnown finding = tolar_look_up (transaction, classifier->deleted_starters);

  if (tolar_categories_get (classifier->categories, finding.category_id) == NULL)
    finding.category_id = TOLAR_CATEGORY_NONE;
  return finding;
}

void
tolar_classifier_learn (TolarClassifier *classifier, const TolarTransaction *chosen)
{
  TolarKnown finding = look_up (classifier, chosen);

  tolar_lessons_add (classifier->lessons, chosen, &finding);
}

void
tolar_classifier_list_subjects (TolarClassifier *classifier, const TolarTransaction *chosen,
                                GHashTable *subjects)
{
  TolarKnown finding = look_up (classifier, chosen);

  tolar_lessons_list_subjects (classifier->lessons, chosen, &finding, subjects);
}

void
tolar_classifier_set_refunds (TolarClassifier *classifier, GArray *refunds)
{
  g_array_unref (classifier->refunds);
  classifier->refunds = g_array_ref (refunds);
}

static int
compare_refunds (gconstpointer a, gconstpointer b)
{
  gint64 one = ((const TolarRefund *) a)->refund_id, other = ((const TolarRefund *) b)->refund_id;

  return (one > other) - (one < other);
}

static const TolarRefund *
find_refund (GArray *refunds, gint64 id)
{
  if (refunds->len == 0)
    return NULL;
  return bsearch (&(TolarRefund){ id }, refunds->data, refunds->len, sizeof (TolarRefund),
                  compare_refunds);
}

static TolarNature
get_nature (TolarClassifier *classifier, gint64 category_id)
{
  const TolarCategory *category = tolar_categories_get (classifier->categories, category_id);

  return category ? category->nature : TOLAR_NATURE_AUTOMATIC;
}

static const TolarRule *
match_rule (TolarClassifier *classifier, const TolarTransaction *item, const TolarKnown *finding)
{
  const TolarRule *rule = tolar_rule_index_match (classifier->own_rules, item);

  if (rule == NULL || (rule->category_id == TOLAR_CATEGORY_TRANSFER && item->is_no_transfer))
    return NULL;
  /* Wages from a shop are not money back, unless the rule is about what comes in. */
  if (finding->is_income && rule->direction == TOLAR_DIRECTION_ANY &&
      get_nature (classifier, rule->category_id) == TOLAR_NATURE_SPENDING &&
      !(finding->phrase && finding->phrase->kind == TOLAR_PHRASE_HINT))
    return NULL;
  return rule;
}

static gboolean
is_between_own_accounts (TolarClassifier *classifier, const TolarTransaction *item)
{
  return !item->is_no_transfer &&
         (item->partner_id != 0 ||
          g_hash_table_contains (classifier->own_accounts,
                                 tolar_text_or (item->counterparty_account, "")));
}

static gboolean
follows_original (const TolarTransaction *item, const TolarVerdict *verdict)
{
  if (verdict->refund == NULL)
    return FALSE;
  if (verdict->refund->category_id == TOLAR_CATEGORY_TRANSFER)
    return !item->is_no_transfer;
  return item->is_reversal || (verdict->refund->category_id != TOLAR_CATEGORY_NONE &&
                               !(verdict->rule && verdict->rule->direction != TOLAR_DIRECTION_ANY));
}

static TolarReason
settle (TolarVerdict *verdict, gint64 category_id, TolarReason reason)
{
  verdict->category_id = category_id;
  return reason;
}

static TolarReason
choose_category (TolarClassifier *classifier, const TolarTransaction *item, TolarVerdict *verdict)
{
  if (item->is_category_chosen)
    return settle (verdict, item->category_id, TOLAR_REASON_CHOSEN);
  if (is_between_own_accounts (classifier, item))
    return settle (verdict, TOLAR_CATEGORY_TRANSFER, TOLAR_REASON_OWN_ACCOUNT);

  verdict->rule = match_rule (classifier, item, &verdict->finding);
  if (follows_original (item, verdict))
    return settle (verdict, verdict->refund->category_id, TOLAR_REASON_ORIGINAL);
  if (verdict->rule != NULL)
    return settle (verdict, verdict->rule->category_id, TOLAR_REASON_RULE);
  /* Words are weaker than an account: a rule may say that savings for a child are a gift. */
  if (!item->is_no_transfer && tolar_reads_as_transfer (item))
    return settle (verdict, TOLAR_CATEGORY_TRANSFER, TOLAR_REASON_TRANSFER_WORDS);

  verdict->lesson = tolar_lessons_find (classifier->lessons, item, &verdict->finding);
  if (verdict->lesson.kind != TOLAR_LESSON_NONE)
    return settle (verdict, verdict->lesson.category_id, TOLAR_REASON_LESSON);
  if (verdict->finding.category_id != TOLAR_CATEGORY_NONE)
    return settle (verdict, verdict->finding.category_id, TOLAR_REASON_KNOWLEDGE);
  return TOLAR_REASON_NONE;
}

static gboolean
is_refund (TolarClassifier *classifier, const TolarTransaction *item, const TolarVerdict *verdict)
{
  TolarNature nature = get_nature (classifier, verdict->category_id);
  gboolean is_incoming = item->amount.minor > 0;

  if (nature == TOLAR_NATURE_NEITHER || item->amount.minor == 0)
    return FALSE;
  if (nature == TOLAR_NATURE_SPENDING || nature == TOLAR_NATURE_INCOME)
    return is_incoming == (nature == TOLAR_NATURE_SPENDING);
  if (item->is_reversal)
    return !(verdict->refund && verdict->refund->is_refund);
  /* Whoever moves it to Wages or Business says that it is income. */
  if (nature == TOLAR_NATURE_MIXED)
    return (verdict->refund && verdict->refund->category_id == verdict->category_id) ||
           (verdict->finding.is_refund && verdict->finding.category_id == verdict->category_id);
  return verdict->refund || verdict->finding.is_refund;
}

TolarVerdict
tolar_judge (TolarClassifier *classifier, const TolarTransaction *transaction)
{
  g_return_val_if_fail (classifier != NULL && transaction != NULL, (TolarVerdict){ 0 });

  TolarVerdict verdict = { .finding = look_up (classifier, transaction),
                           .refund = find_refund (classifier->refunds, transaction->id) };
  verdict.reason = choose_category (classifier, transaction, &verdict);
  verdict.is_refund = is_refund (classifier, transaction, &verdict);
  return verdict;
}

gboolean
tolar_classify (TolarClassifier *classifier, TolarTransaction *transaction)
{
  g_return_val_if_fail (classifier != NULL && transaction != NULL, FALSE);

  g_autofree char *old_merchant = transaction->merchant;
  transaction->merchant = tolar_find_merchant (transaction);

  TolarVerdict verdict = tolar_judge (classifier, transaction);
  gboolean is_changed = transaction->category_id != verdict.category_id ||
                        transaction->is_refund != verdict.is_refund ||
                        g_strcmp0 (transaction->merchant, old_merchant) != 0;
  transaction->category_id = verdict.category_id;
  transaction->is_refund = verdict.is_refund;
  return is_changed;
}

gint64
tolar_classifier_get_stamp (void)
{
  return (gint64) METHOD_VERSION << 32 | tolar_lexicon_hash ();
}
