#pragma once

#include "core/values/date.h"
#include "core/values/money.h"
#include "core/values/symbols.h"

/* Owns its members; NULL and TOLAR_DATE_NONE are absent. */
typedef struct {
  gint64 connection_id;
  char *id;   /* the bank's */
  char *iban; /* of the paying account */
  char *name;
  TolarMoney amount; /* positive */
  char *interval;    /* the bank's word in lower case, with hyphens: "monthly", "half-yearly" */
  char *counterparty_account;
  TolarSymbols symbols;
  char *message;
  TolarDate due_date; /* one day on which it is due; the others follow from the interval */
  TolarDate opened_on;
  TolarDate last_paid_on;
  TolarDate valid_until;
  GArray *breaks; /* TolarDateRange */
} TolarStandingOrder;

TolarStandingOrder *tolar_standing_order_new (void);
void tolar_standing_order_free (TolarStandingOrder *order);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarStandingOrder, tolar_standing_order_free)

const char *tolar_standing_order_get_title (const TolarStandingOrder *order);
const char *tolar_standing_order_get_interval_label (const TolarStandingOrder *order);

/* The first payment on or after @from, or TOLAR_DATE_NONE if there is none or it is not known. */
TolarDate tolar_standing_order_get_next (const TolarStandingOrder *order, TolarDate from);
