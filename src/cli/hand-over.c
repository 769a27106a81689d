/* Files and codes, to pay elsewhere or to be paid. */

#include "services/payments/hand-over.h"

#include <stdio.h>

#include "cli/orders.h"
#include "services/payments/payment-files.h"

static gboolean
warn_of_holders (Cli *cli, GPtrArray *drafts, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (cli->workspace, error);
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);

  for (guint i = 0; accounts && i < drafts->len; i++) {
    TolarAccount *account =
        tolar_accounts_get (accounts, ((TolarOrder *) drafts->pdata[i])->account_id);

    if (account && account->owner == NULL && g_hash_table_add (told, account))
      /* Translators: an account number. */
      cli_warn_take (g_strdup_printf (_ ("The file lacks the name of the holder of %s, which a "
                                         "bank may require. Give it once with --holder."),
                                      tolar_account_get_number (account)));
  }
  return accounts != NULL;
}

static gboolean
run_export (Cli *cli, GError **error)
{
  const char *name = cli_require (cli, "format", error);

  if (name == NULL || !cli_require (cli, "output", error))
    return FALSE;
  if (!g_str_equal (name, "abo") && !g_str_equal (name, "pain001"))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not a valid value of --%s."), name,
                       "format");

  TolarBatchFormat format = g_str_equal (name, "abo") ? TOLAR_BATCH_ABO : TOLAR_BATCH_PAIN001;
  TolarReviewFlags flags = format == TOLAR_BATCH_ABO ? TOLAR_REVIEW_FOR_ABO : 0;
  g_autoptr (GPtrArray) drafts = cli_get_orders (cli, error);
  g_autoptr (GPtrArray) review = drafts ? cli_review (cli, drafts, flags, error) : NULL;
  return review &&
         tolar_hand_over_file (cli->workspace, review, format, cli_get (cli, "holder"),
                               cli_get (cli, "output"), error) &&
         (format != TOLAR_BATCH_PAIN001 || warn_of_holders (cli, drafts, error));
}

static gboolean
run_qr (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) drafts = cli_get_orders (cli, error);
  g_autoptr (GPtrArray) review =
      drafts ? cli_review (cli, drafts, TOLAR_REVIEW_FOR_CODE, error) : NULL;
  g_autofree char *spayd =
      review ? tolar_hand_over_code (cli->workspace, review, cli_get (cli, "output"), error) : NULL;

  return spayd && puts (spayd) >= 0;
}

static gboolean
save_picture (const char *spayd, const char *path, GError **error)
{
  g_autoptr (GBytes) png = tolar_spayd_to_png (spayd, error);

  return png && tolar_write_user_file (path, png, error);
}

static gboolean
run_request (Cli *cli, GError **error)
{
  g_autoptr (GPtrArray) accounts = tolar_list_accounts (cli->workspace, error);
  const TolarAccount *account =
      accounts ? tolar_accounts_find (accounts, cli->arguments[0], error) : NULL;
  g_autofree char *spayd =
      account ? tolar_request_to_spayd (account, cli_get (cli, "amount"), cli_get (cli, "vs"),
                                        cli_get (cli, "message"), error)
              : NULL;

  if (spayd == NULL)
    return FALSE;
  cli_warn_take (tolar_request_dup_warning (cli_get (cli, "message")));
  return (!cli_get (cli, "output") || save_picture (spayd, cli_get (cli, "output"), error)) &&
         puts (spayd) >= 0;
}

#define PICTURE_OPTION                                                                             \
  {                                                                                                \
    "output", "FILE", N_ ("Save the QR code as a PNG too")                                         \
  }

const CliCommand cli_hand_over_commands[] = {
  { "payments export", "ID...", 1, CLI_ANY_NUMBER,
    N_ ("Save drafts as a file for internet banking"), run_export,
    (const CliOption[]){
        { "format", "abo|pain001", N_ ("Format") },
        { "output", "FILE", N_ ("The file to write") },
        { "holder", "NAME", N_ ("Who holds the paying account; it is remembered") },
        CLI_OPTION_STRICT,
        { NULL } } },
  { "payments qr", "ID", 1, 1, N_ ("Print a draft as QR Platba"), run_qr,
    (const CliOption[]){ PICTURE_OPTION, CLI_OPTION_STRICT, { NULL } } },
  { "request", "A", 1, 1, N_ ("Print QR Platba that asks for money"), run_request,
    (const CliOption[]){ { "amount", "N", N_ ("Amount") },
                         { "vs", "N", N_ ("Variable symbol") },
                         { "message", "TEXT", N_ ("Message") },
                         PICTURE_OPTION,
                         { NULL } } },
  { NULL },
};
