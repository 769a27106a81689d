#pragma once

#include "store/store.h"

/* Writes a whole copy, readable only by the user. The file at @path is replaced at once. */
gboolean tolar_store_back_up (TolarStore *store, const char *path, GError **error);

/* Until it is whole, a backup has this and six random characters after its name. */
#define TOLAR_DRAFT_SUFFIX ".draft-"
