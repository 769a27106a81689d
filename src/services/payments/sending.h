#pragma once

#include "services/payments/review.h"

/* What signing asks of the user. */
typedef enum {
  TOLAR_UNLOCK_NOTHING,
  TOLAR_UNLOCK_PASSWORD,
  TOLAR_UNLOCK_PIN,
} TolarUnlock;

TolarUnlock tolar_connection_get_unlock (const TolarConnection *connection);

/* A connection with its certificates unlocked, for any number of orders, in one thread. */
typedef struct TolarCourier TolarCourier;

/* Sends nothing yet. */
TolarCourier *tolar_courier_new (TolarWorkspace *workspace, gint64 connection_id,
                                 const char *password, GError **error);
void tolar_courier_free (TolarCourier *courier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarCourier, tolar_courier_free)

const TolarConnection *tolar_courier_get_connection (TolarCourier *courier);

/* Call it before the first order of a batch: if it fails, nothing may be sent. See
 * tolar_review_verify(). */
gboolean tolar_courier_verify (TolarCourier *courier, GPtrArray *review, GError **error);

/* Signs and sends the order with one request, if it is still exactly as it was reviewed for
 * sending. An unknown one goes again, under its reference; one that the bank has is left alone.
 * Read the order again afterwards. Fails with TOLAR_ERROR_OUTCOME_UNKNOWN if it may have arrived.
 */
gboolean tolar_courier_send (TolarCourier *courier, const TolarReviewed *reviewed, GError **error);
