#pragma once

#include "core/error.h"

/* Accepts https, and plain http only on the loopback address. Fails with TOLAR_ERROR_INVALID. */
gboolean tolar_url_check (const char *url, GError **error);

/* The same, for a scheme, host and port with no path. */
gboolean tolar_url_check_origin (const char *url, GError **error);

gboolean tolar_url_is_loopback (GUri *uri);

/* TRUE if both have the same scheme, host, port and path. */
gboolean tolar_url_is_same_place (const char *url, const char *other);

/* @url with the NULL-terminated names and values added to its query. The caller frees it. */
char *tolar_url_with_query (const char *url, ...) G_GNUC_NULL_TERMINATED;

/* Names and values as a form's body. The caller frees it. */
char *tolar_url_encode_form (const char *first_name, ...) G_GNUC_NULL_TERMINATED;

/* The decoded value of a query parameter, or NULL. The caller frees it. */
char *tolar_url_dup_parameter (const char *url, const char *name);

/* Escapes @text so that it stays one segment of a path. The caller frees it. */
char *tolar_url_escape_segment (const char *text);
