#include "services/connections/login.h"

#include <glib/gi18n.h>

#include "net/url.h"
#include "services/connections/credentials.h"
#include "services/connections/visit.h"

#define STATE_LENGTH 32

TolarLogin *
tolar_login_begin (TolarWorkspace *workspace, gint64 connection_id, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (TolarVisit) visit = tolar_visit_begin (workspace, connection_id, cancellable, error);

  if (visit == NULL || !tolar_visit_open (visit, TOLAR_CAN_LOG_IN, error))
    return NULL;

  TolarLogin *login = g_new0 (TolarLogin, 1);
  login->connection_id = connection_id;
  login->state = tolar_text_random (STATE_LENGTH);
  login->url = visit->session->bank->build_login_url (visit->connection, login->state);
  login->redirect_uri = g_strdup (visit->session->bank->get_redirect_uri (visit->connection));
  login->ca_file = tolar_credentials_dup_ca_path (workspace, visit->connection);
  return login;
}

void
tolar_login_free (TolarLogin *login)
{
  g_free (login->url);
  g_free (login->redirect_uri);
  g_free (login->state);
  g_free (login->ca_file);
  g_free (login);
}

gboolean
tolar_login_is_redirect (const TolarLogin *login, const char *address)
{
  return tolar_url_is_same_place (address, login->redirect_uri);
}

gboolean
tolar_login_trusts (const TolarLogin *login, const char *address, GTlsCertificate *certificate)
{
  g_autoptr (GTlsDatabase) authority =
      login->ca_file ? g_tls_file_database_new (login->ca_file, NULL) : NULL;
  g_autoptr (GSocketConnectable) server = g_network_address_parse_uri (address, 443, NULL);
  g_autoptr (GError) error = NULL;

  return authority && server &&
         g_tls_database_verify_chain (authority, certificate,
                                      G_TLS_DATABASE_PURPOSE_AUTHENTICATE_SERVER, server, NULL,
                                      G_TLS_DATABASE_VERIFY_NONE, NULL, &error) == 0 &&
         error == NULL;
}

gboolean
tolar_login_finish (TolarWorkspace *workspace, const TolarLogin *login, const char *address,
                    GCancellable *cancellable, GError **error)
{
  gint64 now = tolar_clock_now ();

  if (!tolar_login_is_redirect (login, address))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("That is not the address at which the login ends. It starts with %s."),
                       login->redirect_uri);

  g_autofree char *state = tolar_url_dup_parameter (address, "state");
  if (g_strcmp0 (state, login->state) != 0)
    return tolar_fail (
        error, TOLAR_ERROR_INVALID,
        _ ("The answer does not belong to this login: its “state” is wrong. Log in again."));

  g_autoptr (TolarVisit) visit =
      tolar_visit_begin (workspace, login->connection_id, cancellable, error);
  if (visit == NULL || !tolar_visit_open (visit, TOLAR_CAN_LOG_IN, error) ||
      !visit->session->bank->finish_login (visit->session, address, error))
    return FALSE;

  visit->connection->logged_in_at = now;
  visit->connection->unlocked_until = now + visit->session->bank->unlock_seconds;
  visit->connection->retry_at = 0;
  tolar_text_set (&visit->connection->problem, NULL);
  return tolar_visit_save (visit, error);
}
