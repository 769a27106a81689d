#pragma once

/* Private to services/: what the forecast knows of each open account, and what it expects. */

#include "core/figures/everyday.h"
#include "core/history/account.h"
#include "services/figures/expected.h"
#include "store/store.h"

/* What is known of older data says nothing of the months to come. */
#define TOLAR_MAX_STALE_DAYS 366

typedef enum {
  TOLAR_DRIFT_SPENDING,
  TOLAR_DRIFT_INCOME,
  TOLAR_DRIFT_TRANSFERS,
  TOLAR_N_DRIFT_KINDS
} TolarDriftKind;

/* Money that moves a little every day. */
typedef struct {
  TolarDriftKind kind;
  TolarPace pace;
  TolarDate after;
} TolarDrift;

typedef struct {
  const TolarAccount *account;
  TolarDate known_until; /* the history's last day */
  TolarDate start;       /* the last day whose balance is known; not before the former */
  gboolean is_too_old;   /* to learn from; it then starts today */
  GArray *movements;     /* the recent TolarMovements, oldest first */
  GArray *unsettled;     /* TolarPoints: transactions that the starting balance lacks */
  GArray *drifts;        /* TolarDrifts */
  GPtrArray *omissions;  /* texts that say what is left out */
  TolarMoney opening;    /* at the end of `start`; may be unset */
} TolarLedger;

typedef struct {
  GPtrArray *accounts; /* closed ones too */
  GPtrArray *ledgers;
  GPtrArray *expected;
  GHashTable *by_number;
  GStringChunk *texts;
} TolarLedgers;

TolarLedgers *tolar_ledgers_load (TolarStore *store, GError **error);
void tolar_ledgers_free (TolarLedgers *ledgers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarLedgers, tolar_ledgers_free)

/* Both are NULL unless the account is open. @number is normalized, and may be NULL. Of several with
 * that number, the one in @currency is taken, or else the first. */
TolarLedger *tolar_ledgers_get (const TolarLedgers *ledgers, gint64 account_id);
TolarLedger *tolar_ledgers_find (const TolarLedgers *ledgers, const char *number,
                                 const char *currency);

/* The ledger of @other_id if it has the currency of @ledger, or NULL. */
TolarLedger *tolar_ledgers_get_peer (const TolarLedgers *ledgers, const TolarLedger *ledger,
                                     gint64 other_id);

/* Adds the other side of a transfer, on which each due is @amount. */
void tolar_ledgers_mirror (TolarLedgers *ledgers, TolarExpected *expected, TolarMoney amount);

/* The TolarPoints of each day from @from to @to. Before its start they are the booked balances. */
GArray *tolar_ledgers_project (const TolarLedgers *ledgers, const TolarLedger *ledger,
                               TolarDateRange range);

/* An estimate is cut at what an amount can hold. */
TolarMoney tolar_ledger_to_money (const TolarLedger *ledger, TolarFine minor);
