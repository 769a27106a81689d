#pragma once

#include "banks/session.h"

/* Keeps a connection's requests apart, across threads and processes. */

/* Waits until @seconds have passed since the last request, and takes the turn. */
gboolean tolar_pace_wait (TolarSession *session, int seconds, GError **error);
/* The bank's clock starts when the request arrives, so call this after it. One that never left
 * gives its turn back. */
void tolar_pace_note (TolarSession *session, gboolean was_sent);
