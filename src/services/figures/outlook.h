#pragma once

#include "core/history/account.h"
#include "services/figures/expected.h"
#include "services/workspace.h"

/* The days for which the usual amounts of a forecast are given. */
#define TOLAR_USUAL_DAYS 30

typedef struct {
  const TolarAccount *account;
  TolarPoint start; /* the last known day, and its balance with what is pending */
  GArray *points;   /* a TolarPoint for today and each day after */
  TolarPoint lowest;

  /* What comes and goes on no fixed day, in TOLAR_USUAL_DAYS; negative when money leaves: */
  TolarMoney everyday_spending;
  TolarMoney irregular_income;
  TolarMoney irregular_transfers;

  TolarMoney limit;            /* the user's, or else zero; unset for a debt that has none */
  TolarDate first_overdrawn;   /* TOLAR_DATE_NONE if it never goes below zero */
  TolarDate first_below_limit; /* likewise */
} TolarForecast;

typedef struct {
  GPtrArray *accounts;
  GPtrArray *expected;  /* the TolarExpecteds that have a next day, soonest first */
  GPtrArray *forecasts; /* for each open account whose balance is known */
  GPtrArray *caveats;   /* texts that say what it rests on or leaves out */
} TolarOutlook;

/* @scope may be NULL. */
TolarOutlook *tolar_make_outlook (TolarWorkspace *workspace, const TolarScope *scope,
                                  GError **error);
void tolar_outlook_free (TolarOutlook *outlook);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarOutlook, tolar_outlook_free)

/* Says when the balance goes under its limit, or is NULL. The caller frees it. */
char *tolar_outlook_dup_warning (const TolarOutlook *outlook, const TolarForecast *forecast);
