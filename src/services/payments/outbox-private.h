#pragma once

#include "services/workspace-private.h"

/* Held for as long as any order is in the state "sending". */
#define TOLAR_SEND_LOCK "send"

/* Call it with that lock held. */
gboolean tolar_outbox_abandon_sending (TolarWorkspace *workspace, GError **error);
