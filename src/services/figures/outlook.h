#pragma once

#include "core/history/account.h"
#include "services/figures/report.h"

#define TOLAR_OUTLOOK_DAYS 90

/* A payment that is expected: a scheduled order, a standing order, or one that the history repeats.
 */
typedef struct {
  gint64 account_id;
  char *title;
  char *payee;         /* to find its past with; may be NULL */
  char *party_account; /* may be NULL */
  const char *label;   /* where it comes from, or how often */
  TolarMoney amount;   /* negative when money leaves */
  TolarMoney earlier;  /* the price before a recent change, or unset */
  GArray *dates;       /* TolarDates within the outlook; at least one */
} TolarExpected;

/* An estimate from the expected payments alone: everyday spending is not in it. */
typedef struct {
  const TolarAccount *account;
  GArray *points;            /* a TolarPoint for today and each day after */
  TolarDate first_overdrawn; /* TOLAR_DATE_NONE if it never goes below zero */
} TolarForecast;

typedef struct {
  GPtrArray *accounts;
  GPtrArray *expected;  /* soonest first; each payment is there once */
  GPtrArray *forecasts; /* for each account whose balance is known */
} TolarOutlook;

TolarOutlook *tolar_make_outlook (TolarWorkspace *workspace, GError **error);
void tolar_outlook_free (TolarOutlook *outlook);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarOutlook, tolar_outlook_free)
