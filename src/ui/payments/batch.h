#pragma once

/* Orders between their review and their result. These run in a job's thread. */

#include "banks/registry.h"
#include "services/workspace.h"

typedef struct {
  TolarOrder *order;
  TolarParcel parcel;
  char *problem; /* why it cannot be sent, or was not */
  char *warning;
  gboolean has_bad_date;
  gboolean is_chosen;
  gboolean was_tried;
} UiBatchLine;

typedef struct {
  GArray *lines;
  gint64 connection_id; /* of the first order that can be sent; one password opens only one */
  GCancellable *stop;
  gint n_tried; /* atomic */
} UiBatch;

/* Takes the array of TolarOrders. */
UiBatch *ui_batch_new (GPtrArray *orders);
void ui_batch_free (UiBatch *batch);
/* The chosen TolarOrders, which the batch owns. */
GPtrArray *ui_batch_list_chosen (const UiBatch *batch);

/* Reads the orders anew, and finds what would be signed and what speaks against it. */
gboolean ui_batch_prepare (UiBatch *batch, TolarWorkspace *workspace, gboolean mends_dates,
                           GError **error);
/* With @only_unlocks it just learns who signs. Fails only if nothing was tried. */
gboolean ui_batch_send (UiBatch *batch, TolarWorkspace *workspace, const char *password,
                        gboolean only_unlocks, GError **error);
