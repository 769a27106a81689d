#pragma once

#include "core/figures/report.h"

#define TOLAR_OUTLOOK_DAYS 90

typedef enum {
  TOLAR_SOURCE_HISTORY,
  TOLAR_SOURCE_STANDING_ORDER,
  TOLAR_SOURCE_ORDER,
} TolarExpectedSource;

/* A payment that is expected on one account. A transfer between own accounts is two of them. */
typedef struct TolarExpected {
  gint64 account_id;
  gint64 other_id; /* the user's account on the other side, or 0 */
  TolarExpectedSource source;
  char *title;
  char *payee;         /* to find its past with; may be NULL */
  char *party_account; /* may be NULL */
  char *interval;      /* as JSON names it; may be NULL */
  char *how_often;     /* the same for people; NULL for an order */
  TolarMoney amount;   /* of the next one; negative when money leaves */
  TolarMoney earlier;  /* the price before a recent change, or unset */
  TolarDate next;      /* today or later, even beyond the outlook; TOLAR_DATE_NONE if never */
  GArray *dues;        /* TolarPoints, from the account's last known day to the outlook's end */
  struct TolarExpected *twin; /* the other side of a transfer, or NULL */
} TolarExpected;

TolarExpected *tolar_expected_new (gint64 account_id, TolarExpectedSource source, const char *title,
                                   const char *party_account, TolarMoney amount);
void tolar_expected_free (TolarExpected *expected);

/* Call it with rising dates, until it returns FALSE because one is beyond the outlook or none. */
gboolean tolar_expected_add_due (TolarExpected *expected, TolarDate date);

/* How many of its dues are today or later. The others are taken to have been paid. */
guint tolar_expected_count_coming (const TolarExpected *expected);

const char *tolar_expected_source_get_id (TolarExpectedSource source);
