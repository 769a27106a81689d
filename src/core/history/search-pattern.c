#include "core/history/search-pattern.h"

GMatchInfo *
tolar_search_pattern_match (TolarSearchPattern *pattern, const char *text)
{
  g_return_val_if_fail (pattern != NULL && text != NULL, NULL);

  if (g_once_init_enter (&pattern->regex)) {
    g_autofree char *source = g_strconcat ("^", pattern->source, "[,.]?(?= |$)", NULL);

    g_once_init_leave (&pattern->regex, g_regex_new (source, G_REGEX_RAW, 0, NULL));
  }

  g_autoptr (GMatchInfo) match = NULL;
  return g_regex_match (pattern->regex, text, 0, &match) ? g_steal_pointer (&match) : NULL;
}

gsize
tolar_search_match_get_length (const GMatchInfo *match)
{
  int end = 0;

  g_match_info_fetch_pos (match, 0, NULL, &end);
  return (gsize) end;
}

gboolean
tolar_search_match_has (const GMatchInfo *match, const char *group)
{
  int start = -1;

  return g_match_info_fetch_named_pos (match, group, &start, NULL) && start >= 0;
}

char *
tolar_search_match_dup (const GMatchInfo *match, const char *group)
{
  return tolar_search_match_has (match, group) ? g_match_info_fetch_named (match, group) : NULL;
}

gint64
tolar_search_match_get_number (const GMatchInfo *match, const char *group)
{
  g_autofree char *text = tolar_search_match_dup (match, group);
  gint64 number = 0;

  if (text == NULL)
    return -1;
  for (const char *p = text; *p; p++)
    if (g_ascii_isdigit (*p))
      number = number * 10 + (*p - '0');
  return number;
}
