/* Categories, their budgets and their rules. */

#include <glib/gi18n.h>

#include "cli/output.h"
#include "core/values/text.h"
#include "services/history/categories.h"

static gboolean
run_categories (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (cli->workspace, error);
  g_autoptr (CliList) list = categories ? cli_list_new (cli, _ ("Name|>Budget|Currency|Counts as")) : NULL;

  for (guint i = 0; categories && i < categories->len; i++) {
    const TolarCategory *category = categories->pdata[i];

    cli_list_next (list);
    cli_put_category (list, "name", category->name);
    cli_put_money (list, "budget", category->budget);
    cli_put_text (list, "currency", category->budget.currency);
    cli_put_text (list, "nature", cli_get (cli, "json") ? tolar_nature_get_id (category->nature) : tolar_nature_get_label (category->nature));
  }
  return categories != NULL;
}

static gboolean
run_set (Cli *cli, GError **error)
{
  g_autofree char *currency = g_ascii_strup (tolar_text_or (cli_get (cli, "currency"), "CZK"), -1);
  const char *nature_id = cli_get (cli, "nature");
  TolarNature nature = TOLAR_NATURE_AUTOMATIC;

  if (nature_id && !tolar_nature_parse (nature_id, &nature, error))
    return FALSE;

  gint64 id = tolar_ensure_category (cli->workspace, cli->arguments[0], error);
  return id != 0 && (!nature_id || tolar_set_category_nature (cli->workspace, id, nature, error)) && tolar_change_category (cli->workspace, id, cli_get (cli, "name"),
                                           cli_get (cli, "budget"), currency, error);
}

static gboolean
run_delete (Cli *cli, GError **error)
{
  gint64 id;

  return cli_find_category (cli, cli->arguments[0], &id, error) &&
         tolar_delete_category (cli->workspace, id, error);
}

static gboolean
run_rules (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (cli->workspace, error);
  g_autoptr (GPtrArray) rules = categories ? tolar_list_rules (cli->workspace, error) : NULL;
  g_autoptr (CliList) list = rules ? cli_list_new (cli, _ (">Id|Words|Category")) : NULL;

  for (guint i = 0; rules && i < rules->len; i++) {
    const TolarRule *rule = rules->pdata[i];
    const TolarCategory *category = tolar_categories_get (categories, rule->category_id);

    cli_list_next (list);
    cli_put_id (list, "id", rule->id);
    cli_put_text (list, "words", rule->words);
    cli_put_category (list, "category", category ? category->name : NULL);
  }
  return rules != NULL;
}

static gboolean
run_add_rule (Cli *cli, GError **error)
{
  gint64 id = tolar_ensure_category (cli->workspace, cli->arguments[1], error);

  return id != 0 && tolar_add_rule (cli->workspace, cli->arguments[0], id, error);
}

static gboolean
run_delete_rule (Cli *cli, GError **error)
{
  gint64 id;

  return cli_parse_id (cli->arguments[0], &id, error) &&
         tolar_delete_rule (cli->workspace, id, error);
}

const CliCommand cli_category_commands[] = {
  { "categories", NULL, 0, 0, N_ ("List the categories"), run_categories,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "categories set", "NAME", 1, 1, N_ ("Add or rename a category, or set its budget"), run_set,
    (const CliOption[]){ { "name", "TEXT", N_ ("New name") },
                         { "budget", "N", N_ ("Monthly limit; empty for none") },
                         { "currency", "CUR", N_ ("Currency") },
{ "nature", "spending|income|mixed|neither|automatic", N_ ("How its money counts in reports") },
                         { NULL } } },
  { "categories delete", "NAME", 1, 1, N_ ("Delete a category"), run_delete },
  { "rules", NULL, 0, 0, N_ ("List the rules that choose categories"), run_rules,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "rules add", "WORDS CATEGORY", 2, 2, N_ ("Add a rule"), run_add_rule },
  { "rules delete", "ID", 1, 1, N_ ("Delete a rule"), run_delete_rule },
  { NULL },
};
