#pragma once

/* The user's own changes to accounts. */

#include "core/history/account.h"
#include "services/workspace.h"

/* As typed. NULL leaves a thing as it is, and an empty text takes it back. */
typedef struct {
  const char *name, *type, *group, *warn_below;
  const char *hidden, *closed; /* "yes" or "no" */
  const char *balance;         /* booked, at the end of the day below */
  const char *date;            /* today if it is NULL */
  const char *position;        /* in the list, from 1 */
} TolarAccountChange;

/* Adds an account that no bank has told of. @number may be NULL. Returns its id, or 0. */
gint64 tolar_add_account (TolarWorkspace *workspace, const char *currency, const char *number,
                          const TolarAccountChange *change, GError **error);
gboolean tolar_change_account (TolarWorkspace *workspace, gint64 id,
                               const TolarAccountChange *change, GError **error);

/* Says what deleting @account takes with it. The caller frees the result. */
char *tolar_account_dup_loss (TolarWorkspace *workspace, const TolarAccount *account,
                              GError **error);
gboolean tolar_delete_account (TolarWorkspace *workspace, gint64 id, GError **error);

/* Stops telling of the gaps and mismatches that the account has now. */
gboolean tolar_dismiss_findings (TolarWorkspace *workspace, gint64 id, GError **error);
