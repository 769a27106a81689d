#pragma once

/* What happened to an order. Events are only ever added, and all that changes in an order follows
 * from them. */

#include "core/payments/order.h"

/* The values are stored: never renumber them. */
typedef enum {
  TOLAR_EVENT_DRAFTED = 0,     /* has the content */
  TOLAR_EVENT_EDITED = 1,      /* has the content */
  TOLAR_EVENT_HANDED_OVER = 2, /* its text is the format */
  TOLAR_EVENT_SENT = 3,
  TOLAR_EVENT_ANSWERED = 4, /* or not, if the state is unknown; its text says what went wrong */
  TOLAR_EVENT_CLASHED = 5,  /* the same, when the bank has the reference for an unknown content */
  TOLAR_EVENT_SETTLED = 6,  /* has the state */
  TOLAR_EVENT_LINKED = 7,   /* its text is the transaction's day */
  TOLAR_EVENT_REOPENED = 8, /* the user takes back the link, or else the settlement */
  TOLAR_EVENT_UNLINKED = 9, /* the transaction is gone, or the bank says otherwise */
  TOLAR_EVENT_TIED = 10,
  TOLAR_EVENT_RESTORED = 11,
  TOLAR_EVENT_CARRIED_OVER = 12, /* paid, into a backup that lacks its transaction */
  TOLAR_EVENT_SEEN = 13,
  TOLAR_EVENT_DELETED = 14,
  TOLAR_EVENT_UNDELETED = 15,
  TOLAR_EVENT_FORKED = 16, /* has a content with which it left from another copy of the data */
  TOLAR_EVENT_UNTIED = 17,
  TOLAR_N_EVENT_KINDS
} TolarEventKind;

#define TOLAR_HANDED_OVER_AS_CODE "QR Platba"

/* One that is read from a log owns its members. */
typedef struct {
  TolarEventKind kind;
  char *text;
  TolarAnswer answer;
  TolarOrder *content;
  gint64 time; /* 0 for what happened before orders had logs */
} TolarEvent;

void tolar_event_free (TolarEvent *event);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarEvent, tolar_event_free)

void tolar_order_apply (TolarOrder *order, const TolarEvent *event);

/* Can be edited, sent or handed over. */
gboolean tolar_order_is_draft (const TolarOrder *order);
/* A draft, or unknown; one that is being sent may come back as either. */
gboolean tolar_order_can_leave (const TolarOrder *order);
/* Has left, or may have, and is not finished. */
gboolean tolar_order_is_open (const TolarOrder *order);
/* By the bank's word it has the order, or has paid it; or its answer is missing. */
gboolean tolar_order_may_be_at_bank (const TolarOrder *order);
/* Open, and still not paid two banking days after it was due. */
gboolean tolar_order_is_overdue (const TolarOrder *order);
/* The first day on which it left and may have reached a bank, or TOLAR_DATE_NONE. */
TolarDate tolar_order_get_day_left (const TolarOrder *order);
