#pragma once

#include "banks/paging.h"
#include "core/payments/standing-order.h"

#define KB_KEY_ENVIRONMENT "environment"
#define KB_KEY_TPP_NAME "tpp-name"
#define KB_KEY_REDIRECT_URI "redirect-uri"
#define KB_KEY_CLIENT_ID "client-id"
#define KB_KEY_CLIENT_SECRET "client-secret"
/* In the keyring from a request for a new secret until we have it. */
#define KB_KEY_RENEWAL "secret-renewal"
#define KB_KEY_TPP_ID "tpp-id"
#define KB_KEY_CONTACT "contact"
#define KB_KEY_LOGO_URI "logo-uri"

/* Paths are NULL for what an environment does not have. */
typedef struct {
  const char *id;
  const char *origin; /* NULL for the bank's usual one */
  const char *login_url;
  const char *oauth_path;
  const char *accounts_path;
  const char *funds_path;
  gboolean wants_certificate_header;
} TolarKbEnvironment;

typedef struct {
  const char *method;
  const char *url;
  const char *body;
  gboolean is_form;
  gboolean ignores_reply;
  TolarPage *page; /* takes a successful reply unread */
  const char *token;
  const char *header[2]; /* one more, as name and value */

  /* Set by the call. */
  guint status;
  char code[40]; /* the bank's name for a failure, in lower case */
} TolarKbCall;

/* kb.c */
const TolarKbEnvironment *tolar_kb_get_environment (const TolarConnection *connection);
char *tolar_kb_build_url (TolarSession *session, const char *base, const char *path);

/* call.c */
JsonNode *tolar_kb_call (TolarSession *session, TolarKbCall *call, GError **error);

/* Explains an error code of any of KB's manuals. Returns FALSE, and sets @error only if it is one.
 */
gboolean tolar_kb_fail_code (const char *code, GError **error);

/* oauth.c */
char *tolar_kb_build_login_url (const TolarConnection *connection, const char *state);
gboolean tolar_kb_finish_login (TolarSession *session, const char *address, GError **error);
gboolean tolar_kb_revoke (TolarSession *session, GError **error);

/* A call with the user's token, which is refreshed as needed. */
JsonNode *tolar_kb_call_as_user (TolarSession *session, TolarKbCall *call, GError **error);

/* registration.c */
gboolean tolar_kb_check_registered_values (GHashTable *values, GError **error);
gboolean tolar_kb_set_up (TolarSession *session, GError **error);
GHashTable *tolar_kb_manage_registration (TolarSession *session, TolarRegistrationAction action,
                                          GHashTable *changes, GError **error);

/* accounts.c */
GPtrArray *tolar_kb_list_accounts (TolarSession *session, GError **error);
GPtrArray *tolar_kb_list_standing_orders (TolarSession *session, GError **error);
gboolean tolar_kb_get_balance (TolarSession *session, const TolarAccount *account,
                               TolarBalance *out_balance, GError **error);
gboolean tolar_kb_list_transactions (TolarSession *session, const TolarAccount *account,
                                     TolarDateRange range, GPtrArray *items, GError **error);

/* read.c */
gpointer tolar_kb_read_account (TolarEntry *entry, GError **error);
gpointer tolar_kb_read_transaction (TolarEntry *entry, GError **error);
gpointer tolar_kb_read_standing_order (TolarEntry *entry, GError **error);
void tolar_kb_read_standing_order_detail (JsonNode *node, TolarStandingOrder *order);
gboolean tolar_kb_read_balance (JsonNode *reply, const char *currency, TolarBalance *out_balance,
                                GError **error);

/* funds.c */
gboolean tolar_kb_check_funds (TolarSession *session, const TolarFundsQuery *query,
                               gboolean *out_sufficient, GError **error);
