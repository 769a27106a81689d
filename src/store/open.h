#pragma once

#include "store/store.h"

/* Creates or migrates the file as needed. One from a newer Tolar is refused untouched. */
TolarStore *tolar_store_open (const char *path, GError **error);

/* The same, but the caller must migrate it. */
TolarStore *tolar_store_open_as_it_is (const char *path, GError **error);
