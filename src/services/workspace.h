#pragma once

#include "core/error.h"

/* An open data folder, for one thread at a time. Every service blocks, so the window calls them
 * from threads, each with a workspace of its own. */
typedef struct TolarWorkspace TolarWorkspace;

/* Call first in main(), before any thread exists. Sets up the locale too. */
void tolar_services_init (void);

void tolar_workspace_free (TolarWorkspace *workspace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarWorkspace, tolar_workspace_free)

/* Changes whenever another workspace, in any process, has written. */
gint64 tolar_workspace_get_revision (TolarWorkspace *workspace);

/* Until it is freed, the workspace reads the database as it is now, and must not write. */
typedef struct TolarUnit TolarSnapshot;

TolarSnapshot *tolar_snapshot_take (TolarWorkspace *workspace);
void tolar_snapshot_free (TolarSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarSnapshot, tolar_snapshot_free)

/* Reads a file that the user named, of up to 256 MB. Failures are TOLAR_ERROR_INVALID. */
GBytes *tolar_read_user_file (const char *path, GError **error);

/* Replaces the file at once, readable only by the user. */
gboolean tolar_write_user_file (const char *path, GBytes *contents, GError **error);

/* The contents of a file that holds a secret, without a final line end. */
char *tolar_read_secret_file (const char *path, GError **error);

/* Deletes a folder with all that is in it. Links are not followed. */
void tolar_remove_tree (const char *path);
