#pragma once

#include "banks/registry.h"
#include "services/workspace.h"

/* The connection that sends the order. Fails with the reason if there is none. */
TolarConnection *tolar_find_sender (TolarWorkspace *workspace, const TolarOrder *order,
                                    GError **error);

/* What signing asks of the user. */
typedef enum {
  TOLAR_UNLOCK_NOTHING,
  TOLAR_UNLOCK_PASSWORD,
  TOLAR_UNLOCK_PIN,
} TolarUnlock;

TolarUnlock tolar_connection_get_unlock (const TolarConnection *connection);

/* Fails unless the order can be sent now. Shows exactly what would be signed. */
gboolean tolar_preview_order (TolarWorkspace *workspace, const TolarOrder *order,
                              TolarParcel *out_parcel, GError **error);

/* A connection with its certificates unlocked, for any number of orders, in one thread. */
typedef struct TolarCourier TolarCourier;

/* Sends nothing yet. */
TolarCourier *tolar_courier_new (TolarWorkspace *workspace, gint64 connection_id,
                                 const char *password, GError **error);
void tolar_courier_free (TolarCourier *courier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarCourier, tolar_courier_free)

const TolarConnection *tolar_courier_get_connection (TolarCourier *courier);

/* Signs and sends the order with one request, if it is still exactly as @reviewed. An unknown one
 * goes again, under its reference; one that the bank has is left alone. Read the order again
 * afterwards. Fails with TOLAR_ERROR_OUTCOME_UNKNOWN if it may have arrived. */
gboolean tolar_courier_send (TolarCourier *courier, const TolarOrder *reviewed, GError **error);
