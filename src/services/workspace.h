#pragma once

#include "core/error.h"

/* An open data folder, for one thread at a time. Every service blocks, so the window calls them
 * from threads, each with a workspace of its own. */
typedef struct TolarWorkspace TolarWorkspace;

/* Call first in main(), before any thread exists. Sets up the locale too. */
void tolar_services_init (void);

/* Creates the folder as needed. NULL is the user's usual one. */
TolarWorkspace *tolar_workspace_open (const char *dir, GError **error);
void tolar_workspace_free (TolarWorkspace *workspace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarWorkspace, tolar_workspace_free)

const char *tolar_workspace_get_dir (TolarWorkspace *workspace);

/* Changes whenever another workspace, in any process, has written. */
gint64 tolar_workspace_get_revision (TolarWorkspace *workspace);

/* The contents of a file that holds a secret, without a final line end. */
char *tolar_read_secret_file (const char *path, GError **error);

/* Deletes a folder with all that is in it. Links are not followed. */
void tolar_remove_tree (const char *path);
