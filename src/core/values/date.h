#pragma once

#include <glib.h>

/* A calendar day with no time zone, counted as GDate does: 0001-01-01 is 1. Adding and
 * subtracting days is plain arithmetic. */
typedef gint32 TolarDate;

#define TOLAR_DATE_NONE 0

/* Both ends are included. */
typedef struct {
  TolarDate from;
  TolarDate to;
} TolarDateRange;

#define TOLAR_ALL_DAYS ((TolarDateRange){ 1, G_MAXINT32 / 2 })

/* A short text returned by value. */
typedef struct {
  char text[11];
} TolarIsoDate;

/* Seconds since 1970. */
gint64 tolar_clock_now (void);

/* Moves this process's clock; for the demo bank and for tests. */
void tolar_clock_advance (gint64 seconds);

/* Today in Europe/Prague, where the banks are. */
TolarDate tolar_date_today (void);
TolarDate tolar_date_from_time (gint64 time);
/* A time that falls on @date in Prague and in most of the world. */
gint64 tolar_date_to_noon (TolarDate date);

/* TOLAR_DATE_NONE if there is no such day. */
TolarDate tolar_date_from_ymd (int year, int month, int day);
void tolar_date_to_ymd (TolarDate date, int *year, int *month, int *day);
GDateWeekday tolar_date_get_weekday (TolarDate date);

/* Reads "YYYY-MM-DD" as a bank wrote it, ignoring any time and zone after it.
 * TOLAR_DATE_NONE if @text is NULL or no date. */
TolarDate tolar_date_from_iso (const char *text);

/* Reads what a person types: "2026-03-01" or "1. 3. 2026". */
gboolean tolar_date_parse (const char *text, TolarDate *out_date, GError **error);

TolarIsoDate tolar_date_to_iso (TolarDate date);

/* For people, in their language. The caller frees the result. */
char *tolar_date_display (TolarDate date);
char *tolar_time_display (gint64 time);

static inline gboolean
tolar_date_range_contains (TolarDateRange range, TolarDate date)
{
  return date >= range.from && date <= range.to;
}
