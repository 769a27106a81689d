#pragma once

#include "core/values/date.h"

/* FALSE on weekends and Czech public holidays, when banks do not clear payments. */
gboolean tolar_is_banking_day (TolarDate date);

/* Both return @date itself if it is a banking day. */
TolarDate tolar_banking_day_from (TolarDate date);
TolarDate tolar_banking_day_until (TolarDate date);

/* The same day of another month, or that month's last. */
TolarDate tolar_date_add_months (TolarDate date, int months);
/* The first day of its month. */
TolarDate tolar_date_get_month_start (TolarDate date);
