/* Reviewing, signing and sending. */

#include "cli/orders.h"
#include "services/connections/health.h"
#include "services/payments/order-text.h"
#include "services/payments/sending.h"

static void
report_order (Cli *cli, const TolarOrder *order, const GError *error)
{
  g_autofree char *subject = g_strdup_printf (_ ("Order %lld"), (long long) order->id);

  cli_report (cli, subject, error);
}

static void
collect (Cli *cli, TolarReviewed *reviewed, GPtrArray *ready)
{
  const TolarOrder *order = reviewed->order;

  if (tolar_order_is_at_bank (order))
    cli_tell (_ ("Order %lld is already at the bank, and is not sent again."),
              (long long) order->id);
  else if (reviewed->obstacle != NULL)
    report_order (cli, order, reviewed->obstacle);
  else
    g_ptr_array_add (ready, reviewed);
  if (reviewed->parcel.is_unconfirmed)
    cli_warn_of_order (order, tolar_get_unconfirmed_notice ());
}

static TolarCourier *
open_courier (Cli *cli, const TolarConnection *connection, const char *password, GError **error)
{
  TolarUnlock unlock = tolar_connection_get_unlock (connection);
  g_autoptr (TolarSecret) typed =
      password == NULL && unlock != TOLAR_UNLOCK_NOTHING
          ? cli_ask_secret (unlock == TOLAR_UNLOCK_PIN ? _ ("PIN: ") : _ ("Password: "))
          : NULL;
  TolarCourier *courier =
      tolar_courier_new (cli->workspace, connection->id, password ? password : typed, error);

  if (tolar_error_is (*error, TOLAR_ERROR_CERTIFICATE))
    (*error)->code = TOLAR_ERROR_INVALID;
  if (courier && tolar_connection_can (connection, TOLAR_CAN_SIGN)) {
    connection = tolar_courier_get_connection (courier);
    cli_tell (
        _ ("Signing as %s, whose certificate holds until %s."),
        tolar_connection_get_signer_name (connection),
        tolar_date_to_iso (tolar_date_from_time (tolar_connection_get_signer_expiry (connection)))
            .text);
  }
  return courier;
}

/* Takes the orders of the first one's connection out of @ready, and sends them. If any order that
 * is ready has changed, none is sent. */
static gboolean
send_group (Cli *cli, GPtrArray *ready, const char *password, GError **error)
{
  gint64 connection_id = ((TolarReviewed *) ready->pdata[0])->connection_id;
  g_autoptr (GError) locked = NULL;
  g_autoptr (TolarConnection) connection =
      tolar_get_connection (cli->workspace, connection_id, &locked);
  g_autoptr (TolarCourier) courier =
      connection ? open_courier (cli, connection, password, &locked) : NULL;

  if (courier == NULL)
    cli_report (cli, connection ? connection->name : NULL, locked);
  else if (!tolar_courier_verify (courier, ready, error))
    return FALSE;
  for (guint i = 0; i < ready->len;) {
    const TolarReviewed *reviewed = ready->pdata[i];
    g_autoptr (GError) cause = NULL;

    if (reviewed->connection_id != connection_id) {
      i++;
      continue;
    }
    if (courier && !tolar_courier_send (courier, reviewed, &cause))
      report_order (cli, reviewed->order, cause);
    g_ptr_array_remove_index (ready, i);
  }
  return TRUE;
}

static gboolean
confirm (Cli *cli, GPtrArray *ready, GError **error)
{
  g_autoptr (GPtrArray) orders = g_ptr_array_new ();

  for (guint i = 0; i < ready->len; i++)
    g_ptr_array_add (orders, ((TolarReviewed *) ready->pdata[i])->order);
  cli_tell_totals (orders);
  if (!cli_get (cli, "yes") && !cli_get (cli, "json"))
    cli_print_orders (cli, orders, FALSE);
  return cli_confirm (cli, _ ("These orders will be signed and sent."), error);
}

static void
print_outcomes (Cli *cli, GPtrArray *named)
{
  g_autoptr (GPtrArray) outcomes = tolar_order_array_new ();

  for (guint i = 0; i < named->len; i++) {
    TolarOrder *order =
        tolar_get_order (cli->workspace, ((TolarOrder *) named->pdata[i])->id, NULL);

    if (order == NULL)
      continue;
    g_ptr_array_add (outcomes, order);
    cli_warn_of_order (order, order->bank_remark);
    cli_warn_of_order (order, order->state == TOLAR_ORDER_ACCEPTED ? order->problem : NULL);
  }
  cli_print_orders (cli, outcomes, FALSE);
}

static gboolean
run_send (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) ready = g_ptr_array_new ();
  g_autoptr (TolarSecret) password =
      cli_get (cli, "password-file")
          ? tolar_read_secret_file (cli_get (cli, "password-file"), error)
          : NULL;
  g_autoptr (GPtrArray) named = *error ? NULL : cli_get_orders (cli, NULL);
  g_autoptr (GPtrArray) review =
      named ? cli_review (cli, named, TOLAR_REVIEW_SENDING, error) : NULL;
  gboolean ok = TRUE;

  if (review == NULL)
    return FALSE;
  for (guint i = 0; i < review->len; i++)
    collect (cli, review->pdata[i], ready);
  if (ready->len > 0 && !confirm (cli, ready, error))
    return FALSE;
  while (ok && ready->len > 0)
    ok = send_group (cli, ready, password, error);
  print_outcomes (cli, named);
  return ok;
}

static gboolean
run_review (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) orders = cli_get_orders (cli, error);
  g_autoptr (GPtrArray) review = orders ? tolar_review (cli->workspace, orders, 0, error) : NULL;

  if (review != NULL)
    cli_print_review (cli, review);
  return review != NULL;
}

const CliCommand cli_send_commands[] = {
  { "payments review", "ID...", 1, CLI_ANY_NUMBER, N_ ("Show orders with their warnings"),
    run_review, (const CliOption[]){ CLI_OPTION_JSON, { NULL } } },
  { "send", "ID...", 1, CLI_ANY_NUMBER, N_ ("Sign and send drafts"), run_send,
    (const CliOption[]){
        CLI_OPTION_YES,
        CLI_OPTION_STRICT,
        { "password-file", "FILE", N_ ("The signing certificate’s password or PIN") },
        CLI_OPTION_JSON,
        { NULL } } },
  { NULL },
};
