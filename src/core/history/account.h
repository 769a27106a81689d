#pragma once

#include "core/history/course.h"
#include "core/values/date.h"
#include "core/values/money.h"

/* A plain value. What the bank did not give is unset. */
typedef struct {
  TolarMoney available;
  TolarMoney booked;
  TolarMoney credit_line;
  gboolean is_line_apart; /* the available balance does not hold the credit line */
  gboolean lacks_today;   /* the booked one is that of the bank's last closing */
  gint64 read_at;         /* when we asked; 0 for never */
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

/* The name in JSON and on the command line. */
const char *tolar_account_type_get_id (TolarAccountType type);
gboolean tolar_account_type_parse (const char *id, TolarAccountType *out_type, GError **error);

typedef enum {
  TOLAR_FINDING_GAP,      /* days of which no source tells */
  TOLAR_FINDING_MISMATCH, /* the transactions do not lead from one known balance to the next */
  TOLAR_FINDING_STALE,    /* the history ends long ago */
} TolarFindingKind;

typedef struct {
  TolarFindingKind kind;
  TolarDateRange days;
  TolarMoney amount;     /* the sum of what is missing, where known */
  gboolean is_from_sync; /* the later balance is one that a sync read */
} TolarFinding;

/* Money in one place and one currency. Owns its members; NULL is absent. */
typedef struct {
  gint64 id;
  gint64 connection_id; /* of its connections, the one that its orders take; 0 for none */
  char *iban;           /* only an account that the user added may lack it */
  char currency[4];
  char *number; /* domestic, with the bank code */
  char *name;   /* the user's, or else the bank's */
  char *owner;
  char *handle; /* the bank's id, good for one sync and never stored */
  gboolean has_own_name;
  TolarAccountType type;
  char *group;
  gboolean is_hidden;       /* from lists; it still counts */
  gboolean is_closed;       /* its balance no longer counts */
  gboolean is_kept_by_hand; /* no bank and no file tells of it */
  TolarMoney warn_below;

  /* What follows from the evidence: */
  TolarBalance balance;
  TolarDate balance_date; /* the day at whose end the booked balance holds */
  TolarDate known_until;  /* the last day of which any source tells */
  TolarDate agrees_until; /* the bank's balances prove its history up to this day */
  TolarCourse *course;
  GArray *findings; /* TolarFindings, oldest first */
} TolarAccount;

void tolar_account_free (TolarAccount *account);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarAccount, tolar_account_free)

/* An array that owns its accounts. */
GPtrArray *tolar_account_array_new (void);

/* What totals count: the booked balance with what was booked since, or else the available one
 * without the credit line. */
TolarMoney tolar_account_get_balance (const TolarAccount *account);
/* What can be paid from it: the available balance, or else the booked one. Both may be unset. */
TolarMoney tolar_account_get_funds (const TolarAccount *account);

/* Its name, or else its number. */
const char *tolar_account_get_title (const TolarAccount *account);

/* The domestic number, or else the IBAN, or else the name. */
const char *tolar_account_get_number (const TolarAccount *account);

/* For a message: the user's name for it, or else its number and currency. The caller frees it. */
char *tolar_account_dup_label (const TolarAccount *account);

/* Fails for an account to and from which no payment can go. */
gboolean tolar_account_check_number (const TolarAccount *account, GError **error);

/* Both return an element of @accounts. @text is the user's name for it, or an IBAN or a domestic
 * number, with ":CUR" where several currencies share it. */
TolarAccount *tolar_accounts_get (GPtrArray *accounts, gint64 id);
TolarAccount *tolar_accounts_find (GPtrArray *accounts, const char *text, GError **error);

/* By the user's name for it alone, whatever the case and diacritics; NULL if there is none. */
TolarAccount *tolar_accounts_find_named (GPtrArray *accounts, const char *name);
/* The group's name as @accounts spell it; NULL if none is in it. */
const char *tolar_accounts_find_group (GPtrArray *accounts, const char *name);

/* The accounts that a figure is about. All zeros is every one. */
typedef struct {
  const char *group;   /* interned */
  GArray *account_ids; /* gint64; owned */
} TolarScope;

void tolar_scope_clear (TolarScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarScope, tolar_scope_clear)

/* @scope may be NULL. */
gboolean tolar_scope_has (const TolarScope *scope, const TolarAccount *account);
