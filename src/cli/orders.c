#include "cli/orders.h"

#include <stdio.h>

#include "cli/output.h"
#include "services/payments/order-text.h"

TolarOrder *
cli_get_order (Cli *cli, const char *id, GError **error)
{
  gint64 number;

  return cli_parse_id (id, &number, error) ? tolar_get_order (cli->workspace, number, error) : NULL;
}

GPtrArray *
cli_get_orders (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) orders = tolar_order_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (char **id = cli->arguments; *id; id++) {
    g_autoptr (GError) cause = NULL;
    g_autoptr (TolarOrder) order = cli_get_order (cli, *id, error ? error : &cause);

    if (order == NULL && error != NULL)
      return NULL;
    if (order == NULL) {
      cli_report (cli, NULL, cause);
    } else if (!g_hash_table_contains (seen, &order->id)) {
      g_hash_table_add (seen, &order->id);
      g_ptr_array_add (orders, g_steal_pointer (&order));
    }
  }
  return g_steal_pointer (&orders);
}

/* Scripts have always told an exported draft by its problem. */
static char *
dup_export_note (const TolarOrder *order)
{
  if (order->state != TOLAR_ORDER_DRAFT || !order->handed_over || order->was_code)
    return NULL;

  g_autofree char *day = tolar_date_display (order->handed_over);
  /* Translators: a date. */
  return g_strdup_printf (_ ("Saved to a file on %s. Its transaction will close it."), day);
}

static void
record_order (GString *json, const TolarOrder *order)
{
  gboolean is_blocked;
  g_autofree char *problem = tolar_order_dup_problem (order, &is_blocked);

  if (problem == NULL)
    problem = dup_export_note (order);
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
  tolar_record_date (json, "handed_over", order->handed_over);
  tolar_record_text (json, "bank_remark", order->bank_remark);
  tolar_record_open (json, "doubts", "[");
  for (guint i = 0; i < tolar_order_count_doubts (order); i++)
    tolar_record_text (json, NULL, tolar_order_get_doubt (order, i)->text);
  g_string_append_c (json, ']');
}

/* Returns the open object for JSON. */
static GString *
add_order (CliList *list, const TolarOrder *order)
{
  GString *json = cli_list_next (list);

  if (json != NULL) {
    record_order (json, order);
    return json;
  }

  g_autofree char *problem = tolar_order_dup_problem (order, NULL);
  cli_cell_id (list, order->id);
  cli_cell (list, tolar_order_kind_get_id (order->kind));
  cli_cell (list, tolar_order_describe_state (order));
  cli_cell_date (list, order->date);
  cli_cell_money (list, order->amount);
  cli_cell (list, order->to);
  cli_cell (list, order->name);
  cli_cell (list, order->symbols.vs);
  cli_cell (list, problem);
  return NULL;
}

void
cli_print_orders (Cli *cli, GPtrArray *orders, gboolean is_single)
{
  g_autoptr (CliList) list = (is_single ? cli_list_new_single : cli_list_new) (
      cli, _ (">Id|Kind|State|Date|>Amount|To|Name|VS|Problem"));

  for (guint i = 0; i < orders->len; i++)
    add_order (list, orders->pdata[i]);
}

static void
record_warnings (GString *json, const TolarReviewed *reviewed)
{
  tolar_record_open (json, "warnings", "[");
  for (TolarWarning warning = 0; warning < TOLAR_N_WARNINGS; warning++) {
    if (reviewed->warnings[warning] == NULL)
      continue;
    tolar_record_open (json, NULL, "{");
    tolar_record_text (json, "code", tolar_warning_get_id (warning));
    tolar_record_text (json, "text", reviewed->warnings[warning]);
    g_string_append_c (json, '}');
  }
  g_string_append_c (json, ']');
}

static void
print_warnings (Cli *cli, GPtrArray *review)
{
  g_autoptr (CliList) list = NULL;

  for (guint i = 0; i < review->len; i++) {
    const TolarReviewed *reviewed = review->pdata[i];

    for (TolarWarning warning = 0; warning < TOLAR_N_WARNINGS; warning++) {
      if (reviewed->warnings[warning] == NULL)
        continue;
      if (list == NULL) {
        putchar ('\n');
        list = cli_list_new (cli, _ (">Id|Warning|Reason"));
      }
      cli_list_next (list);
      cli_cell_id (list, reviewed->order->id);
      cli_cell (list, tolar_warning_get_id (warning));
      cli_cell (list, reviewed->warnings[warning]);
    }
  }
}

void
cli_print_review (Cli *cli, GPtrArray *review)
{
  CliList *list = cli_list_new (cli, _ (">Id|Kind|State|Date|>Amount|To|Name|VS|Problem"));

  for (guint i = 0; i < review->len; i++) {
    GString *json = add_order (list, ((TolarReviewed *) review->pdata[i])->order);

    if (json != NULL)
      record_warnings (json, review->pdata[i]);
  }
  cli_list_end (list);
  if (!cli_get (cli, "json"))
    print_warnings (cli, review);
}

void
cli_warn_of_order (const TolarOrder *order, const char *text)
{
  if (text != NULL)
    cli_tell (_ ("Warning: order %lld: %s"), (long long) order->id, text);
}

GPtrArray *
cli_review (Cli *cli, GPtrArray *orders, TolarReviewFlags flags, GError **error)
{
  g_autoptr (GPtrArray) review = tolar_review (cli->workspace, orders, flags, error);
  gboolean has_warning = FALSE;

  for (guint i = 0; review && i < review->len; i++) {
    const TolarReviewed *reviewed = review->pdata[i];

    has_warning |= tolar_reviewed_get_warnings (reviewed) != 0;
    for (TolarWarning warning = 0; warning < TOLAR_N_WARNINGS; warning++)
      cli_warn_of_order (reviewed->order, reviewed->warnings[warning]);
  }
  if (has_warning && cli_get (cli, "strict"))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("An order has a warning, so with --strict nothing was done."));
  return g_steal_pointer (&review);
}

void
cli_tell_totals (GPtrArray *orders)
{
  g_autofree char *totals = tolar_orders_dup_totals (orders);

  cli_tell ("%s", totals);
}
