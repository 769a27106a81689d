/* Reading what is stored. */

#include "cli/output.h"
#include "services/history/categories.h"
#include "services/history/reader.h"

static CliList *
new_transaction_list (Cli *cli)
{
  return cli_list_new (cli, _ (">Id|Date|>Amount|Status|VS|Other party|Message|Note"));
}

/* Only JSON has running balances and parts, which take a reader. */
static gboolean
open_reader (Cli *cli, TolarReader **out_reader, GError **error)
{
  if (cli_get (cli, "json") == NULL)
    return TRUE;
  *out_reader = tolar_reader_new (cli->workspace, error);
  return *out_reader != NULL;
}

static gboolean
add_transaction (Cli *cli, TolarReader *reader, CliList *list, GString *json, gint64 id,
                 GError **error)
{
  g_autoptr (TolarTransaction) transaction = json ? tolar_read_transaction (reader, id, error)
                                                  : tolar_get_list_row (cli->workspace, id, error);

  if (transaction == NULL)
    return FALSE;
  if (json != NULL) {
    tolar_record_transaction (json, transaction);
    return TRUE;
  }

  const char *title = tolar_transaction_get_title (transaction);
  cli_cell_id (list, id);
  cli_cell_date (list, transaction->date);
  cli_cell_money (list, transaction->amount);
  cli_cell (list, transaction->status == TOLAR_STATUS_BOOKED ? NULL : _ ("Pending"));
  cli_cell (list, transaction->symbols.vs);
  cli_cell (list, title);
  cli_cell (list, title == transaction->message ? NULL : transaction->message);
  cli_cell (list, transaction->note);
  return TRUE;
}

static gboolean
run_transactions (Cli *cli, GError **error)
{
  g_autoptr (TolarSnapshot) snapshot G_GNUC_UNUSED = tolar_snapshot_take (cli->workspace);
  g_autoptr (TolarSelection) selection = cli_select (cli, error);
  g_autoptr (TolarReader) reader = NULL;

  if (selection == NULL || !open_reader (cli, &reader, error))
    return FALSE;

  g_autoptr (CliList) list = new_transaction_list (cli);
  for (guint i = 0; i < selection->ids->len; i++)
    if (!add_transaction (cli, reader, list, cli_list_next (list),
                          g_array_index (selection->ids, gint64, i), error))
      return FALSE;
  return TRUE;
}

/* A rule that is refused must leave no new category. */
static gboolean
check_rule_like (Cli *cli, const TolarTransaction *transaction, GError **error)
{
  g_autoptr (TolarRule) rule = tolar_rule_new_like (transaction, error);

  return rule && tolar_check_rule (cli->workspace, rule, error);
}

static gboolean
categorize (Cli *cli, const TolarTransaction *transaction, const char *name, GError **error)
{
  gboolean is_always = *name && cli_get (cli, "always");

  if (is_always && !check_rule_like (cli, transaction, error))
    return FALSE;

  gint64 id = *name ? tolar_ensure_category (cli->workspace, name, error) : -1;
  return id != 0 &&
         (!is_always || tolar_add_rule_like (cli->workspace, transaction->id, id, error)) &&
         tolar_choose_category (cli->workspace, transaction->id, id, error);
}

static gboolean
run_annotate (Cli *cli, GError **error)
{
  const char *note = cli_get (cli, "note"), *category = cli_get (cli, "category");
  gint64 id;

  if (note == NULL && category == NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Usage: tolar-cli %s"),
                       "annotate ID [--note TEXT] [--category NAME]");

  g_autoptr (TolarTransaction) transaction = cli_parse_id (cli->arguments[0], &id, error)
                                                 ? tolar_get_transaction (cli->workspace, id, error)
                                                 : NULL;
  return transaction && (!category || categorize (cli, transaction, category, error)) &&
         (!note || tolar_set_note (cli->workspace, id, note, error));
}

static gboolean
add_doubt (Cli *cli, TolarReader *reader, CliList *list, TolarDoubt doubt, GError **error)
{
  GString *json = cli_list_next (list);

  if (json == NULL)
    return add_transaction (cli, reader, list, NULL, doubt.newer_id, error) &&
           add_transaction (cli, reader, list, NULL, doubt.older_id, error);
  tolar_record_id (json, "id", doubt.newer_id);
  for (int is_newer = 0; is_newer < 2; is_newer++) {
    tolar_record_open (json, is_newer ? "newer" : "older", "{");
    if (!add_transaction (cli, reader, list, json, is_newer ? doubt.newer_id : doubt.older_id,
                          error))
      return FALSE;
    g_string_append_c (json, '}');
  }
  return TRUE;
}

static gboolean
run_review (Cli *cli, GError **error)
{
  gint64 id;

  if (cli->arguments[0] != NULL) {
    if (!cli_get (cli, "same") == !cli_get (cli, "different"))
      return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Usage: tolar-cli %s"),
                         "review ID --same|--different");
    return cli_parse_id (cli->arguments[0], &id, error) &&
           tolar_resolve_doubt (cli->workspace, id, cli_get (cli, "same") != NULL, error);
  }

  g_autoptr (TolarReader) reader = NULL;
  g_autoptr (GArray) doubts =
      open_reader (cli, &reader, error) ? tolar_list_doubts (cli->workspace, error) : NULL;
  g_autoptr (CliList) list = doubts ? new_transaction_list (cli) : NULL;
  for (guint i = 0; doubts && i < doubts->len; i++)
    if (!add_doubt (cli, reader, list, g_array_index (doubts, TolarDoubt, i), error))
      return FALSE;
  return doubts != NULL;
}

static void
record_standing_order (GString *json, const TolarStandingOrder *order, TolarDate next)
{
  tolar_record_text (json, "id", order->id);
  tolar_record_text (json, "iban", order->iban);
  tolar_record_text (json, "name", order->name);
  tolar_record_money (json, "amount", order->amount);
  tolar_record_text (json, "currency", order->amount.currency);
  tolar_record_text (json, "interval", order->interval);
  tolar_record_text (json, "counterparty_account", order->counterparty_account);
  tolar_record_symbols (json, &order->symbols);
  tolar_record_text (json, "message", order->message);
  tolar_record_date (json, "next_date", next);
  tolar_record_date (json, "opened_on", order->opened_on);
  tolar_record_date (json, "last_paid_on", order->last_paid_on);
  tolar_record_date (json, "valid_until", order->valid_until);
  tolar_record_open (json, "breaks", "[");
  for (guint i = 0; i < order->breaks->len; i++) {
    tolar_record_open (json, NULL, "{");
    tolar_record_date (json, "from", g_array_index (order->breaks, TolarDateRange, i).from);
    tolar_record_date (json, "to", g_array_index (order->breaks, TolarDateRange, i).to);
    g_string_append_c (json, '}');
  }
  g_string_append_c (json, ']');
}

static void
add_standing_order (CliList *list, const TolarStandingOrder *order)
{
  TolarDate next = tolar_standing_order_get_next (order, tolar_date_today ());
  GString *json = cli_list_next (list);
  g_autoptr (GString) breaks = g_string_new (NULL);

  if (json != NULL) {
    record_standing_order (json, order, next);
    return;
  }
  for (guint i = 0; i < order->breaks->len; i++) {
    TolarDateRange pause = g_array_index (order->breaks, TolarDateRange, i);
    g_string_append_printf (breaks, "%s–%s ", tolar_date_to_iso (pause.from).text,
                            tolar_date_to_iso (pause.to).text);
  }
  cli_cell (list, order->id);
  cli_cell (list, order->name);
  cli_cell_money (list, order->amount);
  cli_cell (list, tolar_standing_order_get_interval_label (order));
  cli_cell_date (list, next);
  cli_cell (list, order->counterparty_account);
  cli_cell (list, order->symbols.vs);
  cli_cell_date (list, order->valid_until);
  cli_cell (list, breaks->str);
}

static gboolean
run_standing_orders (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_list_standing_orders (cli->workspace, error);
  const char *headings = _ ("Id|Name|>Amount|Interval|Next|To|VS|Until|Breaks");
  const char *id = cli->arguments[0];

  if (orders == NULL)
    return FALSE;

  g_autoptr (CliList) list = id ? NULL : cli_list_new (cli, headings);
  for (guint i = 0; i < orders->len; i++) {
    if (list == NULL && g_str_equal (((TolarStandingOrder *) orders->pdata[i])->id, id)) {
      list = cli_list_new_single (cli, headings);
      add_standing_order (list, orders->pdata[i]);
    } else if (id == NULL) {
      add_standing_order (list, orders->pdata[i]);
    }
  }
  return list != NULL ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There is no standing order “%s”."), id);
}

const CliCommand cli_history_commands[] = {
  { "transactions", NULL, 0, 0, N_ ("List and search transactions"), run_transactions,
    (const CliOption[]){
        CLI_OPTION_JSON,
        CLI_FILTER_OPTIONS,
        { "sort", "date|amount|name", N_ ("Order: the newest, the largest payment, or A first") },
        { "reverse", NULL, N_ ("The opposite order") },
        { NULL } } },
  { "annotate", "ID", 1, 1, N_ ("Add to a transaction"), run_annotate,
    (const CliOption[]){
        { "note", "TEXT", N_ ("Note") },
        { "category", "NAME", N_ ("Category; empty to leave it to the rules") },
        { "always", NULL, N_ ("Give the category to its like too, now and in future") },
        { NULL } } },
  { "review", "[ID]", 0, 1, N_ ("List pairs that may be one transaction, or decide on one"),
    run_review,
    (const CliOption[]){ CLI_OPTION_JSON,
                         { "same", NULL, N_ ("Merge the pair") },
                         { "different", NULL, N_ ("Keep both") },
                         { NULL } } },
  { "standing-orders", "[ID]", 0, 1, N_ ("List standing orders"), run_standing_orders,
    (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { NULL },
};
