#pragma once

/* Numbers and dates as banks, spreadsheets and people write them in a table. */

#include "core/values/date.h"
#include "core/values/money.h"

typedef enum {
  TOLAR_DAYS_UNKNOWN,
  TOLAR_DAYS_FIRST,
  TOLAR_DAYS_SECOND
} TolarDayOrder;

/* What a file's clear cells tell about its unclear ones, such as "1,234" or "01/02/2026". */
typedef struct {
  char decimal_mark;       /* 0 when unknown */
  TolarDayOrder day_order; /* of dates with slashes or hyphens */
} TolarSpelling;

void tolar_spelling_learn_amount (TolarSpelling *spelling, const char *cell);
void tolar_spelling_learn_date (TolarSpelling *spelling, const char *cell);

/* Both fail for a cell that can be read in two ways. A time after the date is ignored. */
gboolean tolar_cell_read_amount (const TolarSpelling *spelling, const char *cell,
                                 const char *currency, TolarMoney *out_amount, GError **error);
gboolean tolar_cell_read_date (const TolarSpelling *spelling, const char *cell, TolarDate *out_date,
                               GError **error);

/* A code that a spreadsheet took for a number: "1 234", "1,234", "1234.0" or "'1234" give "1234".
 * Anything else comes back as it is; NULL for an empty cell. The caller frees it. */
char *tolar_cell_dup_code (const char *cell);

/* The same, but spaces stay: in an account number one may end the prefix. */
char *tolar_cell_dup_account (const char *cell);

/* TRUE for "1.23457E+11", where a spreadsheet has thrown digits away. */
gboolean tolar_cell_is_mangled (const char *cell);

/* Reads "DDMMYY", or returns TOLAR_DATE_NONE. */
TolarDate tolar_date_from_ddmmyy (const char *text);

/* Reads "YYYYMMDD", or returns TOLAR_DATE_NONE. */
TolarDate tolar_date_from_compact (const char *text);
