#pragma once

#include "core/history/transaction.h"
#include "services/workspace.h"

/* Reads whole transactions, with their parts and running balances. It keeps what it has learnt, so
 * it must not outlive a change. */
typedef struct TolarReader TolarReader;

TolarReader *tolar_reader_new (TolarWorkspace *workspace, GError **error);
void tolar_reader_free (TolarReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarReader, tolar_reader_free)

/* The TolarAccounts, which the reader owns. */
GPtrArray *tolar_reader_get_accounts (TolarReader *reader);
TolarTransaction *tolar_read_transaction (TolarReader *reader, gint64 id, GError **error);
