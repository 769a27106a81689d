#pragma once

/* Days and months as Czech and English speakers write them. */

#include "core/values/date.h"

/* Reads the date that starts @text, which is folded and has single spaces, and adds the
 * TolarDateRanges that it may mean to @ranges. One without a year means each year that @history
 * touches. Returns its length, which ends with a word, or 0. */
gsize tolar_search_read_date (const char *text, TolarDateRange history, GArray *ranges);
