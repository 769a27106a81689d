#pragma once

#include "services/history/entries.h"
#include "store/store.h"

/* Classifies and saves a new one. Call it inside a unit. */
gboolean tolar_save_entry (TolarStore *store, TolarTransaction *entry, GError **error);
