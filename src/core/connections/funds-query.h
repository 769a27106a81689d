#pragma once

#include "core/values/money.h"

typedef enum {
  TOLAR_MERCHANT_ID,
  TOLAR_MERCHANT_SHORT_NAME,
  TOLAR_MERCHANT_NAME,
  TOLAR_MERCHANT_CATEGORY,
  TOLAR_MERCHANT_TYPE,
  TOLAR_MERCHANT_ADDRESS,
  TOLAR_MERCHANT_COUNTRY,
  TOLAR_N_MERCHANT_FIELDS
} TolarMerchantField;

/* "Does this account hold this amount?", as typed. Borrows its strings; NULL or "" is absent. */
typedef struct {
  const char *iban;
  const char *amount;
  const char *currency;
  const char *account_currency;
  const char *holder;
  const char *merchant[TOLAR_N_MERCHANT_FIELDS];
} TolarFundsQuery;
