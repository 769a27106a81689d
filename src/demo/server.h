#pragma once

#include "demo/call.h"

/* Listens on a free loopback port, with the certificates in @dir. A browser would ask its user for
 * a certificate, so the login page needs a listener that wants none. The caller frees the origin.
 */
SoupServer *demo_listen (const char *dir, gboolean wants_certificate, char **out_origin,
                         GError **error);

/* See docs/demo-bank.md for a fault's members. */
void demo_add_fault (JsonNode *fault);
void demo_clear_faults (void);
/* Appends an array of the requests since the last time. */
void demo_take_requests (GString *json);
