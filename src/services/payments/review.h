#pragma once

/* What speaks against an order before it leaves, whichever way. A review changes nothing, and
 * needs no network and no keyring. Only a reviewed order can be sent or handed over. */

#include "banks/registry.h"
#include "services/workspace.h"

typedef enum {
  TOLAR_WARNING_DUPLICATE,
  TOLAR_WARNING_HANDED_OVER,
  TOLAR_WARNING_NEW_ACCOUNT,
  TOLAR_WARNING_RESTORED,
  TOLAR_WARNING_FUNDS,
  TOLAR_WARNING_ADDRESS,
  TOLAR_WARNING_FORMAT, /* the file or the code cannot hold all of it */
  TOLAR_N_WARNINGS
} TolarWarning;

const char *tolar_warning_get_id (TolarWarning warning);

/* Owns its members. */
typedef struct {
  TolarOrder *order;                /* as it was reviewed */
  char *warnings[TOLAR_N_WARNINGS]; /* a text for each that applies */

  /* With TOLAR_REVIEW_SENDING, either of: */
  gint64 connection_id;
  TolarParcel parcel; /* exactly what will be signed */
  GError *obstacle;   /* why it cannot be sent */
} TolarReviewed;

void tolar_reviewed_free (TolarReviewed *reviewed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarReviewed, tolar_reviewed_free)

/* A bit for each TolarWarning that applies. */
guint tolar_reviewed_get_warnings (const TolarReviewed *reviewed);

typedef enum {
  TOLAR_REVIEW_SENDING = 1 << 0,
  /* They are on offer, and one with a warning will be left out: it uses up no money. */
  TOLAR_REVIEW_OFFERED = 1 << 1,
  TOLAR_REVIEW_FOR_CODE = 1 << 2,
  TOLAR_REVIEW_FOR_ABO = 1 << 3,
} TolarReviewFlags;

/* An array that owns a TolarReviewed for each of the TolarOrders, which need not be stored. Only
 * what can still leave has warnings. */
GPtrArray *tolar_review (TolarWorkspace *workspace, GPtrArray *orders, TolarReviewFlags flags,
                         GError **error);

/* Fails if one of the orders has changed since @review, or has a warning of paying twice that it
 * did not have. One that the bank has taken meanwhile passes. */
gboolean tolar_review_verify (TolarWorkspace *workspace, GPtrArray *review, GError **error);

/* Only the first half of that, for one order. Returns it as it is stored. */
TolarOrder *tolar_reviewed_reload (TolarWorkspace *workspace, const TolarReviewed *reviewed,
                                   GError **error);

/* TRUE if the bank has it or has paid it, so that sending does nothing. */
gboolean tolar_order_is_at_bank (const TolarOrder *order);
