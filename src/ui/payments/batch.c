#include "ui/payments/batch.h"

#include <glib/gi18n.h>

#include "core/values/text.h"
#include "services/payments/outbox.h"
#include "services/payments/payees.h"
#include "services/payments/sending.h"

static void
clear_line (gpointer data)
{
  UiBatchLine *line = data;

  g_clear_pointer (&line->order, tolar_order_free);
  tolar_parcel_clear (&line->parcel);
  g_free (line->problem);
  g_free (line->warning);
}

UiBatch *
ui_batch_new (GPtrArray *orders)
{
  UiBatch *batch = g_memdup2 (
      &(UiBatch){ g_array_new (FALSE, FALSE, sizeof (UiBatchLine)), .stop = g_cancellable_new () },
      sizeof (UiBatch));

  g_array_set_clear_func (batch->lines, clear_line);
  for (guint i = 0; i < orders->len; i++)
    g_array_append_vals (batch->lines, &(UiBatchLine){ tolar_order_copy (orders->pdata[i]) }, 1);
  g_ptr_array_unref (orders);
  return batch;
}

void
ui_batch_free (UiBatch *batch)
{
  g_array_unref (batch->lines);
  g_object_unref (batch->stop);
  g_free (batch);
}

GPtrArray *
ui_batch_list_chosen (const UiBatch *batch)
{
  GPtrArray *chosen = g_ptr_array_new ();

  for (guint i = 0; i < batch->lines->len; i++)
    if (g_array_index (batch->lines, UiBatchLine, i).is_chosen)
      g_ptr_array_add (chosen, g_array_index (batch->lines, UiBatchLine, i).order);
  return chosen;
}

static gboolean
check_sender (UiBatch *batch, TolarWorkspace *workspace, const TolarOrder *order, GError **error)
{
  g_autoptr (TolarConnection) sender = tolar_find_sender (workspace, order, error);

  if (sender == NULL)
    return FALSE;
  if (order->state != TOLAR_ORDER_DRAFT && order->state != TOLAR_ORDER_UNKNOWN)
    return tolar_fail (error, TOLAR_ERROR_INVALID, "%s", tolar_order_describe_state (order));
  batch->connection_id = batch->connection_id ? batch->connection_id : sender->id;
  return sender->id == batch->connection_id ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("It goes through “%s”. Send it after these."),
                     sender->name);
}

static gboolean
prepare_line (UiBatch *batch, UiBatchLine *line, TolarWorkspace *workspace, gboolean mends_dates,
              GError **error)
{
  TolarOrder *order =
      !mends_dates || !line->has_bad_date || tolar_mend_date (workspace, line->order->id, error)
          ? tolar_get_order (workspace, line->order->id, error)
          : NULL;
  g_autoptr (GError) cause = NULL;
  TolarOrderField field;
  gboolean is_blocked;

  if (order == NULL)
    return FALSE;
  clear_line (line);
  *line = (UiBatchLine){ order };
  g_free (tolar_order_dup_problem (order, &is_blocked, &field));
  line->has_bad_date = is_blocked && !order->is_held && field == TOLAR_ORDER_FIELD_DATE;
  line->is_chosen = tolar_preview_order (workspace, order, &line->parcel, &cause) &&
                    check_sender (batch, workspace, order, &cause);
  line->problem = cause ? g_strdup (cause->message) : NULL;
  return TRUE;
}

gboolean
ui_batch_prepare (UiBatch *batch, TolarWorkspace *workspace, gboolean mends_dates, GError **error)
{
  g_autoptr (TolarPayees) payees = tolar_payees_load (workspace, error);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  batch->connection_id = 0;
  for (guint i = 0; payees && i < batch->lines->len; i++) {
    if (!prepare_line (batch, &g_array_index (batch->lines, UiBatchLine, i), workspace, mends_dates,
                       error))
      return FALSE;
    g_ptr_array_add (all, g_array_index (batch->lines, UiBatchLine, i).order);
  }
  for (guint i = 0; i < all->len; i++) {
    UiBatchLine *line = &g_array_index (batch->lines, UiBatchLine, i);

    if (line->order->state == TOLAR_ORDER_DRAFT)
      line->warning = tolar_payees_dup_warning (payees, line->order, all);
    if (line->warning == NULL && line->is_chosen)
      line->warning = g_strdup (line->order->problem);
  }
  return payees != NULL;
}

gboolean
ui_batch_send (UiBatch *batch, TolarWorkspace *workspace, const char *password,
               gboolean only_unlocks, GError **error)
{
  g_autoptr (TolarCourier) courier =
      tolar_courier_new (workspace, batch->connection_id, password, error);

  for (guint i = 0; courier && !only_unlocks && i < batch->lines->len &&
                    !g_cancellable_is_cancelled (batch->stop);
       i++) {
    UiBatchLine *line = &g_array_index (batch->lines, UiBatchLine, i);
    g_autoptr (GError) cause = NULL;

    if (!line->is_chosen)
      continue;
    tolar_courier_send (courier, line->order, &cause);
    tolar_text_set (&line->problem, cause ? cause->message : NULL);
    line->was_tried = TRUE;
    g_atomic_int_inc (&batch->n_tried);

    TolarOrder *outcome = tolar_get_order (workspace, line->order->id, NULL);
    if (outcome != NULL) {
      tolar_order_free (line->order);
      line->order = outcome;
    }
  }
  return courier != NULL;
}
