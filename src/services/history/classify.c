#include "services/history/classify.h"

#include "store/history/accounts.h"
#include "store/history/categories.h"
#include "store/history/transactions.h"

#define CHUNK 1000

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
