#pragma once

/* Private to services/. */

#include "banks/session.h"
#include "services/workspace-private.h"

/* Sole use of a connection, so that no two threads or processes refresh its tokens at once. */
typedef struct {
  TolarWorkspace *workspace;
  GCancellable *cancellable;
  TolarLock *lock;
  TolarConnection *connection; /* as it is stored now that the lock is ours */
  TolarSession *session;       /* NULL until opened */
} TolarVisit;

TolarVisit *tolar_visit_begin (TolarWorkspace *workspace, gint64 connection_id,
                               GCancellable *cancellable, GError **error);

/* Unlocks the certificate. Fails if the connection lacks @capability. */
gboolean tolar_visit_open (TolarVisit *visit, TolarCapabilities capability, GError **error);
gboolean tolar_visit_save (TolarVisit *visit, GError **error);
void tolar_visit_free (TolarVisit *visit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarVisit, tolar_visit_free)
