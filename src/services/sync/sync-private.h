#pragma once

#include "banks/session.h"
#include "services/sync/sync.h"
#include "store/store.h"

/* The work of tolar_sync(), with the bank of an open session. Changes its connection. */
void tolar_sync_session (TolarStore *store, TolarSession *session, const TolarSyncOptions *options,
                         TolarSyncReport *report);
