#pragma once

/* Opening a data folder, which is created or upgraded as needed. NULL is the user's usual one. */

#include "core/progress.h"
#include "services/workspace.h"

TolarWorkspace *tolar_workspace_open (const char *dir, GError **error);

/* The same, but it fails with G_IO_ERROR_WOULD_BLOCK if a long upgrade is due. */
TolarWorkspace *tolar_workspace_open_at_once (const char *dir, GError **error);

/* The same, telling how far an upgrade is. */
TolarWorkspace *tolar_workspace_open_slowly (const char *dir, TolarProgress progress,
                                             GError **error);
