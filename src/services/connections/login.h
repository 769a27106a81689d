#pragma once

#include "services/workspace.h"

/* One visit to a bank's login page. */
typedef struct {
  gint64 connection_id;
  char *url; /* where the user's browser starts */
  char *redirect_uri;
  char *state;
  char *ca_file; /* an authority that the page may be signed by, or NULL */
} TolarLogin;

/* Fails early for what would waste the user's login: a locked keyring or an expired certificate. */
TolarLogin *tolar_login_begin (TolarWorkspace *workspace, gint64 connection_id,
                               GCancellable *cancellable, GError **error);
void tolar_login_free (TolarLogin *login);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarLogin, tolar_login_free)

/* TRUE for the address at which the browser must stop. */
gboolean tolar_login_is_redirect (const TolarLogin *login, const char *address);

/* TRUE if the connection's own authority vouches for @certificate as the server of @address. */
gboolean tolar_login_trusts (const TolarLogin *login, const char *address,
                             GTlsCertificate *certificate);

/* Trades the address for tokens. Sync at once afterwards, with the old history. */
gboolean tolar_login_finish (TolarWorkspace *workspace, const TolarLogin *login,
                             const char *address, GCancellable *cancellable, GError **error);
