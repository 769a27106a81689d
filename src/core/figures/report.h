#pragma once

#include "core/values/date.h"
#include "core/values/money.h"

/* How the user is doing, in one currency. Spending is positive. Transfers between own accounts are
 * neither income nor spending, and a refund lowers what it takes back. Pending transactions count,
 * but not in balances. */

/* A month or a category. */
typedef struct {
  gint64 key; /* the month's first day, or the category's id */
  TolarMoney income;
  TolarMoney spending;
} TolarFigures;

typedef struct {
  TolarDate date;
  TolarMoney amount;
} TolarPoint;

typedef struct {
  gint64 category_id;
  TolarMoney limit;
  TolarMoney spent; /* this month */
} TolarBudget;

typedef struct {
  char *name; /* NULL for the accounts in no group */
  TolarMoney balance;
} TolarGroupTotal;

typedef struct {
  TolarDateRange range;        /* no wider than the history */
  TolarMoney income, spending; /* the sums of the months */
  TolarMoney balance;          /* today; unset if no account's is known */
  GArray *months;              /* TolarFigures, with no gap, oldest first */
  GArray *by_category;         /* TolarFigures, most spending first */
  GArray *balances;            /* TolarPoints, at most a few hundred */
  GArray *groups;              /* TolarGroupTotals; empty if no account is in a group */
  GArray *budgets;             /* TolarBudgets */
  GPtrArray *categories;       /* every TolarCategory */
  GPtrArray *omissions;        /* texts that say what is left out, incomplete or stale */
} TolarReport;
