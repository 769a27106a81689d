/* The options that choose transactions. */

#include "cli/cli.h"
#include "core/values/text.h"
#include "services/history/categories.h"

static gboolean
fail_value (Cli *cli, const char *name, GError **error)
{
  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a valid value of --%s."),
                     cli_get (cli, name), name);
}

/* Sets *@out_index to the place of the option's value in @choices, or -1 if it was not given. */
static gboolean
get_choice (Cli *cli, const char *name, const char *const *choices, int *out_index, GError **error)
{
  *out_index = -1;
  for (int i = 0; choices[i]; i++)
    if (g_strcmp0 (choices[i], cli_get (cli, name)) == 0)
      *out_index = i;
  return *out_index >= 0 || !cli_get (cli, name) || fail_value (cli, name, error);
}

static gboolean
get_amount (Cli *cli, const char *name, gboolean *out_is_given, gint64 *out_limit, GError **error)
{
  *out_is_given = cli_get (cli, name) != NULL;
  return !*out_is_given || tolar_filter_parse_amount (cli_get (cli, name), out_limit, error);
}

gboolean
cli_find_category (Cli *cli, const char *name, gint64 *out_id, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (cli->workspace, error);
  const TolarCategory *category =
      categories ? tolar_categories_find (categories, name, error) : NULL;

  *out_id = category ? category->id : TOLAR_CATEGORY_NONE;
  return category != NULL;
}

static gboolean
read_filter (Cli *cli, TolarFilter *filter, GError **error)
{
  const char *kinds[TOLAR_N_KINDS + 1] = { NULL };
  int direction, status, kind, sort;

  for (TolarKind i = 0; i < TOLAR_N_KINDS; i++)
    kinds[i] = tolar_kind_get_id (i);
  if (!get_choice (cli, "direction", (const char *[]){ "in", "out", NULL }, &direction, error) ||
      !get_choice (cli, "status", (const char *[]){ "booked", "pending", NULL }, &status, error) ||
      !get_choice (cli, "kind", kinds, &kind, error) ||
      !get_choice (cli, "sort", (const char *[]){ "date", "amount", "name", NULL }, &sort, error))
    return FALSE;
  filter->direction = TOLAR_DIRECTION_IN + direction;
  filter->has_status = status >= 0;
  filter->status = MAX (status, 0);
  filter->has_kind = kind >= 0;
  filter->kind = MAX (kind, 0);
  filter->sort = MAX (sort, TOLAR_SORT_DATE);
  filter->is_reversed = cli_get (cli, "reverse") != NULL;
  filter->search = g_strdup (cli_get (cli, "search"));
  filter->has_category = cli_get (cli, "category") != NULL;
  return (tolar_text_is_empty (cli_get (cli, "category")) ||
          cli_find_category (cli, cli_get (cli, "category"), &filter->category_id, error)) &&
         cli_get_account_id (cli, "account", &filter->account_id, error) &&
         cli_get_date (cli, "from", &filter->from, error) &&
         cli_get_date (cli, "to", &filter->to, error) &&
         get_amount (cli, "min", &filter->has_min, &filter->min, error) &&
         get_amount (cli, "max", &filter->has_max, &filter->max, error);
}

TolarSelection *
cli_select (Cli *cli, GError **error)
{
  g_auto (TolarFilter) filter = { 0 };
  const char *limit_text = cli_get (cli, "limit");
  guint64 limit = 0;
  TolarGap gap;

  if (limit_text && !g_ascii_string_to_unsigned (limit_text, 10, 0, G_MAXUINT, &limit, NULL)) {
    fail_value (cli, "limit", error);
    return NULL;
  }
  if (!read_filter (cli, &filter, error) || !tolar_find_gap (cli->workspace, &filter, &gap, error))
    return NULL;
  cli_tell_gap (&gap);
  return limit_text && limit == 0
             ? tolar_selection_new ()
             : tolar_select (cli->workspace, &filter, (guint) limit, NULL, error);
}
