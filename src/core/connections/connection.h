#pragma once

#include "core/error.h"

/* One way into one bank. Holds nothing secret. Owns its members. */
typedef struct {
  gint64 id;
  char *uuid; /* random; names its keyring items and files, so that data folders never collide */
  char *name;
  char *bank;            /* a TolarBank's id */
  GHashTable *settings;  /* text by the key of a TolarBankField */
  gint64 logged_in_at;   /* 0 when there is no valid login */
  gint64 unlocked_until; /* the end of the time after a login in which all history is served */
  gint64 synced_at;      /* the last sync without a failure */
  gint64 attempted_at;   /* the last sync of any kind */
  gint64 retry_at;       /* the bank asked not to be called before this */
  gint64 certificate_expires_at;
  char *problem; /* why the last sync failed, or NULL */
  TolarError problem_code;
} TolarConnection;

TolarConnection *tolar_connection_new (const char *uuid, const char *name, const char *bank);
void tolar_connection_free (TolarConnection *connection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarConnection, tolar_connection_free)

/* NULL is absent. */
const char *tolar_connection_get (const TolarConnection *connection, const char *key);
void tolar_connection_set (TolarConnection *connection, const char *key, const char *value);

/* An element of @connections, or NULL. */
TolarConnection *tolar_connections_get (GPtrArray *connections, gint64 id);
