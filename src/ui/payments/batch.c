#include "ui/payments/batch.h"

#include <glib/gi18n.h>

#include "services/connections/lookup.h"
#include "services/payments/order-text.h"
#include "services/payments/outbox.h"
#include "services/payments/sending.h"

static gboolean
check_way (TolarWorkspace *workspace, TolarOrder *order, UiWay way, GError **error)
{
  g_autoptr (GPtrArray) one = g_ptr_array_new ();

  if (way == UI_WAY_CODE)
    return tolar_check_code (order, error);
  g_ptr_array_add (one, order);
  return tolar_check_batch (workspace, one,
                            way == UI_WAY_ABO ? TOLAR_BATCH_ABO : TOLAR_BATCH_PAIN001, error);
}

static UiWay
find_way (TolarWorkspace *workspace, TolarOrder *first, UiWay wanted)
{
  const UiWay ways[] = { wanted, UI_WAY_ABO, UI_WAY_PAIN001 };

  for (gsize i = 0; i < G_N_ELEMENTS (ways); i++)
    if (check_way (workspace, first, ways[i], NULL))
      return ways[i];
  return wanted;
}

static void
keep_to_one_account (TolarWorkspace *workspace, GPtrArray *review, UiWay way)
{
  gint64 account_id = ((TolarReviewed *) review->pdata[0])->order->account_id;

  for (guint i = 0; i < review->len; i++) {
    TolarReviewed *reviewed = review->pdata[i];

    if (reviewed->order->account_id != account_id)
      g_set_error_literal (&reviewed->obstacle, TOLAR_ERROR, TOLAR_ERROR_INVALID,
                           _ ("Another account pays it. Save it after these."));
    else
      check_way (workspace, reviewed->order, way, &reviewed->obstacle);
  }
}

/* One password opens only one connection. */
static void
keep_to_one_connection (TolarWorkspace *workspace, GPtrArray *review)
{
  gint64 connection_id = 0;

  for (guint i = 0; i < review->len; i++) {
    TolarReviewed *reviewed = review->pdata[i];

    if (tolar_order_is_at_bank (reviewed->order))
      g_set_error_literal (&reviewed->obstacle, TOLAR_ERROR, TOLAR_ERROR_INVALID,
                           tolar_order_describe_state (reviewed->order));
    if (connection_id == 0)
      connection_id = reviewed->connection_id;
    if (reviewed->obstacle || reviewed->connection_id == connection_id)
      continue;

    g_autoptr (TolarConnection) own =
        tolar_get_connection (workspace, reviewed->connection_id, &reviewed->obstacle);
    if (own != NULL)
      g_set_error (&reviewed->obstacle, TOLAR_ERROR, TOLAR_ERROR_INVALID,
                   _ ("It goes through “%s”. Send it after these."), own->name);
  }
}

static TolarReviewFlags
get_flags (UiWay way)
{
  switch (way) {
  case UI_WAY_SEND:
    return TOLAR_REVIEW_SENDING;
  case UI_WAY_CODE:
    return TOLAR_REVIEW_FOR_CODE;
  case UI_WAY_ABO:
    return TOLAR_REVIEW_FOR_ABO;
  default:
    return 0;
  }
}

GPtrArray *
ui_batch_review (TolarWorkspace *workspace, GArray *ids, UiWay *way, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_order_array_new ();

  /* One that was deleted meanwhile drops out. */
  for (guint i = 0; i < ids->len; i++) {
    gboolean is_last_hope = orders->len == 0 && i + 1 == ids->len;
    TolarOrder *order =
        tolar_get_order (workspace, g_array_index (ids, gint64, i), is_last_hope ? error : NULL);

    if (order != NULL)
      g_ptr_array_add (orders, order);
  }

  if (orders->len == 0)
    return NULL;
  if (*way != UI_WAY_SEND)
    *way = find_way (workspace, orders->pdata[0], *way);

  GPtrArray *review = tolar_review (workspace, orders, get_flags (*way), error);
  if (review && *way == UI_WAY_SEND)
    keep_to_one_connection (workspace, review);
  else if (review)
    keep_to_one_account (workspace, review, *way);
  return review;
}

UiBatch *
ui_batch_new (void)
{
  return g_memdup2 (&(UiBatch){ g_ptr_array_new (), g_ptr_array_new_with_free_func (g_free),
                                .stop = g_cancellable_new () },
                    sizeof (UiBatch));
}

void
ui_batch_free (UiBatch *batch)
{
  g_ptr_array_unref (batch->review);
  g_ptr_array_unref (batch->failures);
  g_object_unref (batch->stop);
  g_free (batch);
}

gboolean
ui_batch_send (UiBatch *batch, TolarWorkspace *workspace, const char *password,
               gboolean only_unlocks, GError **error)
{
  g_return_val_if_fail (batch->review->len > 0, FALSE);

  gint64 connection_id = ((TolarReviewed *) batch->review->pdata[0])->connection_id;
  g_autoptr (TolarCourier) courier = tolar_courier_new (workspace, connection_id, password, error);
  if (courier == NULL || only_unlocks)
    return courier != NULL;
  if (!tolar_courier_verify (courier, batch->review, error))
    return FALSE;
  for (guint i = 0; i < batch->review->len && !g_cancellable_is_cancelled (batch->stop); i++) {
    g_autoptr (GError) cause = NULL;

    tolar_courier_send (courier, batch->review->pdata[i], &cause);
    g_ptr_array_add (batch->failures, cause ? g_strdup (cause->message) : NULL);
    g_atomic_int_inc (&batch->n_tried);
  }
  return TRUE;
}
