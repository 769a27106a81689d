#pragma once

/* Private to store/: what a restore keeps of the database that it replaces. */

#include "store/store.h"

/* Gives @backup the connections of @present, and the orders that have left from there, and marks
 * its other drafts as restored. All or nothing. */
gboolean tolar_store_carry_over (TolarStore *backup, TolarStore *present, GError **error);

/* Only the marking, for when nothing can be carried over. */
gboolean tolar_store_mark_restored (TolarStore *backup, GError **error);
