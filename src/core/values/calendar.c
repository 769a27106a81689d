#include "core/values/calendar.h"

/* The Gregorian computus, after Gauss and Lichtenberg. */
static TolarDate
easter_sunday (int year)
{
  int century = year / 100, cycle = year % 19;
  int leap_shift = (3 * century + 3) / 4;
  int moon = (19 * cycle + 15 + leap_shift - (8 * century + 13) / 25) % 30;
  TolarDate full_moon = tolar_date_from_ymd (year, 3, 21) + moon - (moon + cycle / 11) / 29;

  return full_moon + 7 - (int) tolar_date_get_weekday (full_moon) % 7;
}

gboolean
tolar_is_banking_day (TolarDate date)
{
  /* Month and day. */
  static const int holidays[] = { 101, 501, 508, 705, 706, 928, 1028, 1117, 1224, 1225, 1226 };
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  for (gsize i = 0; i < G_N_ELEMENTS (holidays); i++)
    if (holidays[i] == month * 100 + day)
      return FALSE;

  TolarDate easter = easter_sunday (year);
  return tolar_date_get_weekday (date) < G_DATE_SATURDAY && date != easter - 2 &&
         date != easter + 1;
}

TolarDate
tolar_banking_day_from (TolarDate date)
{
  while (!tolar_is_banking_day (date))
    date++;
  return date;
}

TolarDate
tolar_banking_day_until (TolarDate date)
{
  while (!tolar_is_banking_day (date))
    date--;
  return date;
}

TolarDate
tolar_date_add_months (TolarDate date, int months)
{
  GDate calendar = { 0 };

  g_date_set_julian (&calendar, date);
  if (months < 0)
    g_date_subtract_months (&calendar, -months);
  else
    g_date_add_months (&calendar, months);
  return (TolarDate) g_date_get_julian (&calendar);
}

TolarDate
tolar_date_get_month_start (TolarDate date)
{
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  return date - day + 1;
}
