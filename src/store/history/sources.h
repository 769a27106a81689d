#pragma once

/* What each source said of a transaction. Call these inside a unit. */

#include "core/history/transaction.h"
#include "store/store.h"

/* A source whose name starts so is a file. Any other is a bank, or the user's hand. */
#define TOLAR_FILE_SOURCE "file:"
#define TOLAR_HAND_SOURCE "hand"

/* Notes that the stored transaction with the id of @version is also told in this form. A bank's
 * earlier form is dropped. */
gboolean tolar_store_add_version (TolarStore *store, const TolarTransaction *version,
                                  const char *source, GError **error);

/* Drops the forms that no imported statement lists any more. */
gboolean tolar_store_prune_versions (TolarStore *store, gint64 id, GError **error);

/* An array that owns the forms of a transaction, the most trusted
 * first. It is empty if there has been only one. The transaction must then be saved as merged from
 * them. */
GPtrArray *tolar_store_take_versions (TolarStore *store, gint64 id, GError **error);

/* Gives the older one all that tells of the newer. */
gboolean tolar_store_join_versions (TolarStore *store, TolarDoubt doubt, GError **error);

typedef enum {
  TOLAR_TOLD_BY_BANK = 1 << 0,
  TOLAR_TOLD_BY_FILE = 1 << 1,
  TOLAR_TOLD_BY_HAND = 1 << 2,
} TolarTellers;

TolarTellers tolar_store_get_tellers (TolarStore *store, gint64 id);
