/* Making and managing drafts. */

#include "cli/orders.h"
#include "cli/output.h"
#include "services/payments/order-text.h"
#include "services/payments/payees.h"
#include "services/payments/payment-files.h"

/* The first are in the order of TolarOrderField, from its "to". */
static const CliOption order_options[] = {
  { "to", "ACCOUNT", N_ ("Payee’s account") },
  { "name", "TEXT", N_ ("Payee’s name") },
  { "bic", "BIC", N_ ("BIC") },
  { "address", "TEXT", N_ ("Payee’s address") },
  { "currency", "CUR", N_ ("Currency") },
  { "amount", "N", N_ ("Amount") },
  { "date", "DATE", N_ ("Due date") },
  { "vs", "N", N_ ("Variable symbol") },
  { "ks", "N", N_ ("Constant symbol") },
  { "ss", "N", N_ ("Specific symbol") },
  { "message", "TEXT", N_ ("Message") },
  { "street", "TEXT", N_ ("Street") },
  { "postcode", "TEXT", N_ ("Postcode") },
  { "town", "TEXT", N_ ("Town") },
  { "country", "CC", N_ ("Country") },
  { "from", "A", N_ ("Paying account") },
  { "kind", "KIND", N_ ("domestic, instant, sepa, foreign or direct-debit") },
  CLI_OPTION_JSON,
  { NULL },
};

static gboolean
print_order (Cli *cli, gint64 id, GError **error)
{
  TolarOrder *order = tolar_get_order (cli->workspace, id, error);
  g_autoptr (GPtrArray) one = tolar_order_array_new ();

  if (order == NULL)
    return FALSE;
  g_ptr_array_add (one, order);
  cli_print_orders (cli, one, TRUE);
  for (guint i = 0; i < tolar_order_count_doubts (order); i++)
    cli_warn_of_order (order, tolar_order_get_doubt (order, i)->text);

  g_autoptr (GPtrArray) review = cli_review (cli, one, 0, error);
  return review != NULL;
}

/* Giving a value answers the doubts about it. */
static gboolean
edit_and_save (Cli *cli, TolarOrder *order, GError **error)
{
  if ((cli_get (cli, "kind") &&
       !tolar_order_kind_parse (cli_get (cli, "kind"), &order->kind, error)) ||
      !cli_get_account_id (cli, "from", &order->account_id, error))
    return FALSE;
  if (cli_get (cli, "from"))
    tolar_order_release (order, TOLAR_ORDER_FIELD_PAYER);
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++) {
    const char *option = order_options[field - TOLAR_ORDER_FIELD_TO].name,
               *text = cli_get (cli, option);

    if (text == NULL)
      continue;
    if (!tolar_order_set_field (order, field, text, error)) {
      g_prefix_error (error, "--%s: ", option);
      return FALSE;
    }
    tolar_order_release (order, field);
  }
  return tolar_save_draft (cli->workspace, order, error) && print_order (cli, order->id, error);
}

static gboolean
run_pay (Cli *cli, GError **error)
{
  /* Without a currency the amount means crowns, so nothing is guessed. */
  TolarOrderKind kind =
      cli_get (cli, "currency")
          ? tolar_order_kind_guess (cli_get (cli, "to"), cli_get (cli, "currency"))
          : TOLAR_ORDER_DOMESTIC;

  if (!cli_require (cli, "from", error) ||
      (cli_get (cli, "kind") && !tolar_order_kind_parse (cli_get (cli, "kind"), &kind, error)) ||
      (kind == TOLAR_ORDER_FOREIGN && !cli_require (cli, "currency", error)))
    return FALSE;

  g_autoptr (TolarOrder) order = tolar_order_new (kind, 0);
  return edit_and_save (cli, order, error);
}

static gboolean
run_payments (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) orders =
      (cli_get (cli, "templates") ? tolar_list_templates : tolar_list_orders) (cli->workspace,
                                                                               error);

  if (orders != NULL)
    cli_print_orders (cli, orders, FALSE);
  return orders != NULL;
}

static gboolean
changes_nothing (Cli *cli)
{
  for (const CliOption *option = order_options; option->name; option++)
    if (option->value_name && cli_get (cli, option->name))
      return FALSE;
  return TRUE;
}

/* An edit that changes nothing says that the draft is right as it is. */
static gboolean
run_edit (Cli *cli, GError **error)
{
  g_autoptr (TolarOrder) order = cli_get_order (cli, cli->arguments[0], error);

  if (order == NULL)
    return FALSE;
  tolar_order_release (order, TOLAR_ORDER_FIELD_NONE);
  if (changes_nothing (cli))
    g_clear_pointer (&order->doubts, g_array_unref);
  if (!edit_and_save (cli, order, error))
    return FALSE;
  if (tolar_order_count_doubts (order) > 0)
    cli_tell (
        _ ("Give those values too. If they are right, run “payments edit %lld” with no option."),
        (long long) order->id);
  return TRUE;
}

static gboolean
run_repeat (Cli *cli, GError **error)
{
  g_autoptr (TolarOrder) order = cli_get_order (cli, cli->arguments[0], error);
  g_autoptr (TolarOrder) draft = order ? tolar_order_repeat (order) : NULL;

  return draft && edit_and_save (cli, draft, error);
}

static gboolean
run_again (Cli *cli, GError **error)
{
  gint64 id;
  g_autoptr (TolarOrder) draft = cli_parse_id (cli->arguments[0], &id, error)
                                     ? tolar_pay_again (cli->workspace, id, error)
                                     : NULL;

  return draft && edit_and_save (cli, draft, error);
}

static gboolean
run_keep (Cli *cli, GError **error)
{
  g_autoptr (TolarOrder) order = cli_get_order (cli, cli->arguments[0], error);
  g_autoptr (TolarOrder) template =
      order ? tolar_keep_template (cli->workspace, order, error) : NULL;

  return template && print_order (cli, template->id, error);
}

static gboolean
run_delete (Cli *cli, GError **error)
{
  for (char **argument = cli->arguments; *argument; argument++) {
    g_autoptr (GError) cause = NULL;
    gint64 id;

    if (!cli_parse_id (*argument, &id, &cause) || !tolar_delete_draft (cli->workspace, id, &cause))
      cli_report (cli, NULL, cause);
  }
  return TRUE;
}

static gboolean
run_import (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) drafts = tolar_order_array_new ();
  gint64 account_id = 0;

  if (!cli_get_account_id (cli, "from", &account_id, error))
    return FALSE;
  for (char **path = cli->arguments; *path; path++) {
    g_autoptr (GError) cause = NULL;
    g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (GBytes) contents = tolar_read_user_file (*path, &cause);

    if (contents == NULL ||
        !tolar_import_payments (cli->workspace, contents, (TolarPayer){ account_id }, drafts, notes,
                                &cause))
      cli_report (cli, *path, cause);
    for (guint i = 0; i < notes->len; i++)
      cli_tell ("%s: %s", *path, (char *) notes->pdata[i]);
  }
  if (drafts->len == 0)
    return TRUE;
  cli_print_orders (cli, drafts, FALSE);
  for (guint i = 0; cli_get (cli, "json") && i < drafts->len; i++) {
    g_autofree char *problem = tolar_order_dup_problem (drafts->pdata[i], NULL);

    cli_warn_of_order (drafts->pdata[i], problem);
  }

  g_autoptr (GPtrArray) review = cli_review (cli, drafts, 0, error);
  cli_tell_totals (drafts);
  return review != NULL;
}

static gboolean
run_payees (Cli *cli, GError **error)
{
  g_autoptr (TolarPayees) payees = tolar_payees_load (cli->workspace, error);

  if (payees == NULL)
    return FALSE;

  g_autoptr (GPtrArray) found =
      tolar_payees_complete (payees, tolar_text_or (cli->arguments[0], ""), G_MAXUINT);
  g_autoptr (CliList) list = cli_list_new (cli, _ ("Name|Account|Last paid"));
  for (guint i = 0; i < found->len; i++) {
    const TolarOrder *last = found->pdata[i];
    cli_list_next (list);
    cli_put_text (list, "name", last->name);
    cli_put_text (list, "account", last->to);
    cli_put_date (list, "last_paid", last->date);
  }
  return TRUE;
}

const CliCommand cli_payment_commands[] = {
  { "pay", NULL, 0, 0, N_ ("Make a draft"), run_pay, order_options },
  { "payments", NULL, 0, 0, N_ ("List drafts and orders"), run_payments,
    (const CliOption[]){
        CLI_OPTION_JSON, { "templates", NULL, N_ ("List the templates instead") }, { NULL } } },
  { "payments import", "FILE...", 1, CLI_ANY_NUMBER,
    N_ ("Make drafts from ABO, CSV, pain.001, ISDOC or QR Platba"), run_import,
    (const CliOption[]){ { "from", "A", N_ ("Paying account") }, CLI_OPTION_JSON, { NULL } } },
  { "payments edit", "ID", 1, 1, N_ ("Change a draft"), run_edit, order_options },
  { "payments delete", "ID...", 1, CLI_ANY_NUMBER, N_ ("Delete drafts or templates"), run_delete },
  { "payments repeat", "ID", 1, 1, N_ ("Make a draft like an order or a template"), run_repeat,
    order_options },
  { "payments again", "TRANSACTION", 1, 1, N_ ("Make a draft like a past transaction"), run_again,
    order_options },
  { "payments keep", "ID", 1, 1, N_ ("Keep an order as a template"), run_keep,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "payees", "[TEXT]", 0, 1, N_ ("List those whom you have paid"), run_payees,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { NULL },
};
