/* Categories, their budgets and their rules. */

#include <glib/gi18n.h>

#include "cli/output.h"
#include "core/values/text.h"
#include "services/history/categories.h"
#include "services/history/explain.h"

static const char *const directions[] = {
  [TOLAR_DIRECTION_IN] = "in", [TOLAR_DIRECTION_OUT] = "out"
};

static gboolean
run_categories (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (cli->workspace, error);
  g_autoptr (CliList) list =
      categories ? cli_list_new (cli, _ ("Name|>Budget|Currency|Counts as")) : NULL;

  for (guint i = 0; categories && i < categories->len; i++) {
    const TolarCategory *category = categories->pdata[i];

    cli_list_next (list);
    cli_put_category (list, "name", category->name);
    cli_put_money (list, "budget", category->budget);
    cli_put_text (list, "currency", category->budget.currency);
    cli_put_text (list, "nature",
                  cli_get (cli, "json") ? tolar_nature_get_id (category->nature)
                                        : tolar_nature_get_label (category->nature));
  }
  return categories != NULL;
}

static gboolean
run_set (Cli *cli, GError **error)
{
  g_autofree char *currency = g_ascii_strup (tolar_text_or (cli_get (cli, "currency"), "CZK"), -1);
  TolarCategoryForm form = { cli_get (cli, "name"), cli_get (cli, "budget"), currency,
                             cli_get (cli, "nature") };
  g_autoptr (GPtrArray) categories = tolar_list_categories (cli->workspace, error);

  if (categories == NULL)
    return FALSE;

  const TolarCategory *category = tolar_categories_find (categories, cli->arguments[0], NULL);
  if (category == NULL && form.name == NULL)
    form.name = cli->arguments[0];
  else if (category && !form.name && !form.budget && !form.nature)
    cli_tell (_ ("There is already a category “%s”."), tolar_category_translate (category->name));
  return tolar_save_category (cli->workspace, category ? category->id : 0, &form, error) != 0;
}

static gboolean
run_why (Cli *cli, GError **error)
{
  gint64 id;
  g_autoptr (TolarExplanation) why = cli_parse_id (cli->arguments[0], &id, error)
                                         ? tolar_explain_category (cli->workspace, id, error)
                                         : NULL;

  if (why == NULL)
    return FALSE;

  g_autoptr (CliList) list = cli_list_new_single (cli, _ ("Category|Why"));
  GString *json = cli_list_next (list);
  cli_put_category (list, "category", why->category);
  cli_put_text (list, "text", why->text);
  if (json != NULL) {
    tolar_record_text (json, "reason", why->reason);
    tolar_record_id (json, "rule", why->rule_id);
    tolar_record_flag (json, "refund", why->is_refund);
    tolar_record_id (json, "original", why->original_id);
  }
  return TRUE;
}

static gboolean
run_delete (Cli *cli, GError **error)
{
  gint64 id;

  return cli_find_category (cli, cli->arguments[0], &id, error) &&
         tolar_delete_category (cli->workspace, id, error);
}

static void
record_tests (GString *json, const TolarRule *rule)
{
  g_autofree char *min = tolar_rule_limit_to_string (rule->min),
                  *max = tolar_rule_limit_to_string (rule->max);

  tolar_record_flag (json, "own", rule->is_own);
  tolar_record_text (json, "direction", directions[rule->direction]);
  tolar_record_id (json, "account", rule->account_id);
  tolar_record_text (json, "counterparty_account", rule->counterparty_account);
  tolar_record_symbols (json, &rule->symbols);
  tolar_record_text (json, "min", min);
  tolar_record_text (json, "max", max);
}

static gboolean
run_rules (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) categories = tolar_list_categories (cli->workspace, error);
  g_autoptr (GPtrArray) accounts = categories ? tolar_list_accounts (cli->workspace, error) : NULL;
  g_autoptr (GPtrArray) rules = accounts ? tolar_list_rules (cli->workspace, error) : NULL;
  g_autoptr (CliList) list = rules ? cli_list_new (cli, _ (">Id|Words|Category|Only if")) : NULL;

  for (guint i = 0; rules && i < rules->len; i++) {
    const TolarRule *rule = rules->pdata[i];
    const TolarCategory *category = tolar_categories_get (categories, rule->category_id);
    g_autofree char *tests = tolar_rule_describe_tests (rule, accounts);
    GString *json = cli_list_next (list);

    cli_put_id (list, "id", rule->id);
    cli_put_text (list, "words", rule->words);
    cli_put_category (list, "category", category ? category->name : NULL);
    if (json != NULL)
      record_tests (json, rule);
    else
      cli_cell (list, tests);
  }
  return rules != NULL;
}

static gboolean
get_direction (Cli *cli, TolarDirection *out_direction, GError **error)
{
  const char *text = cli_get (cli, "direction");

  for (*out_direction = 0; *out_direction < G_N_ELEMENTS (directions); (*out_direction)++)
    if (g_strcmp0 (text, directions[*out_direction]) == 0)
      return TRUE;
  return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a valid value of --%s."), text,
                     "direction");
}

static gboolean
run_add_rule (Cli *cli, GError **error)
{
  gboolean has_words = cli->arguments[1] != NULL;
  TolarRuleForm form = { .words = has_words ? cli->arguments[0] : NULL,
                         .counterparty_account = cli_get (cli, "counterparty-account"),
                         .vs = cli_get (cli, "vs"),
                         .ks = cli_get (cli, "ks"),
                         .ss = cli_get (cli, "ss"),
                         .min = cli_get (cli, "min"),
                         .max = cli_get (cli, "max") };

  if (!get_direction (cli, &form.direction, error) ||
      !cli_get_account_id (cli, "account", &form.account_id, error))
    return FALSE;

  /* A rule that is refused must leave no new category. */
  g_autoptr (TolarRule) rule = tolar_rule_parse (&form, error);
  if (rule == NULL || !tolar_check_rule (cli->workspace, rule, error))
    return FALSE;

  gint64 id = tolar_ensure_category (cli->workspace, cli->arguments[has_words], error);
  return id != 0 && tolar_add_rule (cli->workspace, rule, id, error);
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
                         { "nature", "spending|income|mixed|neither|automatic",
                           N_ ("How its money counts in reports") },
                         { NULL } } },
  { "categories delete", "NAME", 1, 1, N_ ("Delete a category"), run_delete },
  { "categories why", "ID", 1, 1, N_ ("Say why a transaction has its category"), run_why,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "rules", NULL, 0, 0, N_ ("List the rules that choose categories"), run_rules,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "rules add", "[WORDS] CATEGORY", 1, 2, N_ ("Add a rule"), run_add_rule,
    (const CliOption[]){ { "direction", "in|out", N_ ("Direction") },
                         { "account", "A", N_ ("Own account") },
                         { "counterparty-account", "NUMBER", N_ ("Other account") },
                         { "vs", "N", N_ ("Variable symbol") },
                         { "ks", "N", N_ ("Constant symbol") },
                         { "ss", "N", N_ ("Specific symbol") },
                         { "min", "N", N_ ("Smallest amount, without its sign") },
                         { "max", "N", N_ ("Largest amount, without its sign") },
                         { NULL } } },
  { "rules delete", "ID", 1, 1, N_ ("Delete a rule"), run_delete_rule },
  { NULL },
};
