#pragma once

/* The part of a checkout that runs in a job's thread. */

#include "services/payments/hand-over.h"

typedef enum {
  UI_WAY_SEND,
  UI_WAY_CODE,
  UI_WAY_ABO,
  UI_WAY_PAIN001,
} UiWay;

/* Reviews the orders with these gint64 @ids. Those that cannot leave together with the first, by
 * *@way, get an obstacle. A way that the first cannot take gives place to a file that it can. */
GPtrArray *ui_batch_review (TolarWorkspace *workspace, GArray *ids, UiWay *way, GError **error);

/* Orders on their way to one bank. */
typedef struct {
  GPtrArray *review;   /* borrows its TolarRevieweds */
  GPtrArray *failures; /* for each that was tried, why it failed, or NULL */
  gint n_tried;        /* atomic */
  GCancellable *stop;
} UiBatch;

UiBatch *ui_batch_new (void);
void ui_batch_free (UiBatch *batch);

/* With @only_unlocks it just learns who signs. Fails only if nothing was tried. */
gboolean ui_batch_send (UiBatch *batch, TolarWorkspace *workspace, const char *password,
                        gboolean only_unlocks, GError **error);
