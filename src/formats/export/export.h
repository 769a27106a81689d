#pragma once

#include "core/history/account.h"
#include "core/history/filter.h"
#include "core/history/transaction.h"

/* Writes transactions piece by piece, so that a million need no more memory than one. */

typedef struct {
  GString *out; /* the caller may empty it between the calls */
  GPtrArray *accounts;
  GArray *rates;         /* TolarRates */
  GPtrArray *categories; /* none is automatic */
  const TolarFilter *filter;
  gboolean wants_balances;
  guint n_written;
  GHashTable *state; /* the format's own, by account; its values are freed with g_free() */
} TolarExport;

typedef struct {
  const char *id;
  void (*begin) (TolarExport *export);
  void (*add) (TolarExport *export, const TolarAccount *account,
               const TolarTransaction *transaction);
  void (*end) (TolarExport *export);
  /* With these, each account's transactions come together, between the two calls. */
  void (*begin_account) (TolarExport *export, const TolarAccount *account, TolarDateRange span);
  void (*end_account) (TolarExport *export, const TolarAccount *account);
  gboolean is_oldest_first;
  gboolean can_add_balances;
  gboolean needs_balance; /* the account that end_account gets has a booked one */
} TolarExportFormat;

/* NULL if there is no such format. */
const TolarExportFormat *tolar_export_format_find (const char *id);

extern const TolarExportFormat tolar_export_ofx;
extern const TolarExportFormat tolar_export_ledger;
