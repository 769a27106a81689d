#pragma once

#include "core/figures/movement.h"

/* Sorts one account's TolarMovements, which are oldest first, by payee and direction, though the
 * text wanders or the payee changes banks. Returns an array of arrays that point into @movements.
 */
GPtrArray *tolar_group_by_payee (GArray *movements);
