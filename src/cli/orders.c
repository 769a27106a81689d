#include "cli/orders.h"

#include "cli/output.h"
#include "services/payments/payees.h"

TolarOrder *
cli_get_order (Cli *cli, const char *id, GError **error)
{
  gint64 number;

  return cli_parse_id (id, &number, error) ? tolar_get_order (cli->workspace, number, error) : NULL;
}

static void
record_order (GString *json, const TolarOrder *order, const char *problem, gboolean is_blocked)
{
  tolar_record_id (json, "id", order->id);
  tolar_record_id (json, "account", order->account_id);
  tolar_record_text (json, "kind", tolar_order_kind_get_id (order->kind));
  tolar_record_text (json, "state",
                     order->is_template ? "template" : tolar_order_state_get_id (order->state));
  tolar_record_text (json, "reference", order->reference);
  tolar_record_money (json, "amount", order->amount);
  tolar_record_text (json, "currency", order->amount.currency);
  tolar_record_text (json, "to", order->to);
  tolar_record_text (json, "name", order->name);
  tolar_record_text (json, "bic", order->bic);
  tolar_record_text (json, "address", order->address);
  tolar_record_text (json, "street", order->street);
  tolar_record_text (json, "postcode", order->postcode);
  tolar_record_text (json, "town", order->town);
  tolar_record_text (json, "country", order->country);
  tolar_record_date (json, "date", order->date);
  tolar_record_symbols (json, &order->symbols);
  tolar_record_text (json, "message", order->message);
  tolar_record_text (json, "bank_id", order->bank_id);
  tolar_record_text (json, "bank_status", order->bank_status);
  tolar_record_text (json, "problem", problem);
  tolar_record_flag (json, "needs_mending", is_blocked);
  tolar_record_id (json, "transaction", order->transaction_id);
}

void
cli_print_orders (Cli *cli, GPtrArray *orders, gboolean is_single)
{
  g_autoptr (CliList) list = (is_single ? cli_list_new_single : cli_list_new) (
      cli, _ (">Id|Kind|State|Date|>Amount|To|Name|VS|Problem"));

  for (guint i = 0; i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    gboolean is_blocked;
    g_autofree char *problem = tolar_order_dup_problem (order, &is_blocked, NULL);
    GString *json = cli_list_next (list);

    if (json != NULL) {
      record_order (json, order, problem, is_blocked);
      continue;
    }
    cli_cell_id (list, order->id);
    cli_cell (list, tolar_order_kind_get_id (order->kind));
    cli_cell (list, order->is_template ? _ ("Template") : tolar_order_describe_state (order));
    cli_cell_date (list, order->date);
    cli_cell_money (list, order->amount);
    cli_cell (list, order->to);
    cli_cell (list, order->name);
    cli_cell (list, order->symbols.vs);
    cli_cell (list, problem);
  }
}

void
cli_warn_of_orders (Cli *cli, GPtrArray *orders)
{
  g_autoptr (TolarPayees) payees = tolar_payees_load (cli->workspace, NULL);
  g_autoptr (GPtrArray) outbox = tolar_list_orders (cli->workspace, NULL);

  for (guint i = 0; payees && i < orders->len; i++) {
    const TolarOrder *order = orders->pdata[i];
    g_autofree char *warning =
        order->state == TOLAR_ORDER_DRAFT ? tolar_payees_dup_warning (payees, order, outbox) : NULL;

    if (warning != NULL)
      cli_tell (_ ("Warning: order %lld: %s"), (long long) order->id, warning);
  }
}

void
cli_tell_totals (GPtrArray *orders)
{
  g_autofree char *totals = tolar_orders_dup_totals (orders);

  cli_tell ("%s", totals);
}
