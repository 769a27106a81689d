#pragma once

#include <glib.h>

/* What a column of a statement in CSV holds. */
typedef enum {
  TOLAR_COLUMN_NONE,
  TOLAR_COLUMN_DATE,
  TOLAR_COLUMN_AMOUNT,
  TOLAR_COLUMN_DEBIT,
  TOLAR_COLUMN_CREDIT,
  TOLAR_COLUMN_CURRENCY,
  TOLAR_COLUMN_NAME,
  TOLAR_COLUMN_ACCOUNT,
  TOLAR_COLUMN_BANK_CODE,
  TOLAR_COLUMN_PREFIX,
  TOLAR_COLUMN_BIC,
  TOLAR_COLUMN_MERCHANT,
  TOLAR_COLUMN_MESSAGE,
  TOLAR_COLUMN_VS,
  TOLAR_COLUMN_KS,
  TOLAR_COLUMN_SS,
  TOLAR_COLUMN_TYPE,
  TOLAR_COLUMN_DETAIL,
  TOLAR_COLUMN_ID,
  TOLAR_COLUMN_VALUE_DATE,
  TOLAR_COLUMN_DIRECTION,
  TOLAR_COLUMN_STATUS,
  TOLAR_COLUMN_OWN_ACCOUNT,
  TOLAR_COLUMN_ORIGINAL_AMOUNT,
  TOLAR_COLUMN_ORIGINAL_CURRENCY,
  TOLAR_COLUMN_RATE,
  TOLAR_COLUMN_FEE,
  TOLAR_COLUMN_BALANCE,
  TOLAR_COLUMN_CATEGORY,
  TOLAR_COLUMN_NOTE,
  TOLAR_COLUMN_MCC,
  TOLAR_N_COLUMNS
} TolarColumn;

const char *tolar_column_get_id (TolarColumn column);
const char *tolar_column_get_label (TolarColumn column);

/* A table's TolarColumns, one to a byte, from and to their ids: "date,-,amount". */
GByteArray *tolar_columns_parse (const char *text, GError **error);
char *tolar_columns_to_string (const GByteArray *columns);
gboolean tolar_columns_have (const GByteArray *columns, TolarColumn column);
