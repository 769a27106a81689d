#pragma once

/* Drafts from files, and codes that ask for money. */

#include "core/history/account.h"
#include "core/payments/order.h"
#include "services/workspace.h"

/* Who pays; 0 is absent. First the account that the user chose, then the one that the file names,
 * then the usual one, and last the only one that can pay. */
typedef struct {
  gint64 chosen_id;
  gint64 usual_id;
} TolarPayer;

/* Stores a draft for each payment in @contents, or none, and adds them to @drafts. @notes gets a
 * text for whatever was passed over. */
gboolean tolar_import_payments (TolarWorkspace *workspace, GBytes *contents, TolarPayer own,
                                GPtrArray *drafts, GPtrArray *notes, GError **error);

/* A SPAYD text that asks for money. @amount, @vs and @message are as typed, and may be NULL. */
char *tolar_request_to_spayd (const TolarAccount *account, const char *amount, const char *vs,
                              const char *message, GError **error);
/* NULL if the code holds all of @message, which may be NULL. The caller frees the result. */
char *tolar_request_dup_warning (const char *message);

GBytes *tolar_spayd_to_png (const char *spayd, GError **error);
