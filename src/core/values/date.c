#include "core/values/date.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/text.h"

static gint64 clock_offset;

gint64
tolar_clock_now (void)
{
  return g_get_real_time () / G_USEC_PER_SEC + clock_offset;
}

void
tolar_clock_advance (gint64 seconds)
{
  clock_offset += seconds;
}

static GTimeZone *
get_prague (void)
{
  static GTimeZone *prague;

  if (g_once_init_enter (&prague)) {
    GTimeZone *zone = g_time_zone_new_identifier ("Europe/Prague");
    /* A system without tzdata still understands the rule spelled out. */
    g_once_init_leave (&prague,
                       zone ? zone : g_time_zone_new_identifier ("CET-1CEST,M3.5.0,M10.5.0/3"));
  }
  return prague;
}

TolarDate
tolar_date_from_time (gint64 time)
{
  g_autoptr (GDateTime) utc = g_date_time_new_from_unix_utc (time);
  g_autoptr (GDateTime) local = g_date_time_to_timezone (utc, get_prague ());
  int year, month, day;

  g_date_time_get_ymd (local, &year, &month, &day);
  return tolar_date_from_ymd (year, month, day);
}

gint64
tolar_date_to_noon (TolarDate date)
{
  return (gint64) (date - tolar_date_from_ymd (1970, 1, 1)) * 86400 + 11L * 3600;
}

TolarDate
tolar_date_today (void)
{
  return tolar_date_from_time (tolar_clock_now ());
}

TolarDate
tolar_date_from_ymd (int year, int month, int day)
{
  if (year < 1900 || year > 9999 || month < 1 || month > 12 || day < 1 ||
      day > g_date_get_days_in_month (month, year))
    return TOLAR_DATE_NONE;

  GDate date = { 0 };
  g_date_set_dmy (&date, day, month, year);
  return (TolarDate) g_date_get_julian (&date);
}

void
tolar_date_to_ymd (TolarDate date, int *year, int *month, int *day)
{
  GDate calendar = { 0 };

  g_date_set_julian (&calendar, date);
  *year = g_date_get_year (&calendar);
  *month = g_date_get_month (&calendar);
  *day = g_date_get_day (&calendar);
}

GDateWeekday
tolar_date_get_weekday (TolarDate date)
{
  return (date - 1) % 7 + G_DATE_MONDAY;
}

/* Reads @min to @max digits and then @separator, unless that is 0. Returns -1 otherwise. */
static int
take_number (const char **cursor, int min, int max, char separator)
{
  int value = 0, digits = 0;

  for (; digits < max && g_ascii_isdigit (**cursor); digits++)
    value = value * 10 + *(*cursor)++ - '0';
  if (digits < min || (separator && **cursor != separator))
    return -1;
  if (separator)
    (*cursor)++;
  return value;
}

TolarDate
tolar_date_from_iso (const char *text)
{
  if (text == NULL)
    return TOLAR_DATE_NONE;

  int year = take_number (&text, 4, 4, '-');
  int month = take_number (&text, 2, 2, '-');
  int day = take_number (&text, 2, 2, 0);
  return *text == '\0' || strchr ("T Z+-", *text) ? tolar_date_from_ymd (year, month, day)
                                                  : TOLAR_DATE_NONE;
}

static TolarDate
from_czech (const char *text)
{
  int day = take_number (&text, 1, 2, '.');
  int month = take_number (&text, 1, 2, '.');
  int year = take_number (&text, 4, 4, 0);
  return *text == '\0' ? tolar_date_from_ymd (year, month, day) : TOLAR_DATE_NONE;
}

gboolean
tolar_date_parse (const char *text, TolarDate *out_date, GError **error)
{
  g_autofree char *compact = tolar_text_remove_spaces (text);
  TolarDate date = strlen (compact) == 10 && compact[4] == '-' ? tolar_date_from_iso (compact)
                                                               : from_czech (compact);

  if (date == TOLAR_DATE_NONE)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” is not a date. Write it as 2026-03-31 or 31. 3. 2026."), text);
  *out_date = date;
  return TRUE;
}

TolarIsoDate
tolar_date_to_iso (TolarDate date)
{
  TolarIsoDate iso;
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  g_snprintf (iso.text, sizeof iso.text, "%04d-%02d-%02d", year, month, day);
  return iso;
}

char *
tolar_date_display (TolarDate date)
{
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  g_autoptr (GDateTime) noon = g_date_time_new_utc (year, month, day, 12, 0, 0);
  /* Translators: a date, as for g_date_time_format(). */
  return g_date_time_format (noon, _ ("%-d %b %Y"));
}

char *
tolar_time_display (gint64 time)
{
  g_autoptr (GDateTime) local = g_date_time_new_from_unix_local (time);
  /* Translators: a date and a time, as for g_date_time_format(). */
  return g_date_time_format (local, _ ("%-d %b %Y, %H:%M"));
}
