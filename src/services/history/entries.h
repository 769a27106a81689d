#pragma once

/* Transactions that the user enters by hand. */

#include "core/history/transaction.h"
#include "services/workspace.h"

/* As typed. All but the amount may be NULL; a category is made if there is none of that name. */
typedef struct {
  gint64 account_id;
  const char *amount, *date, *name, *message, *category;
} TolarEntry;

/* Returns the new transaction's id, or 0. */
gint64 tolar_add_entry (TolarWorkspace *workspace, const TolarEntry *entry, GError **error);

/* Only if nothing but the user's hand tells of it. */
gboolean tolar_remove_entry (TolarWorkspace *workspace, gint64 id, GError **error);
