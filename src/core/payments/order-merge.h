#pragma once

/* Which of two logs of one order a restore keeps: the present one, or the backup's. A backup can be
 * the newer of the two. */

#include "core/payments/order-log.h"

typedef struct {
  gboolean keeps_present;
  gboolean is_fork; /* the other log has a departure that the kept one lacks */
} TolarMerge;

/* TRUE if something happened to it that a restore must not forget. */
gboolean tolar_order_has_past (const TolarOrder *order);

/* The logs are arrays of TolarEvents. */
TolarMerge tolar_merge_logs (const TolarOrder *present, GPtrArray *present_log,
                             const TolarOrder *saved, GPtrArray *saved_log);
