#pragma once

/* What must hold of orders, judged from what the counting bank has. */

#include "counting-bank.h"
#include "services/payments/review.h"

/* The payments that a database has reason to know of, with a bit for each. */
typedef struct {
  guint64 departed; /* it saw them leave */
  guint64 booked;   /* they are in its history */
  guint64 drafted;  /* it was restored with their drafts */
} Traces;

typedef struct {
  Traces traces;                  /* of the present database */
  guint64 denied;                 /* the user said that they were not paid */
  guint64 unwarned[MAX_PAYMENTS]; /* for each, the earlier ones that it lacked a warning of */
  guint n_warned_doubles;
} Oracle;

/* @payment leaves, after @reviewed was shown. */
void oracle_note_departure (Oracle *oracle, TolarWorkspace *workspace, const Payment *payment,
                            const TolarReviewed *reviewed);
/* All that is booked was synced or imported. */
void oracle_note_history (Oracle *oracle);
/* The user says that @order was not paid. */
void oracle_note_denial (Oracle *oracle, const TolarOrder *order);
/* @traces and @orders are the backup's. */
void oracle_note_restore (Oracle *oracle, Traces traces, GPtrArray *orders, gboolean lost_disk);

/* Fails the test if @orders, as they are listed now, or the bank's payments break a promise. */
void oracle_check (Oracle *oracle, TolarWorkspace *workspace, GPtrArray *orders);
