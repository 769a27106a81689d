#pragma once

/* Private to store/. */

#include "store/store.h"

gboolean tolar_schema_migrate (TolarStore *store, GError **error);
/* Runs those of the @n_steps scripts that the file lacks, after a backup beside it. */
gboolean tolar_schema_run_steps (TolarStore *store, const char *const *steps, int n_steps,
                                 GError **error);
