#pragma once

#include "services/payments/outbox.h"
#include "services/workspace-private.h"

/* Held while an order is being sent or handed over, and during a restore. */
#define TOLAR_SEND_LOCK "send"

/* Takes that lock. An order that is still being sent has then lost its sender, and turns unknown.
 */
TolarLock *tolar_outbox_lock (TolarWorkspace *workspace, GError **error);

/* Finds such orders without waiting, so that the history can close them. */
void tolar_outbox_recover (TolarWorkspace *workspace);

/* Keeps the account's open orders beyond its deletion. Call it inside a unit. */
gboolean tolar_outbox_detach (TolarStore *store, gint64 account_id, GError **error);
