#pragma once

#include "core/values/date.h"
#include "core/values/money.h"

/* The demo's accounts, and what is booked on them. All strings are interned; NULL is absent. */

typedef struct {
  int id;
  TolarDate date;
  TolarDate value_date;
  gint64 minor; /* negative when money leaves */
  gboolean is_pending;
  const char *code; /* ČBA */
  const char *name;
  const char *account; /* domestic, or an IBAN */
  const char *vs;
  const char *ks;
  const char *ss;
  const char *message;
  const char *comment; /* the payer's own */
  const char *description;
  TolarMoney original;
  const char *rate;
} DemoEntry;

typedef enum {
  DEMO_KB_CZK,
  DEMO_KB_EUR,
  DEMO_KB_USD,
  DEMO_KB_SAVINGS,
  DEMO_PPF_CZK,
  DEMO_PPF_EUR,
  DEMO_FIO,
  DEMO_N_ACCOUNTS
} DemoAccountId;

typedef struct {
  const char *bank;
  const char *name;
  const char *owner;
  const char *currency;
  const char *number;
  const char *iban;
  gint64 opening;
  gint64 credit_line;
  GArray *entries; /* DemoEntry, oldest first */
} DemoAccount;

void demo_ledger_open (void);
DemoAccount *demo_account (DemoAccountId id);

/* Returns the entry's id. */
int demo_book (DemoAccountId id, DemoEntry entry);
void demo_unbook (int entry_id);

gint64 demo_get_booked (const DemoAccount *account, TolarDate until);
gint64 demo_get_available (const DemoAccount *account);
/* The DemoEntries of these days, newest first. The caller frees the array. */
GPtrArray *demo_list_entries (const DemoAccount *account, TolarDateRange range);

/* Appends one member of the list that the command "orders" gives. */
void demo_write_order (GString *json, const char *reference, const char *kind,
                       const DemoEntry *entry);

/* The first account number from @seed up whose checksum holds. */
const char *demo_make_number (guint64 seed, guint16 bank_code);
/* Thousandths of a crown for one unit of @currency. */
int demo_get_rate (const char *currency, TolarDate date);
