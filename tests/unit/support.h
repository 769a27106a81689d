#pragma once

#include "core/connections/connection.h"
#include "core/history/transaction.h"
#include "core/values/text.h"
#include "services/history/history.h"
#include "services/workspace-private.h"

/* Sets up the locale too. */
void test_init (int *argc, char ***argv);

#define assert_text(owned, expected)                                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *actual = (owned);                                                             \
    g_assert_cmpstr (actual, ==, (expected));                                                      \
  }                                                                                                \
  G_STMT_END

/* An empty data folder, and a bank in memory with one account in crowns. */
typedef struct {
  TolarWorkspace *workspace;
  TolarConnection *connection;
  GPtrArray *listed; /* the TolarTransactions that the bank has */
  int fails_after;   /* this many items of a list; -1 for never */
} World;

World *world_new (void);
void world_free (World *world);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (World, world_free)

TolarTransaction *world_add (World *world, int days_ago, gint64 minor, const char *party,
                             const char *reference, TolarStatus status);
/* Returns FALSE if it failed. */
gboolean world_sync (World *world);
/* The stored TolarTransactions, newest first. */
GPtrArray *world_list_stored (World *world);
void pass_days (int days);
