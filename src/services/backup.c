#include "services/backup.h"

#include "core/values/text.h"
#include "services/payments/outbox-private.h"
#include "store/backup.h"
#include "store/restore.h"

gboolean
tolar_back_up (TolarWorkspace *workspace, const char *path, GError **error)
{
  return tolar_store_back_up (workspace->store, path, error);
}

char *
tolar_restore (const char *data_dir, const char *backup, GError **error)
{
  g_autofree char *database = tolar_prepare_database_path (data_dir, error);

  if (database == NULL)
    return NULL;

  g_autofree char *dir = g_path_get_dirname (database), *mark = tolar_text_random (4);
  g_autofree char *aside = g_strdup_printf ("%s.replaced-%s-%s", database,
                                            tolar_date_to_iso (tolar_date_today ()).text, mark);
  /* An order that left during the restore would be forgotten. */
  g_autoptr (TolarLock) lock =
      tolar_lock_take (&(TolarWorkspace){ dir }, TOLAR_SEND_LOCK, NULL, error);
  return lock && tolar_store_restore (database, backup, aside, error) ? g_steal_pointer (&aside)
                                                                      : NULL;
}
