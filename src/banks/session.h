#pragma once

#include "banks/bank.h"
#include "net/http.h"
#include "net/json.h"

/* One run of calls to one bank, in one thread. It borrows the connection. */
struct TolarSession {
  const TolarBank *bank;
  TolarConnection *connection;
  char *data_dir;
  GCancellable *cancellable;
  TolarIdentity *identity;
  TolarHttp *http;
  int retry_after;  /* seconds for which the bank asked to be left alone, or 0 */
  gboolean is_down; /* the bank cannot be reached, or asked for a pause: call no more */
  GPtrArray *secrets;
  GPtrArray *warnings; /* texts, for the user */
  void (*on_page) (gpointer data, double fraction);
  void (*on_wait) (gpointer data, int seconds_left);
  gpointer on_page_data; /* for both */
  TolarDateRange period; /* all the days that the sync may ask for */
  gpointer state;        /* the bank's own */
  GDestroyNotify free_state;
};

/* Has no identity and no HTTP yet. */
TolarSession *tolar_session_new (const TolarBank *bank, TolarConnection *connection,
                                 const char *data_dir, GCancellable *cancellable);
void tolar_session_free (TolarSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarSession, tolar_session_free)

const char *tolar_session_get (TolarSession *session, const char *key);

/* Returns a copy of @secret, which lives as long as the session and is kept out of its quotes. */
const char *tolar_session_hold_secret (TolarSession *session, const char *secret);

/* The same for an item of the keyring, which must be there. */
const char *tolar_session_require_secret (TolarSession *session, const char *key, GError **error);

/* The bank's words, made fit for an error: one short line without our secrets. May be NULL. The
 * caller frees it. */
char *tolar_session_quote (TolarSession *session, const char *text);

/* Notes something that was left out because of @cause. */
void tolar_session_warn (TolarSession *session, const char *text, const GError *cause);

/* TRUE if @failure concerns only the thing that was asked for, so that other calls may work. */
gboolean tolar_session_can_go_on (TolarSession *session, const GError *failure);

/* Makes the request; a GET is repeated a few times while the failure looks brief. A header named
 * "x-request-id" with no value gets a fresh id each time, which @out_request_id receives. */
gboolean tolar_session_send (TolarSession *session, const TolarRequest *request, TolarReply *reply,
                             char **out_request_id, GError **error);

/* Explains a failure by its HTTP status alone. Returns FALSE. */
gboolean tolar_session_fail_status (TolarSession *session, guint status, GError **error);

static inline gboolean
tolar_status_is_success (guint status)
{
  return status >= 200 && status < 300;
}

static inline gboolean
tolar_status_is_temporary (guint status)
{
  return status == 408 || status == 429 || (status >= 500 && status != 501);
}
