#pragma once

#include <gio/gio.h>

/* A message's first line is for the user. Further lines are details, such as a request id. */
#define TOLAR_ERROR (tolar_error_quark ())

/* The values are stored: add new ones at the end. */
typedef enum {
  TOLAR_ERROR_FAILED,
  TOLAR_ERROR_INVALID,     /* the user's input; nothing was changed or sent */
  TOLAR_ERROR_PASSWORD,    /* a certificate's password is wrong or missing */
  TOLAR_ERROR_CERTIFICATE, /* our own certificate is unreadable, expired or refused */
  TOLAR_ERROR_UNTRUSTED,   /* the server could not be verified */
  TOLAR_ERROR_KEYRING,
  TOLAR_ERROR_STORAGE,
  TOLAR_ERROR_BAD_REPLY, /* not what the bank's manual promises */
  TOLAR_ERROR_REFUSED,   /* the bank understood, and said no */
  TOLAR_ERROR_LOGIN_NEEDED,
  TOLAR_ERROR_HISTORY_LOCKED,  /* older history needs a fresh login */
  TOLAR_ERROR_TEMPORARY,       /* no network, an outage or a rate limit */
  TOLAR_ERROR_OUTCOME_UNKNOWN, /* an order may or may not have reached the bank */
} TolarError;

GQuark tolar_error_quark (void);

/* Sets @error and returns FALSE, so that a check fails in one statement. */
#define tolar_fail(error, code, ...)                                                               \
  (g_set_error ((error), TOLAR_ERROR, (code), __VA_ARGS__), FALSE)

/* The same for a function that returns a pointer. */
#define tolar_fail_null(error, code, ...)                                                          \
  (g_set_error ((error), TOLAR_ERROR, (code), __VA_ARGS__), NULL)

gboolean tolar_error_is (const GError *error, TolarError code);
gboolean tolar_error_is_cancelled (const GError *error);

/* Adds a line of details to *@error, if it is set. */
void tolar_error_add_detail (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Gives *@error, if it is set, another code and first line. Its details stay. */
void tolar_error_reword (GError **error, TolarError code, const char *summary);

/* Moves *@cause, which must be set, to @error. Returns FALSE. */
static inline gboolean
tolar_error_pass (GError **error, GError **cause)
{
  g_propagate_error (error, g_steal_pointer (cause));
  return FALSE;
}
