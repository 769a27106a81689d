#pragma once

/* Which connection sends an order, and in what form. No network and no keyring. */

#include "banks/registry.h"
#include "services/workspace.h"

/* The connection of the order's account, or NULL. */
TolarConnection *tolar_find_connection_of (TolarWorkspace *workspace, const TolarOrder *order);

/* Fails with the reason unless @connection, which may be NULL, sends this kind of order from
 * @account. */
gboolean tolar_check_sender (const TolarConnection *connection, const TolarAccount *account,
                             TolarOrderKind kind, GError **error);

/* TRUE while the bank has the order and answers questions about it. @connection may be NULL. */
gboolean tolar_order_awaits_status (const TolarOrder *order, const TolarConnection *connection);
/* The same, even if the last question failed. */
gboolean tolar_order_has_status (const TolarOrder *order, const TolarConnection *connection);

/* What to do about an order that may have arrived. */
const char *tolar_bank_get_unknown_advice (const TolarBank *bank);

/* Fails unless the order can be sent now. With no @signer, the parcel is only fit to be shown. */
gboolean tolar_pack_order (TolarSession *session, const TolarAccount *account,
                           const TolarOrder *order, TolarIdentity *signer, TolarParcel *out_parcel,
                           GError **error);
