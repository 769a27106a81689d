#include "services/connections/visit.h"

#include <glib/gi18n.h>

#include "services/connections/credentials.h"
#include "services/connections/lookup.h"
#include "store/connections/connections.h"

TolarVisit *
tolar_visit_begin (TolarWorkspace *workspace, gint64 connection_id, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (TolarVisit) visit = g_new0 (TolarVisit, 1);
  g_autofree char *name = g_strdup_printf ("connection-%" G_GINT64_FORMAT, connection_id);

  visit->workspace = workspace;
  visit->cancellable = cancellable;
  visit->lock = tolar_lock_take (workspace, name, cancellable, error);
  visit->connection = visit->lock ? tolar_get_connection (workspace, connection_id, error) : NULL;
  return visit->connection ? g_steal_pointer (&visit) : NULL;
}

gboolean
tolar_visit_open (TolarVisit *visit, TolarCapabilities capability, GError **error)
{
  if (!tolar_connection_can (visit->connection, capability))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       capability == TOLAR_CAN_CHECK_FUNDS
                           ? _ ("The connection “%s” has no funds check. KB offers it in its "
                                "sandbox and in Slovakia.")
                           : _ ("The connection “%s” does not offer this."),
                       visit->connection->name);
  visit->session = tolar_credentials_open_session (visit->workspace, visit->connection,
                                                   visit->cancellable, error);
  return visit->session != NULL;
}

gboolean
tolar_visit_save (TolarVisit *visit, GError **error)
{
  return tolar_store_save_connection (visit->workspace->store, visit->connection, error);
}

void
tolar_visit_free (TolarVisit *visit)
{
  g_clear_pointer (&visit->session, tolar_session_free);
  g_clear_pointer (&visit->connection, tolar_connection_free);
  g_clear_pointer (&visit->lock, tolar_lock_free);
  g_free (visit);
}
