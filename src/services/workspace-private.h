#pragma once

#include "services/workspace.h"
#include "store/store.h"

struct TolarWorkspace {
  char *dir;
  TolarStore *store;
};

/* Excludes other threads and processes, until it is freed or its process dies. */
typedef struct TolarLock TolarLock;

/* Waits its turn. */
TolarLock *tolar_lock_take (TolarWorkspace *workspace, const char *name, GCancellable *cancellable,
                            GError **error);

/* NULL if someone has it. */
TolarLock *tolar_lock_try (TolarWorkspace *workspace, const char *name);
void tolar_lock_free (TolarLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarLock, tolar_lock_free)

/* A folder inside the data folder, made as needed. The caller frees the path. */
char *tolar_workspace_ensure_folder (TolarWorkspace *workspace, const char *name, GError **error);

/* Makes the data folder as needed; NULL is the usual one. The caller frees the path. */
char *tolar_prepare_database_path (const char *dir, GError **error);

/* Closes a stream from g_file_replace(), and leaves the old file in place. */
void tolar_abandon_stream (GOutputStream *stream);
