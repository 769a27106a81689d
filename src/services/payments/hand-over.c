#include "services/payments/hand-over.h"

#include <glib/gi18n.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/payments/abo.h"
#include "formats/payments/pain001.h"
#include "formats/payments/qr.h"
#include "formats/payments/spayd.h"
#include "services/payments/outbox-private.h"
#include "store/history/accounts.h"
#include "store/payments/links.h"
#include "store/payments/orders.h"

#define MAX_HOLDER_LENGTH 70

static gboolean
check_draft (const TolarOrder *order, GError **error)
{
  gboolean ok =
      tolar_order_is_draft (order)
          ? tolar_order_check (order, NULL, error)
          : tolar_fail (error, TOLAR_ERROR_INVALID, _ ("Only a draft can be paid another way."));

  if (!ok)
    g_prefix_error (error, "%s: ", tolar_order_get_title (order));
  return ok;
}

static gboolean
check_drafts (GPtrArray *drafts, GError **error)
{
  for (guint i = 0; i < drafts->len; i++)
    if (!check_draft (drafts->pdata[i], error))
      return FALSE;
  return drafts->len > 0 ||
         tolar_fail (error, TOLAR_ERROR_INVALID, _ ("There are no drafts to save."));
}

static GBytes *
write_batch (GPtrArray *drafts, GPtrArray *accounts, TolarBatchFormat format, guint *n_files,
             GError **error)
{
  return format == TOLAR_BATCH_ABO ? tolar_abo_write (drafts, accounts, n_files, error)
                                   : tolar_pain001_write (drafts, accounts, error);
}

gboolean
tolar_check_batch (TolarWorkspace *workspace, GPtrArray *orders, TolarBatchFormat format,
                   GError **error)
{
  g_autoptr (GPtrArray) accounts = check_drafts (orders, error)
                                       ? tolar_store_list_bare_accounts (workspace->store, error)
                                       : NULL;
  g_autoptr (GBytes) contents =
      accounts ? write_batch (orders, accounts, format, &(guint){ 0 }, error) : NULL;

  return contents != NULL;
}

gboolean
tolar_check_code (const TolarOrder *order, GError **error)
{
  g_autofree char *spayd = check_draft (order, error) ? tolar_spayd_write (order, error) : NULL;

  return spayd != NULL;
}

/* Returns the drafts, marked. Call it inside a unit. */
static GPtrArray *
mark (TolarWorkspace *workspace, GPtrArray *review, const char *format, GError **error)
{
  g_autoptr (GPtrArray) drafts = tolar_order_array_new ();

  if (!tolar_review_verify (workspace, review, error))
    return NULL;
  for (guint i = 0; i < review->len; i++) {
    TolarOrder *draft = tolar_reviewed_reload (workspace, review->pdata[i], error);

    if (draft == NULL)
      return NULL;
    g_ptr_array_add (drafts, draft);
  }
  if (!check_drafts (drafts, error))
    return NULL;
  for (guint i = 0; i < drafts->len; i++)
    if (!tolar_store_log (workspace->store, drafts->pdata[i],
                          (TolarEvent){ TOLAR_EVENT_HANDED_OVER, (char *) format }, error) ||
        !tolar_store_exclude_known (workspace->store, drafts->pdata[i], error))
      return NULL;
  return g_steal_pointer (&drafts);
}

/* A path that cannot be opened marks nothing, and no file exists before the marks do. */
static gboolean
commit_and_write (TolarUnit *unit, GBytes *contents, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GOutputStream) stream =
      (GOutputStream *) g_file_replace (file, NULL, FALSE, G_FILE_CREATE_PRIVATE, NULL, error);

  if (stream == NULL)
    return FALSE;
  if (tolar_unit_commit (unit, error) &&
      g_output_stream_write_all (stream, g_bytes_get_data (contents, NULL),
                                 g_bytes_get_size (contents), NULL, NULL, error))
    return g_output_stream_close (stream, NULL, error);
  tolar_abandon_stream (stream);
  return FALSE;
}

static gboolean
name_holder (TolarStore *store, GPtrArray *drafts, GPtrArray *accounts, const char *holder,
             GError **error)
{
  g_autofree char *name = tolar_text_clean (holder);

  if (name == NULL || g_utf8_strlen (name, -1) > MAX_HOLDER_LENGTH)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("The account holder’s name must have from 1 to %d characters."),
                       MAX_HOLDER_LENGTH);
  for (guint i = 0; i < drafts->len; i++) {
    TolarAccount *account =
        tolar_accounts_get (accounts, ((TolarOrder *) drafts->pdata[i])->account_id);

    if (g_strcmp0 (account->owner, name) == 0)
      continue;
    tolar_text_set (&account->owner, name);
    if (!tolar_store_save_account (store, account, error))
      return FALSE;
  }
  return TRUE;
}

static GBytes *
write_numbered (TolarStore *store, GPtrArray *drafts, GPtrArray *accounts, TolarBatchFormat format,
                GError **error)
{
  const TolarAccount *account =
      tolar_accounts_get (accounts, ((TolarOrder *) drafts->pdata[0])->account_id);
  TolarAccountNumber own = { 0 };
  guint n_files;

  tolar_account_number_read (tolar_account_get_number (account), &own);
  if (!tolar_store_get_batch_count (store, own.bank_code, &n_files, error))
    return NULL;

  g_autoptr (GBytes) contents = write_batch (drafts, accounts, format, &n_files, error);
  return contents && tolar_store_save_batch_count (store, own.bank_code, n_files, error)
             ? g_steal_pointer (&contents)
             : NULL;
}

gboolean
tolar_hand_over_file (TolarWorkspace *workspace, GPtrArray *review, TolarBatchFormat format,
                      const char *holder, const char *path, GError **error)
{
  TolarStore *store = workspace->store;
  g_autoptr (TolarLock) lock = tolar_outbox_lock (workspace, error);
  g_autoptr (TolarUnit) unit = lock ? tolar_store_begin (store, error) : NULL;
  g_autoptr (GPtrArray) drafts =
      unit ? mark (workspace, review, format == TOLAR_BATCH_ABO ? "ABO" : "pain.001", error) : NULL;
  g_autoptr (GPtrArray) accounts = drafts ? tolar_store_list_bare_accounts (store, error) : NULL;

  if (accounts == NULL || (holder && !name_holder (store, drafts, accounts, holder, error)))
    return FALSE;

  g_autoptr (GBytes) contents = write_numbered (store, drafts, accounts, format, error);
  return contents && commit_and_write (unit, contents, path, error);
}

char *
tolar_hand_over_code (TolarWorkspace *workspace, GPtrArray *review, const char *path,
                      GError **error)
{
  g_return_val_if_fail (review->len == 1, NULL);

  g_autoptr (TolarLock) lock = tolar_outbox_lock (workspace, error);
  g_autoptr (TolarUnit) unit = lock ? tolar_store_begin (workspace->store, error) : NULL;
  g_autoptr (GPtrArray) drafts =
      unit ? mark (workspace, review, TOLAR_HANDED_OVER_AS_CODE, error) : NULL;
  g_autofree char *spayd = drafts ? tolar_spayd_write (drafts->pdata[0], error) : NULL;
  if (spayd == NULL)
    return NULL;
  if (path == NULL)
    return tolar_unit_commit (unit, error) ? g_steal_pointer (&spayd) : NULL;

  g_autoptr (GBytes) png = tolar_qr_write (spayd, error);
  return png && commit_and_write (unit, png, path, error) ? g_steal_pointer (&spayd) : NULL;
}
