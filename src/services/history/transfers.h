#pragma once

/* The user's word on what is a transfer between own accounts. It outranks all else. */

#include "services/workspace.h"

/* With @other_id 0 the other half may be missing. */
gboolean tolar_mark_transfer (TolarWorkspace *workspace, gint64 id, gint64 other_id,
                              GError **error);

/* Enters the other half in an account that is kept by hand, such as cash. */
gboolean tolar_transfer_to (TolarWorkspace *workspace, gint64 id, gint64 account_id,
                            GError **error);

/* It, its other half and @other_id, which may be 0, count as income and spending. */
gboolean tolar_deny_transfer (TolarWorkspace *workspace, gint64 id, gint64 other_id,
                              GError **error);
