#include "core/history/search-dates.h"

#include <string.h>

#include "core/history/search-pattern.h"

#define MAX_YEARS 50

#define DAY "(?<day>\\d\\d?)"
#define MONTH "(?<month>\\d\\d?)"
#define YEAR "(?<year>(?:19|20)\\d\\d)"
#define ANY_YEAR "(?<year>(?:19|20)?\\d\\d)"
#define NAME "(?<name>[a-z]{3,9})\\.?"
#define ORDINAL DAY "(?:\\.|st|nd|rd|th)?"
#define NO_THOUSANDS "(?! \\d{3}\\b)"
#define PHRASE(pattern) "(?:(?:v|ve|z|ze|za|dne|in|on) )?" pattern

/* The first that makes a date wins. */
static TolarSearchPattern patterns[] = {
  { PHRASE (YEAR "[-/.]" MONTH "[-/.]" DAY) },
  /* The year is still being typed. */
  { PHRASE (DAY "\\. ?" MONTH "\\. ?(?:2|20\\d?)$") },
  { PHRASE (DAY "\\. ?" MONTH "\\. ?" ANY_YEAR NO_THOUSANDS) },
  { PHRASE (DAY "\\. ?" MONTH "\\.") },
  { PHRASE (DAY "(?<either>[-/])" MONTH "[-/]" ANY_YEAR) },
  { PHRASE (DAY "(?<either>/)" MONTH) },
  { PHRASE (ORDINAL "[ -]?(?:of )?" NAME ",?[ -]" YEAR) },
  { PHRASE (ORDINAL " ?(?:of )?" NAME) },
  { PHRASE (NAME " " ORDINAL ",? " YEAR) },
  { PHRASE (NAME ",? " YEAR) },
  { PHRASE (NAME " " ORDINAL NO_THOUSANDS) },
  { PHRASE (MONTH "(?:[-/]|\\. ?)" YEAR) },
  { PHRASE (YEAR "[-/]" MONTH) },
  { PHRASE ("(?<alone>)" NAME) },
};

static const char *const english_months[] = { "january",   "february", "march",    "april",
                                              "may",       "june",     "july",     "august",
                                              "september", "october",  "november", "december" };

static const char *const czech_months[][4] = {
  { "leden", "ledna", "lednu" },
  { "unor", "unora", "unoru" },
  { "brezen", "brezna", "breznu" },
  { "duben", "dubna", "dubnu" },
  { "kveten", "kvetna", "kvetnu" },
  { "cerven", "cervna", "cervnu" },
  { "cervenec", "cervence", "cervenci" },
  { "srpen", "srpna", "srpnu" },
  { "zari" },
  { "rijen", "rijna", "rijnu" },
  { "listopad", "listopadu" },
  { "prosinec", "prosince", "prosinci" },
};

/* Alone, "Jan" is a man rather than a month. */
static int
find_month (const char *name, gboolean may_be_short)
{
  for (int i = 0; i < 12; i++)
    if (g_strv_contains (czech_months[i], name) || g_str_equal (english_months[i], name) ||
        (may_be_short && g_str_has_prefix (english_months[i], name)))
      return i + 1;
  return 0;
}

static int
get_year (TolarDate date)
{
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  return year;
}

/* A @day of -1 is the whole month. */
static void
add_range (GArray *ranges, int year, int month, int day)
{
  TolarDate first = tolar_date_from_ymd (year, month, day < 0 ? 1 : day);
  TolarDateRange range = { first, first };

  if (first == TOLAR_DATE_NONE)
    return;
  if (day < 0)
    range.to += g_date_get_days_in_month (month, year) - 1;
  g_array_append_val (ranges, range);
}

static void
add_ranges (GArray *ranges, TolarDateRange history, int year, int month, int day)
{
  int next_year = get_year (tolar_date_today ()) + 1;

  if (year >= 100) {
    add_range (ranges, year, month, day);
  } else if (year >= 0) {
    if (2000 + year <= next_year)
      add_range (ranges, 2000 + year, month, day);
  } else {
    int last = MIN (get_year (history.to), next_year);

    for (year = last; year >= MAX (get_year (history.from), last - MAX_YEARS); year--)
      add_range (ranges, year, month, day);
  }
}

static void
read_match (const GMatchInfo *match, TolarDateRange history, GArray *ranges)
{
  g_autofree char *name = tolar_search_match_dup (match, "name");
  int year = (int) tolar_search_match_get_number (match, "year");
  int month = (int) tolar_search_match_get_number (match, "month");
  int day = (int) tolar_search_match_get_number (match, "day");

  if (name != NULL)
    month = find_month (name, !tolar_search_match_has (match, "alone"));
  if (month == 0)
    return;
  add_ranges (ranges, history, year, month, day);
  /* Americans put the month first. */
  if (tolar_search_match_has (match, "either") && day != month)
    add_ranges (ranges, history, year, day, month);
}

static gsize
read_relative (const char *text, GArray *ranges)
{
  static const struct {
    const char *words;
    int days_back, months_back;
  } phrases[] = {
    { "dnes", 0, -1 },        { "today", 0, -1 },      { "vcera", 1, -1 },
    { "yesterday", 1, -1 },   { "tento mesic", 0, 0 }, { "this month", 0, 0 },
    { "minuly mesic", 0, 1 }, { "last month", 0, 1 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (phrases); i++) {
    gsize length = strlen (phrases[i].words);
    int year, month, day;

    if (!g_str_has_prefix (text, phrases[i].words) || (text[length] && text[length] != ' '))
      continue;
    tolar_date_to_ymd (tolar_date_today () - phrases[i].days_back, &year, &month, &day);
    if (phrases[i].months_back > 0)
      tolar_date_to_ymd (tolar_date_today () - day, &year, &month, &day);
    add_range (ranges, year, month, phrases[i].months_back < 0 ? day : -1);
    return length;
  }
  return 0;
}

gsize
tolar_search_read_date (const char *text, TolarDateRange history, GArray *ranges)
{
  g_return_val_if_fail (text != NULL && ranges != NULL, 0);

  guint n_before = ranges->len;
  for (gsize i = 0; i < G_N_ELEMENTS (patterns); i++) {
    g_autoptr (GMatchInfo) match = tolar_search_pattern_match (&patterns[i], text);

    if (match != NULL)
      read_match (match, history, ranges);
    if (ranges->len > n_before)
      return tolar_search_match_get_length (match);
  }
  return read_relative (text, ranges);
}
