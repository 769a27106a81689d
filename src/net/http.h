#pragma once

#include "security/identity.h"

/* HTTPS as one identity, for one thread. The server is always verified. Redirects are not
 * followed, and no request is ever sent a second time behind the caller's back. */
typedef struct TolarHttp TolarHttp;

typedef struct {
  const char *method;
  const char *url;
  const char *const *headers; /* names and values in turn, then NULL; a NULL value is left out */
  const char *body;
  gboolean own_connection; /* implied for every method but GET */
  gboolean has_secret_path;
} TolarRequest;

typedef struct {
  gboolean was_sent; /* FALSE only if no byte of the request can have left */
  gboolean is_too_large;
  gboolean is_too_slow;
  guint status;    /* 0 until the reply begins */
  int retry_after; /* seconds; -1 when absent */
  GBytes *body;
} TolarReply;

void tolar_reply_clear (TolarReply *reply);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TolarReply, tolar_reply_clear)

/* Call first in main(), before any thread exists. */
void tolar_http_init (void);

/* @ca_file, if not NULL, is trusted instead of the system's authorities. */
TolarHttp *tolar_http_new (TolarIdentity *identity, const char *ca_file, GError **error);
void tolar_http_free (TolarHttp *http);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarHttp, tolar_http_free)

/* Trusts the one server whose certificate has this SHA-256, and no authority. */
void tolar_http_pin (TolarHttp *http, const char *fingerprint);

/* The fingerprint that the server at @url shows, for the user to confirm. Nothing is sent to it.
 * The caller frees the result. */
char *tolar_http_probe_fingerprint (const char *url, GCancellable *cancellable, GError **error);

/* "AB:12:…" from any usual spelling of a SHA-256. The caller frees it. */
char *tolar_fingerprint_parse (const char *text, GError **error);

/* Blocks until the whole reply is here, whatever its status, for at most a minute or the seconds
 * in TOLAR_TIMEOUT. @reply must be clear; it is filled on failure too. */
gboolean tolar_http_send (TolarHttp *http, const TolarRequest *request, TolarReply *reply,
                          GCancellable *cancellable, GError **error);
