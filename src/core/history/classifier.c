#include "core/history/classifier.h"

#include <string.h>

#include "core/history/account.h"
#include "core/history/category.h"
#include "core/history/merchant.h"
#include "core/history/transfer.h"
#include "core/values/text.h"

/* The state's accounts, the tax offices' among them, are at the central bank. */
#define CENTRAL_BANK "/0710"

struct TolarClassifier {
  GPtrArray *categories;
  GPtrArray *rules;
  GHashTable *rules_by_first_word;
  GHashTable *own_accounts;
};

TolarClassifier *
tolar_classifier_new (GPtrArray *categories, GPtrArray *rules, GPtrArray *accounts)
{
  TolarClassifier *classifier = g_new0 (TolarClassifier, 1);

  classifier->categories = g_ptr_array_ref (categories);
  classifier->rules = g_ptr_array_ref (rules);
  classifier->rules_by_first_word =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  classifier->own_accounts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < rules->len; i++) {
    TolarRule *rule = rules->pdata[i];
    g_autofree char *first = g_strndup (rule->words, strcspn (rule->words, " "));

    if (!g_hash_table_contains (classifier->rules_by_first_word, first))
      g_hash_table_insert (classifier->rules_by_first_word, g_strdup (first), g_ptr_array_new ());
    g_ptr_array_add (g_hash_table_lookup (classifier->rules_by_first_word, first), rule);
  }
  for (guint i = 0; i < accounts->len; i++)
    g_hash_table_add (classifier->own_accounts,
                      g_strdup (tolar_account_get_number (accounts->pdata[i])));
  return classifier;
}

void
tolar_classifier_free (TolarClassifier *classifier)
{
  g_ptr_array_unref (classifier->categories);
  g_ptr_array_unref (classifier->rules);
  g_hash_table_unref (classifier->rules_by_first_word);
  g_hash_table_unref (classifier->own_accounts);
  g_free (classifier);
}

static gboolean
outranks (const TolarRule *rule, const TolarRule *other)
{
  return other == NULL ||
         (rule->is_own != other->is_own ? rule->is_own
                                        : strlen (rule->words) > strlen (other->words));
}

static const TolarRule *
match_text (TolarClassifier *classifier, const char *text)
{
  g_autofree char *words = tolar_text_to_words (text);
  const TolarRule *best = NULL;

  for (char *word = words; word && *word;) {
    char *end = word + strcspn (word, " "), after = *end;

    *end = '\0';
    GPtrArray *rules = g_hash_table_lookup (classifier->rules_by_first_word, word);
    *end = after;
    for (guint i = 0; rules && i < rules->len; i++) {
      const TolarRule *rule = rules->pdata[i];
      gsize length = strlen (rule->words);

      if (strncmp (word, rule->words, length) == 0 &&
          (word[length] == ' ' || word[length] == '\0') && outranks (rule, best))
        best = rule;
    }
    word = end + (after != '\0');
  }
  return best;
}

/* The party says more than the text. */
static const TolarRule *
match (TolarClassifier *classifier, const TolarTransaction *transaction)
{
  const char *texts[] = { transaction->counterparty_name, transaction->counterparty_account,
                          transaction->message, transaction->description };
  const TolarRule *first = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++) {
    const TolarRule *rule = match_text (classifier, texts[i]);

    if (rule && rule->is_own)
      return rule;
    first = first ? first : rule;
  }
  return first;
}

static gint64
find_category (TolarClassifier *classifier, const TolarTransaction *transaction)
{
  static const gint64 by_kind[TOLAR_N_KINDS] = { [TOLAR_KIND_FEE] = TOLAR_CATEGORY_FEES,
                                                 [TOLAR_KIND_INTEREST] = TOLAR_CATEGORY_INTEREST,
                                                 [TOLAR_KIND_CASH] = TOLAR_CATEGORY_CASH };
  const char *party = tolar_text_or (transaction->counterparty_account, "");
  const TolarRule *rule = match (classifier, transaction);

  if (!transaction->is_no_transfer &&
      (transaction->partner_id != 0 || g_hash_table_contains (classifier->own_accounts, party)))
    return TOLAR_CATEGORY_TRANSFER;
  if (rule && rule->is_own)
    return rule->category_id;
  /* Words are weaker than an account: a rule may say that savings for a child are a gift. */
  if (!transaction->is_no_transfer && tolar_reads_as_transfer (transaction))
    return TOLAR_CATEGORY_TRANSFER;
  if (by_kind[transaction->kind] != TOLAR_CATEGORY_NONE)
    return by_kind[transaction->kind];
  if (rule != NULL)
    return rule->category_id;
  return g_str_has_suffix (party, CENTRAL_BANK) ? TOLAR_CATEGORY_TAXES : TOLAR_CATEGORY_NONE;
}

gboolean
tolar_classify (TolarClassifier *classifier, TolarTransaction *transaction)
{
  g_autofree char *old_merchant = transaction->merchant;
  gint64 old_id = transaction->category_id;

  transaction->merchant = tolar_find_merchant (transaction);
  if (!transaction->is_category_chosen) {
    gint64 id = find_category (classifier, transaction);

    transaction->category_id =
        tolar_categories_get (classifier->categories, id) ? id : TOLAR_CATEGORY_NONE;
  }
  return transaction->category_id != old_id || g_strcmp0 (transaction->merchant, old_merchant) != 0;
}

char *
tolar_transaction_dup_rule_words (const TolarTransaction *transaction)
{
  return tolar_text_to_words (
      tolar_text_or (tolar_transaction_get_payee (transaction),
                     tolar_text_or (transaction->message, transaction->description)));
}
