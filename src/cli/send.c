/* Signing and sending. */

#include "cli/orders.h"
#include "services/connections/health.h"
#include "services/payments/sending.h"

static void
report_order (Cli *cli, const TolarOrder *order, const GError *error)
{
  g_autofree char *subject = g_strdup_printf (_ ("Order %lld"), (long long) order->id);

  cli_report (cli, subject, error);
}

static gboolean
has_id (gconstpointer order, gconstpointer other)
{
  return ((const TolarOrder *) order)->id == ((const TolarOrder *) other)->id;
}

/* Adds the order to @named, and to @ready if it can be sent. */
static void
collect (Cli *cli, const char *id, GPtrArray *named, GPtrArray *ready)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TolarOrder) order = cli_get_order (cli, id, &error);
  g_auto (TolarParcel) parcel = { 0 };

  if (order == NULL) {
    cli_report (cli, NULL, error);
    return;
  }
  if (g_ptr_array_find_with_equal_func (named, order, has_id, NULL))
    return;
  if (order->state == TOLAR_ORDER_ACCEPTED || order->state == TOLAR_ORDER_DONE)
    cli_tell (_ ("Order %lld is already at the bank, and is not sent again."),
              (long long) order->id);
  else if (tolar_preview_order (cli->workspace, order, &parcel, &error))
    g_ptr_array_add (ready, order);
  else
    report_order (cli, order, error);
  if (parcel.is_unconfirmed)
    cli_tell (_ ("Warning: order %lld: %s"), (long long) order->id,
              _ ("The bank’s manual does not show this kind of order, so its form is unconfirmed "
                 "and the bank may reject it."));
  g_ptr_array_add (named, g_steal_pointer (&order));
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

/* Takes the orders of the first one's connection out of @ready, and sends them. */
static void
send_group (Cli *cli, GPtrArray *ready, const char *password)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TolarConnection) connection =
      tolar_find_sender (cli->workspace, ready->pdata[0], &error);
  g_autoptr (TolarCourier) courier =
      connection ? open_courier (cli, connection, password, &error) : NULL;

  if (error != NULL)
    cli_report (cli, connection ? connection->name : NULL, error);
  if (connection == NULL)
    g_ptr_array_remove_index (ready, 0);
  for (guint i = 0; connection && i < ready->len;) {
    g_autoptr (TolarConnection) own = tolar_find_sender (cli->workspace, ready->pdata[i], NULL);
    g_autoptr (GError) cause = NULL;

    if (own && own->id != connection->id) {
      i++;
      continue;
    }
    if (courier && !tolar_courier_send (courier, ready->pdata[i], &cause))
      report_order (cli, ready->pdata[i], cause);
    g_ptr_array_remove_index (ready, i);
  }
}

static gboolean
run_send (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) named = tolar_order_array_new ();
  g_autoptr (GPtrArray) outcomes = tolar_order_array_new ();
  g_autoptr (GPtrArray) ready = g_ptr_array_new ();
  g_autoptr (TolarSecret) password =
      cli_get (cli, "password-file")
          ? tolar_read_secret_file (cli_get (cli, "password-file"), error)
          : NULL;

  if (*error != NULL)
    return FALSE;
  for (char **id = cli->arguments; *id; id++)
    collect (cli, *id, named, ready);
  if (ready->len > 0) {
    cli_warn_of_orders (cli, ready);
    cli_tell_totals (ready);
    if (!cli_get (cli, "yes") && !cli_get (cli, "json"))
      cli_print_orders (cli, ready, FALSE);
    if (!cli_confirm (cli, _ ("These orders will be signed and sent."), error))
      return FALSE;
  }
  while (ready->len > 0)
    send_group (cli, ready, password);

  for (guint i = 0; i < named->len; i++) {
    TolarOrder *order =
        tolar_get_order (cli->workspace, ((TolarOrder *) named->pdata[i])->id, NULL);

    if (order != NULL)
      g_ptr_array_add (outcomes, order);
  }
  cli_print_orders (cli, outcomes, FALSE);
  return TRUE;
}

const CliCommand cli_send_commands[] = {
  { "send", "ID...", 1, CLI_ANY_NUMBER, N_ ("Sign and send drafts"), run_send,
    (const CliOption[]){
        CLI_OPTION_YES,
        { "password-file", "FILE", N_ ("The signing certificate’s password or PIN") },
        CLI_OPTION_JSON,
        { NULL } } },
  { NULL },
};
