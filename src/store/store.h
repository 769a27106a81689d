#pragma once

#include "core/error.h"

/* One connection to the database, for one thread at a time. Any number of threads and processes
 * may each have their own. Failures are TOLAR_ERROR_STORAGE. */
typedef struct TolarStore TolarStore;

void tolar_store_close (TolarStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarStore, tolar_store_close)

/* A unit of writes, rolled back unless it is committed. Units do not nest. */
typedef struct TolarUnit TolarUnit;

TolarUnit *tolar_store_begin (TolarStore *store, GError **error);

/* A unit that only reads, and keeps no writer waiting. */
TolarUnit *tolar_store_begin_reading (TolarStore *store);
gboolean tolar_unit_commit (TolarUnit *unit, GError **error);
void tolar_unit_free (TolarUnit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarUnit, tolar_unit_free)

/* A number that changes whenever another thread or process has written. */
gint64 tolar_store_get_revision (TolarStore *store);
