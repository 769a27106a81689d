#pragma once

#include "banks/paging.h"

#define PPF_KEY_CLIENT_ID "client-id"
#define PPF_KEY_USER_ID "user-id"

/* ppf.c */
char *tolar_ppf_build_url (TolarSession *session, const char *path);

/* With a @parcel, posts it; else gets @url. Returns FALSE only if no reply came. */
gboolean tolar_ppf_send (TolarSession *session, const char *url, const TolarParcel *parcel,
                         TolarReply *reply, GError **error);
/* @out_status may be NULL, and is set only if a reply came. */
GBytes *tolar_ppf_get_body (TolarSession *session, const char *url, guint *out_status,
                            GError **error);
JsonNode *tolar_ppf_get (TolarSession *session, const char *url, GError **error);

/* PPF writes "null" for nothing and "<BR/>" for a line break. The caller frees the result. */
char *tolar_ppf_dup_text (JsonNode *node, const char *path);

/* profile.c */
gboolean tolar_ppf_load_profile (TolarSession *session, GError **error);

/* The profile must be loaded. Every key of the built-in one is there. The caller frees the result.
 */
char *tolar_ppf_profile_dup (TolarSession *session, const char *group, const char *key);

/* Tells the user how to correct the guesses of @group. The caller frees it. */
char *tolar_ppf_dup_advice (TolarSession *session, const char *group);

/* currencies.c */
gboolean tolar_ppf_check_currency (const char *currency, GError **error);

/* accounts.c */
GPtrArray *tolar_ppf_list_accounts (TolarSession *session, GError **error);
gboolean tolar_ppf_get_balance (TolarSession *session, const TolarAccount *account,
                                TolarBalance *out_balance, GError **error);
gboolean tolar_ppf_list_transactions (TolarSession *session, const TolarAccount *account,
                                      TolarDateRange range, GPtrArray *items, GError **error);

/* pack.c */
gboolean tolar_ppf_pack_order (TolarSession *session, const TolarAccount *account,
                               const TolarOrder *order, TolarIdentity *signer,
                               TolarParcel *out_parcel, GError **error);

/* orders.c */
TolarDelivery tolar_ppf_send_order (TolarSession *session, const TolarParcel *parcel,
                                    TolarAnswer *out_answer, GError **error);
gboolean tolar_ppf_refresh_order (TolarSession *session, const char *bank_id,
                                  TolarAnswer *out_answer, GError **error);
const char *tolar_ppf_describe_status (const char *status);
