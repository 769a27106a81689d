#pragma once

#include "services/workspace.h"

/* A copy of the database. Secrets and certificates are not in it. */
gboolean tolar_back_up (TolarWorkspace *workspace, const char *path, GError **error);
/* Needs no workspace, as the database may be damaged. Returns where the replaced one is kept, which
 * the caller frees. */
char *tolar_restore (const char *data_dir, const char *backup, GError **error);
