#include "core/history/rule-index.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/history/lexicon.h"
#include "core/history/merchant.h"
#include "core/values/text.h"

#define NEARLY_ALL_PERCENT 80
#define MANY_PAYEES 15

struct TolarRuleIndex {
  GHashTable *by_first_word; /* arrays of rules */
  GPtrArray *wordless;
};

static void
add_to_index (TolarRuleIndex *index, const TolarRule *rule)
{
  GPtrArray *list = index->wordless;

  if (rule->words != NULL) {
    g_autofree char *first = g_strndup (rule->words, strcspn (rule->words, " "));

    if (!g_hash_table_contains (index->by_first_word, first))
      g_hash_table_insert (index->by_first_word, g_strdup (first), g_ptr_array_new ());
    list = g_hash_table_lookup (index->by_first_word, first);
  }
  g_ptr_array_add (list, (gpointer) rule);
}

TolarRuleIndex *
tolar_rule_index_new (GPtrArray *rules)
{
  TolarRuleIndex *index = g_new0 (TolarRuleIndex, 1);

  index->by_first_word =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  index->wordless = g_ptr_array_new ();
  for (guint i = 0; i < rules->len; i++)
    if (((TolarRule *) rules->pdata[i])->is_own)
      add_to_index (index, rules->pdata[i]);
  return index;
}

void
tolar_rule_index_free (TolarRuleIndex *index)
{
  g_hash_table_unref (index->by_first_word);
  g_ptr_array_unref (index->wordless);
  g_free (index);
}

static gboolean
passes_text (const char *wanted, const char *text)
{
  return tolar_text_is_empty (wanted) || g_strcmp0 (wanted, text) == 0;
}

static gboolean
passes_amount (const TolarRule *rule, TolarMoney money)
{
  gint64 amount = ABS (money.minor);

  if (rule->min == 0 && rule->max == 0)
    return TRUE;
  for (int i = tolar_currency_get_decimals (money.currency); i < TOLAR_FILTER_DECIMALS; i++)
    amount = MIN (amount, G_MAXINT64 / 10) * 10;
  return amount >= rule->min && (rule->max == 0 || amount <= rule->max);
}

static gboolean
passes_tests (const TolarRule *rule, const TolarTransaction *item)
{
  TolarDirection direction = item->amount.minor > 0 ? TOLAR_DIRECTION_IN : TOLAR_DIRECTION_OUT;

  return (rule->direction == TOLAR_DIRECTION_ANY || rule->direction == direction) &&
         (rule->account_id == 0 || rule->account_id == item->account_id) &&
         passes_text (rule->counterparty_account, item->counterparty_account) &&
         passes_text (rule->symbols.vs, item->symbols.vs) &&
         passes_text (rule->symbols.ks, item->symbols.ks) &&
         passes_text (rule->symbols.ss, item->symbols.ss) && passes_amount (rule, item->amount);
}

/* Whether @text starts with the first run of @words, and has the others later. */
static gboolean
starts_with_runs (const char *text, const char *words)
{
  for (gboolean is_first = TRUE;; is_first = FALSE) {
    const char *gap = strstr (words, TOLAR_WORDS_APART);
    gsize length = gap ? (gsize) (gap - words) : strlen (words);

    while (strncmp (text, words, length) != 0 || (text[length] != ' ' && text[length] != '\0')) {
      if (is_first || *text == '\0')
        return FALSE;
      text = tolar_lexicon_next_word (text);
    }
    if (gap == NULL)
      return TRUE;
    text += length;
    words = gap + strlen (TOLAR_WORDS_APART);
  }
}

/* Who is paid tells more than how much, and that more than the direction or one's own account. */
static int
weigh (const TolarRule *rule)
{
  int n_of_party = (rule->words != NULL) + (rule->counterparty_account != NULL) +
                   (*rule->symbols.vs != '\0') + (*rule->symbols.ks != '\0') +
                   (*rule->symbols.ss != '\0');

  return 8 * n_of_party + 2 * ((rule->min != 0) + (rule->max != 0)) +
         (rule->direction != TOLAR_DIRECTION_ANY) + (rule->account_id != 0);
}

static const TolarRule *
match_text (TolarRuleIndex *index, const TolarTransaction *item, const char *text)
{
  g_autofree char *words = tolar_text_to_words (text);
  const TolarRule *best = NULL;

  for (char *word = words; word && *word;) {
    char *end = word + strcspn (word, " "), after = *end;

    *end = '\0';
    GPtrArray *rules = g_hash_table_lookup (index->by_first_word, word);
    *end = after;
    for (guint i = 0; rules && i < rules->len; i++) {
      const TolarRule *rule = rules->pdata[i];

      if (starts_with_runs (word, rule->words) && passes_tests (rule, item) &&
          (best == NULL || weigh (rule) > weigh (best) ||
           (weigh (rule) == weigh (best) && strlen (rule->words) > strlen (best->words))))
        best = rule;
    }
    word = end + (after != '\0');
  }
  return best;
}

static const TolarRule *
pick_weightier (const TolarRule *best, const TolarRule *other)
{
  return other && (best == NULL || weigh (other) > weigh (best)) ? other : best;
}

const TolarRule *
tolar_rule_index_match (TolarRuleIndex *index, const TolarTransaction *transaction)
{
  const char *texts[] = { transaction->counterparty_name, transaction->counterparty_account,
                          transaction->message, transaction->description };
  const TolarRule *best = NULL;

  for (guint i = 0; i < index->wordless->len; i++)
    if (passes_tests (index->wordless->pdata[i], transaction))
      best = pick_weightier (best, index->wordless->pdata[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (texts) && g_hash_table_size (index->by_first_word) > 0; i++)
    best = pick_weightier (best, match_text (index, transaction, texts[i]));
  return best;
}

gboolean
tolar_rule_check_reach (const TolarRule *rule, GPtrArray *transactions, GError **error)
{
  g_return_val_if_fail (rule != NULL && rule->is_own, FALSE);

  g_autoptr (GPtrArray) rules = g_ptr_array_new ();
  g_ptr_array_add (rules, (gpointer) rule);
  g_autoptr (TolarRuleIndex) index = tolar_rule_index_new (rules);
  g_autoptr (GHashTable) payees = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint n_matched = 0;

  for (guint i = 0; i < transactions->len; i++) {
    if (tolar_rule_index_match (index, transactions->pdata[i]) == NULL)
      continue;

    /* The branches of a chain are one payee. */
    g_autofree char *payee = tolar_dup_payee_words (transactions->pdata[i]);
    if (payee && !(rule->words && g_str_has_prefix (payee, rule->words)))
      g_hash_table_add (payees, g_steal_pointer (&payee));
    n_matched++;
  }
  if (g_hash_table_size (payees) < MANY_PAYEES ||
      n_matched * 100 < transactions->len * NEARLY_ALL_PERCENT)
    return TRUE;
  return tolar_fail (
      error, TOLAR_ERROR_INVALID,
      _ ("The rule would match nearly everything: %u of the last %u transactions. Narrow it."),
      n_matched, transactions->len);
}
