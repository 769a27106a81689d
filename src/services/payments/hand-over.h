#pragma once

/* Drafts that leave as a file or a code, to be paid elsewhere. Each is marked on the disk before
 * anything is given out, and only if it is still as it was reviewed. */

#include "services/payments/review.h"

typedef enum {
  TOLAR_BATCH_ABO,
  TOLAR_BATCH_PAIN001
} TolarBatchFormat;

/* Fails with the reason if the TolarOrders cannot be written so. Changes nothing. */
gboolean tolar_check_batch (TolarWorkspace *workspace, GPtrArray *orders, TolarBatchFormat format,
                            GError **error);
gboolean tolar_check_code (const TolarOrder *order, GError **error);

/* Writes the drafts of @review to @path. @holder, unless it is NULL, is remembered as the holder of
 * their accounts. */
gboolean tolar_hand_over_file (TolarWorkspace *workspace, GPtrArray *review,
                               TolarBatchFormat format, const char *holder, const char *path,
                               GError **error);

/* Returns the SPAYD text of the one draft of @review, which the caller frees. Its picture goes to
 * @path, unless that is NULL. */
char *tolar_hand_over_code (TolarWorkspace *workspace, GPtrArray *review, const char *path,
                            GError **error);
