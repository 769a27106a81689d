#pragma once

#include "core/values/date.h"
#include "core/values/money.h"

/* A plain value. What the bank did not give is unset. */
typedef struct {
  TolarMoney available;
  TolarMoney booked;
  TolarMoney credit_line;
  gint64 read_at; /* when we asked; 0 for never */
} TolarBalance;

/* The values are stored: never renumber them. */
typedef enum {
  TOLAR_ACCOUNT_CURRENT = 0,
  TOLAR_ACCOUNT_CASH = 1,
  TOLAR_ACCOUNT_SAVINGS = 2,
  TOLAR_ACCOUNT_CARD = 3,
  TOLAR_ACCOUNT_LOAN = 4,
  TOLAR_ACCOUNT_INVESTMENT = 5,
  TOLAR_N_ACCOUNT_TYPES
} TolarAccountType;

/* An IBAN in one currency. Owns its strings; NULL is absent. */
typedef struct {
  gint64 id;
  gint64 connection_id; /* 0 once disconnected */
  char *iban;
  char currency[4];
  char *number; /* domestic, with the bank code */
  char *name;
  char *owner;
  char *handle; /* the bank's id, good for one sync and never stored */
  TolarAccountType type;
  char *group;
  gboolean is_hidden;
  gboolean is_closed;
  gboolean is_kept_by_hand; /* no bank and no file tells of it */
  TolarMoney warn_below;
  TolarBalance balance;
  TolarDate balance_date; /* the day at whose end the booked balance holds */
  TolarDate known_until;  /* the last day of which any source tells */
  TolarMoney difference;  /* what the booked balance moved by, beyond the stored transactions */
  TolarDate agreed_on;    /* when the two last agreed */
} TolarAccount;

void tolar_account_free (TolarAccount *account);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarAccount, tolar_account_free)

/* An array that owns its accounts. */
GPtrArray *tolar_account_array_new (void);

/* The available balance, or else the booked one; may be unset. */
TolarMoney tolar_account_get_balance (const TolarAccount *account);

/* Its name, or else its number. */
const char *tolar_account_get_title (const TolarAccount *account);

/* The domestic number, or else the IBAN. */
const char *tolar_account_get_number (const TolarAccount *account);

/* Both return an element of @accounts. @text is an IBAN or a domestic number, with ":CUR"
 * where several currencies share it. */
TolarAccount *tolar_accounts_get (GPtrArray *accounts, gint64 id);
TolarAccount *tolar_accounts_find (GPtrArray *accounts, const char *text, GError **error);

/* The accounts that a figure is about. All zeros is every one. */
typedef struct {
  const char *group;
  GArray *account_ids; /* gint64 */
} TolarScope;

/* @scope may be NULL. */
gboolean tolar_scope_has (const TolarScope *scope, const TolarAccount *account);
