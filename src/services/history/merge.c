#include "services/history/merge.h"

#include "store/history/sources.h"
#include "store/history/transactions.h"

gboolean
tolar_merge_versions (TolarStore *store, TolarClassifier *classifier, gint64 id, gboolean is_listed,
                      GError **error)
{
  g_autoptr (GPtrArray) versions = tolar_store_take_versions (store, id, error);

  if (versions == NULL || versions->len == 0)
    return versions != NULL;

  g_autoptr (TolarTransaction) transaction = tolar_store_get_list_row (store, id, error);
  if (transaction == NULL)
    return FALSE;

  gboolean stays_withdrawn = transaction->status == TOLAR_STATUS_WITHDRAWN && !is_listed;
  tolar_transaction_merge (transaction, versions);
  if (stays_withdrawn && transaction->status == TOLAR_STATUS_PENDING)
    transaction->status = TOLAR_STATUS_WITHDRAWN;
  tolar_classify (classifier, transaction);
  return tolar_store_save_transaction (store, transaction, error);
}
