#pragma once

#include "core/progress.h"
#include "store/store.h"

/* Whether the file has the schema of this Tolar. */
gboolean tolar_store_is_current (TolarStore *store);

/* Creates or migrates the schema as needed. A file from a newer Tolar is refused untouched. */
gboolean tolar_store_migrate (TolarStore *store, TolarProgress progress, GError **error);

/* Runs those of the @n_steps scripts that the file lacks, after a backup beside it. */
gboolean tolar_schema_run_steps (TolarStore *store, const char *const *steps, int n_steps,
                                 TolarProgress progress, GError **error);
