#pragma once

/* The balances that banks and the user gave, and all else from which an account's follow. */

#include "core/history/account.h"
#include "core/history/evidence.h"
#include "store/store.h"

/* Fills @evidence, and gives @account a course with its days. */
gboolean tolar_store_read_evidence (TolarStore *store, TolarAccount *account,
                                    TolarEvidence *evidence, GError **error);

/* What a bank gave just now. */
gboolean tolar_store_save_balance (TolarStore *store, gint64 account_id,
                                   const TolarBalance *balance, GError **error);
/* Ties the booked balance saved last to the history, which is now complete and committed. */
gboolean tolar_store_settle_reading (TolarStore *store, gint64 account_id, TolarDate day,
                                     GError **error);

/* The user's word for the end of @day. An unset @booked takes it back. */
gboolean tolar_store_state_balance (TolarStore *store, gint64 account_id, TolarDate day,
                                    TolarMoney booked, GError **error);
gboolean tolar_store_dismiss_finding (TolarStore *store, gint64 account_id,
                                      const TolarFinding *finding, GError **error);

/* TolarDayItems: the booked transactions of one day, in their order. */
typedef struct {
  gint64 id;
  gint64 amount;
} TolarDayItem;

GArray *tolar_store_list_day (TolarStore *store, gint64 account_id, TolarDate day, GError **error);
