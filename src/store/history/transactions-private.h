#pragma once

#include "core/history/transaction.h"
#include "store/sql.h"

/* The columns that hold what a source tells of a transaction. */
#define TOLAR_SQL_TOLD                                                                             \
  "date, value_date, status, kind, currency, amount, code, counterparty_name, "                    \
  "counterparty_account, counterparty_bic, vs, ks, ss, message, description, original_currency, "  \
  "original_amount, "                                                                              \
  "exchange_rate, is_reversal, mcc"
#define TOLAR_SQL_TOLD_PLACES "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?"

void tolar_query_bind_told (TolarQuery *query, const TolarTransaction *transaction);
void tolar_query_read_told (TolarQuery *query, TolarTransaction *transaction);
