#include "services/history/explain.h"

#include <glib/gi18n.h>

#include "services/history/classify.h"
#include "services/workspace-private.h"
#include "store/history/accounts.h"
#include "store/history/transactions.h"

static const char *const reason_ids[] = {
  [TOLAR_REASON_CHOSEN] = "chosen",           [TOLAR_REASON_OWN_ACCOUNT] = "transfer",
  [TOLAR_REASON_ORIGINAL] = "original",       [TOLAR_REASON_RULE] = "rule",
  [TOLAR_REASON_TRANSFER_WORDS] = "transfer", [TOLAR_REASON_LESSON] = "learnt",
  [TOLAR_REASON_KNOWLEDGE] = "known",         [TOLAR_REASON_NONE] = "none",
};

void
tolar_explanation_free (TolarExplanation *explanation)
{
  if (explanation == NULL)
    return;
  g_free (explanation->category);
  g_free (explanation->text);
  g_free (explanation);
}

static char *
describe_lesson (const TolarLesson *lesson)
{
  if (lesson->kind == TOLAR_LESSON_WORD)
    return g_strdup_printf (_ ("Learnt from what you chose for payments with the word “%s”."),
                            lesson->subject);
  if (lesson->kind == TOLAR_LESSON_PAYEE)
    return g_strdup_printf (_ ("Learnt from what you chose for the party “%s”."), lesson->subject);
  return g_strdup_printf (_ ("Learnt from what you chose for the account %s."), lesson->subject);
}

static char *
describe_finding (const TolarKnown *finding, const TolarTransaction *item)
{
  if (finding->clue == TOLAR_CLUE_KIND)
    return g_strdup_printf (_ ("It follows from the kind of transaction: %s."),
                            tolar_transaction_get_kind_label (item));
  if (finding->clue == TOLAR_CLUE_CODE)
    return g_strdup_printf (_ ("The bank gives the merchant category code %04d."), item->mcc);
  if (finding->clue == TOLAR_CLUE_STATE_ACCOUNT)
    return g_strdup (
        _ ("The other account is at the Czech National Bank, where the tax offices have theirs."));
  if (finding->is_from_brand)
    return g_strdup_printf (_ ("Tolar knows the name “%s”."), finding->phrase->words);
  return g_strdup_printf (_ ("Its text has the words “%s”."), finding->phrase->words);
}

static char *
describe_rule (TolarStore *store, const TolarRule *rule, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_accounts (store, error);

  if (accounts == NULL)
    return NULL;

  g_autofree char *tests = tolar_rule_describe (rule, accounts);
  return g_strdup_printf (_ ("It follows your rule “%s”."), tests);
}

static char *
describe_original (TolarStore *store, gint64 id, GError **error)
{
  g_autoptr (TolarTransaction) original = tolar_store_get_list_row (store, id, error);

  if (original == NULL)
    return NULL;

  g_autofree char *day = tolar_date_display (original->date);
  return g_strdup_printf (_ ("It takes back a payment of %s, and has its category."), day);
}

static char *
describe (TolarStore *store, const TolarVerdict *verdict, const TolarTransaction *item,
          GError **error)
{
  switch (verdict->reason) {
  case TOLAR_REASON_CHOSEN:
    return g_strdup (_ ("You chose it."));
  case TOLAR_REASON_OWN_ACCOUNT:
    return g_strdup (_ ("The money moves between your own accounts."));
  case TOLAR_REASON_ORIGINAL:
    return describe_original (store, verdict->refund->original_id, error);
  case TOLAR_REASON_RULE:
    return describe_rule (store, verdict->rule, error);
  case TOLAR_REASON_TRANSFER_WORDS:
    return g_strdup (_ ("Its text speaks of savings, an exchange or a card’s repayment."));
  case TOLAR_REASON_LESSON:
    return describe_lesson (&verdict->lesson);
  case TOLAR_REASON_KNOWLEDGE:
    return describe_finding (&verdict->finding, item);
  default:
    return g_strdup (_ ("Nothing tells its category. Choose one, and Tolar learns from it."));
  }
}

TolarExplanation *
tolar_explain_category (TolarWorkspace *workspace, gint64 transaction_id, GError **error)
{
  g_return_val_if_fail (workspace != NULL, NULL);

  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (workspace);
  g_autoptr (TolarTransaction) item =
      tolar_store_get_list_row (workspace->store, transaction_id, error);
  g_autoptr (TolarClassifier) classifier =
      item ? tolar_load_classifier (workspace->store, error) : NULL;
  if (classifier == NULL)
    return NULL;

  TolarVerdict verdict = tolar_judge (classifier, item);
  g_autoptr (TolarExplanation) explanation = g_new0 (TolarExplanation, 1);
  explanation->category = g_strdup (item->category);
  explanation->reason = reason_ids[verdict.reason];
  explanation->is_refund = verdict.is_refund;
  if (verdict.reason == TOLAR_REASON_RULE)
    explanation->rule_id = verdict.rule->id;
  if (verdict.refund != NULL)
    explanation->original_id = verdict.refund->original_id;
  explanation->text = describe (workspace->store, &verdict, item, error);
  return explanation->text ? g_steal_pointer (&explanation) : NULL;
}
