#pragma once

#include "core/history/account.h"
#include "core/values/date.h"
#include "core/values/money.h"
#include "services/workspace.h"

typedef struct {
  char *payee;
  TolarMoney spending;
  guint count;
} TolarPayeeTotal;

/* An array that owns up to @limit TolarPayeeTotals, largest first. Unlike a report, it reads every
 * transaction of @range. */
GPtrArray *tolar_list_top_payees (TolarWorkspace *workspace, const TolarScope *scope,
                                  TolarDateRange range, const char *currency, guint limit,
                                  GError **error);
