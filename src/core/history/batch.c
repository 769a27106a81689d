#include "core/history/batch.h"

TolarBatch
tolar_batch (void)
{
  return (TolarBatch){ .items = tolar_transaction_array_new (), .complete = { 1, 0 } };
}

void
tolar_batch_clear (TolarBatch *batch)
{
  g_clear_pointer (&batch->items, g_ptr_array_unref);
}

TolarDateRange
tolar_batch_get_span (const TolarBatch *batch)
{
  TolarDateRange span = { 1, 0 };

  for (guint i = 0; i < batch->items->len; i++) {
    TolarDate date = ((TolarTransaction *) batch->items->pdata[i])->date;

    span = (TolarDateRange){ i == 0 ? date : MIN (span.from, date), MAX (span.to, date) };
  }
  return span;
}
