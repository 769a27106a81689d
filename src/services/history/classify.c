#include "services/history/classify.h"

#include "core/values/text.h"
#include "store/history/accounts.h"
#include "store/history/categories.h"
#include "store/history/transactions.h"

#define CHUNK 1000
/* A long weekend between two banks. */
#define DAYS_IN_TRANSIT 4

TolarClassifier *
tolar_load_classifier (TolarStore *store, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_store_list_categories (store, error);
  g_autoptr (GPtrArray) rules = categories ? tolar_store_list_rules (store, error) : NULL;
  g_autoptr (GPtrArray) accounts = rules ? tolar_store_list_accounts (store, error) : NULL;

  return accounts ? tolar_classifier_new (categories, rules, accounts) : NULL;
}

gboolean
tolar_classify_all (TolarStore *store, GError **error)
{
  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);

  for (gint64 last = 0; classifier;) {
    g_autoptr (GPtrArray) chunk = tolar_store_list_transactions_after (store, last, CHUNK, error);

    if (chunk == NULL || chunk->len == 0)
      return chunk != NULL;
    for (guint i = 0; i < chunk->len; i++) {
      TolarTransaction *item = chunk->pdata[i];

      last = item->id;
      if (tolar_classify (classifier, item) && !tolar_store_save_transaction (store, item, error))
        return FALSE;
    }
  }
  return FALSE;
}

static gboolean
names (const TolarTransaction *item, const TolarAccount *account)
{
  return g_strcmp0 (item->counterparty_account, tolar_account_get_number (account)) == 0;
}

static gboolean
is_original_of (const TolarTransaction *item, const TolarTransaction *other)
{
  return tolar_money_equal (item->original_amount,
                            tolar_money (-other->amount.minor, other->amount.currency));
}

static gboolean
speaks_of_exchange (const TolarTransaction *item)
{
  g_autofree char *text =
      g_strjoin (" ", tolar_text_or (item->description, ""), item->message, NULL);
  g_autofree char *words = tolar_text_to_words (text);

  return words && g_regex_match_simple ("\\b(smena|vyrovnavaci|konverze|exchange)\\b", words, 0, 0);
}

/* An amount alone proves nothing: something must tie the two together. */
static gboolean
are_halves (GPtrArray *accounts, const TolarTransaction *a, const TolarTransaction *b)
{
  gboolean is_exchange = !g_str_equal (a->amount.currency, b->amount.currency);

  if (a->account_id == b->account_id || (a->amount.minor < 0) == (b->amount.minor < 0) ||
      (!is_exchange && a->amount.minor != -b->amount.minor))
    return FALSE;

  const TolarAccount *own_a = tolar_accounts_get (accounts, a->account_id),
                     *own_b = tolar_accounts_get (accounts, b->account_id);
  int n_named = names (a, own_b) + names (b, own_a);
  if (n_named != (a->counterparty_account != NULL) + (b->counterparty_account != NULL))
    return FALSE;
  if (!is_exchange)
    return n_named > 0;

  gboolean are_siblings = g_str_equal (own_a->iban, own_b->iban);
  return n_named == 2 ||
         ((n_named > 0 || are_siblings) && (is_original_of (a, b) || is_original_of (b, a))) ||
         (are_siblings && a->date == b->date && speaks_of_exchange (a) && speaks_of_exchange (b));
}

/* The nearest days first. */
static void
link_halves (GPtrArray *accounts, GPtrArray *items)
{
  TolarTransaction **all = (TolarTransaction **) items->pdata;

  for (int days = 0; days <= DAYS_IN_TRANSIT; days++) {
    for (guint i = 0, first = 0; i < items->len; i++) {
      while (first < items->len && (first <= i || all[first]->date < all[i]->date + days))
        first++;
      for (guint k = first;
           k < items->len && all[k]->date == all[i]->date + days && all[i]->partner_id == 0; k++) {
        if (all[k]->partner_id == 0 && are_halves (accounts, all[i], all[k])) {
          all[i]->partner_id = all[k]->id;
          all[k]->partner_id = all[i]->id;
        }
      }
    }
  }
}

gboolean
tolar_pair_transfers (TolarStore *store, TolarDateRange range, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_store_list_accounts (store, error);

  if (accounts == NULL || accounts->len < 2)
    return accounts != NULL;

  g_autoptr (TolarClassifier) classifier = tolar_load_classifier (store, error);
  g_autoptr (GPtrArray) items =
      classifier
          ? tolar_store_list_possible_transfers (
                store, (TolarDateRange){ range.from - DAYS_IN_TRANSIT, range.to + DAYS_IN_TRANSIT },
                error)
          : NULL;
  if (items == NULL)
    return FALSE;

  link_halves (accounts, items);
  for (guint i = 0; i < items->len; i++) {
    TolarTransaction *item = items->pdata[i];

    if ((tolar_classify (classifier, item) || item->partner_id != 0) &&
        !tolar_store_save_transaction (store, item, error))
      return FALSE;
  }
  return TRUE;
}
