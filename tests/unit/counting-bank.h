#pragma once

/* A bank in memory with one account, which counts the orders that it takes. It stands behind the
 * real services, by --wrap. */

#include "banks/bank.h"
#include "services/workspace.h"

#define COUNTING_ACCOUNT "19-2000145399/0800:CZK"
#define COUNTING_ID 1 /* of the connection, and of its account */
#define MAX_PAYMENTS 64

typedef enum {
  MANNER_CAREFUL, /* refuses a repeated reference, and tells statuses */
  MANNER_SILENT,  /* does neither, but its history names the reference */
  N_MANNERS
} Manner;

/* What becomes of a request. A crash is the death of the sender. */
typedef enum {
  LUCK_TAKEN,
  LUCK_PAID_AT_ONCE,
  LUCK_REFUSED,
  LUCK_NOT_REACHED,
  LUCK_LOST_BEFORE,
  LUCK_LOST_AFTER,
  LUCK_CRASH_BEFORE,
  LUCK_CRASH_AFTER,
  N_LUCKS
} Luck;

typedef enum {
  PAYMENT_ABSENT, /* it left Tolar, and the bank does not have it */
  PAYMENT_WAITING,
  PAYMENT_BOOKED,
  PAYMENT_REJECTED,
} PaymentState;

typedef struct {
  char reference[16], to[32], vs[11];
  gint64 minor;
  gboolean is_file; /* or a code: it reaches the bank by the user's hand, with no reference */
  PaymentState state;
  TolarDate booked_on;
} Payment;

typedef struct {
  Manner manner;
  Payment payments[MAX_PAYMENTS]; /* all that ever left */
  guint n_payments;
  guint n_duplicates; /* answers that it has the reference */

  /* For the next request: */
  Luck luck;
  TolarWorkspace *sender;
  void (*on_request) (Payment *payment); /* before the bank reads it; may be NULL */
} CountingBank;

extern CountingBank counting_bank;

/* A new folder, in memory if the system allows. The caller frees the path. */
char *make_quick_folder (void);

/* Forgets every payment. */
void counting_bank_reset (Manner manner);
/* Gives an empty data folder the connection and its account. */
void counting_bank_connect (TolarWorkspace *workspace);
void counting_bank_sync (TolarWorkspace *workspace);
/* A CSV file of all that is booked, or NULL if nothing is. The caller frees it. */
char *counting_bank_dup_statement (void);

/* Notes an order that leaves. */
Payment *counting_bank_add (const TolarOrder *order);
/* Sends as the command line does, with the luck that is set. After a crash @workspace writes
 * nothing more. */
gboolean counting_bank_send (TolarWorkspace *workspace, GPtrArray *review, GError **error);

void payment_book (Payment *payment);
/* By the payee, the amount and the variable symbol. */
gboolean payment_is_like (const Payment *payment, const TolarOrder *order);
/* The bank has paid it, or will. */
gboolean payment_is_live (const Payment *payment);
