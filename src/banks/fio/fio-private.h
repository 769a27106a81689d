#pragma once

#include "banks/fio/answer.h"
#include "banks/fio/fio.h"
#include "banks/session.h"

#define FIO_KEY_TOKEN "token"
#define FIO_FREE_DAYS 89

/* The caller frees it. */
char *tolar_fio_build_url (TolarSession *session, const char *path);
gboolean tolar_fio_wait_turn (TolarSession *session, GError **error);
/* Makes one request. Call it in the token's turn. */
gboolean tolar_fio_send (TolarSession *session, TolarRequest request, TolarReply *reply,
                         GError **error);
/* Explains a reply that is not what was asked for. Returns FALSE. */
gboolean tolar_fio_fail (TolarSession *session, guint status, const TolarFioAnswer *answer,
                         GError **error);

GPtrArray *tolar_fio_list_accounts (TolarSession *session, GError **error);
gboolean tolar_fio_get_balance (TolarSession *session, const TolarAccount *account,
                                TolarBalance *out_balance, GError **error);
gboolean tolar_fio_list_transactions (TolarSession *session, const TolarAccount *account,
                                      TolarDateRange range, GPtrArray *items, GError **error);

gboolean tolar_fio_pack_order (TolarSession *session, const TolarAccount *account,
                               const TolarOrder *order, TolarIdentity *signer,
                               TolarParcel *out_parcel, GError **error);
TolarDelivery tolar_fio_send_order (TolarSession *session, const TolarParcel *parcel,
                                    TolarAnswer *out_answer, GError **error);
const char *tolar_fio_describe_status (const char *status);
