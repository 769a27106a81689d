#pragma once

/* Drafts, templates and the record of sent orders. No network and no keyring. */

#include "core/history/transaction.h"
#include "core/payments/order-fields.h"
#include "services/workspace.h"

/* Arrays that own their TolarOrders, newest first. An order whose sender died is found unknown. */
GPtrArray *tolar_list_orders (TolarWorkspace *workspace, GError **error);
GPtrArray *tolar_list_templates (TolarWorkspace *workspace, GError **error);
TolarOrder *tolar_get_order (TolarWorkspace *workspace, gint64 id, GError **error);

/* Stores a new or edited draft, which must pass its checks. That releases a held one. */
gboolean tolar_save_draft (TolarWorkspace *workspace, TolarOrder *order, GError **error);

/* A draft or a template. */
gboolean tolar_delete_draft (TolarWorkspace *workspace, gint64 id, GError **error);

/* Moves a draft whose date is past, or no banking day, to the nearest day that works. */
gboolean tolar_mend_date (TolarWorkspace *workspace, gint64 id, GError **error);

/* Returns the stored copy. */
TolarOrder *tolar_keep_template (TolarWorkspace *workspace, const TolarOrder *order,
                                 GError **error);

/* Closes an order that the bank cannot be asked about, after the user has looked for it there. */
gboolean tolar_settle_order (TolarWorkspace *workspace, gint64 id, gboolean was_paid,
                             GError **error);
gboolean tolar_order_can_be_settled (const TolarOrder *order);

/* A draft, not stored yet, that pays the other party again. NULL if its account is not known. */
TolarOrder *tolar_order_from_transaction (const TolarTransaction *transaction);

/* Why a draft cannot be sent, or else why its last attempt failed; may be NULL. @out_blocks and
 * @out_field may be NULL. The caller frees the result. */
char *tolar_order_dup_problem (const TolarOrder *order, gboolean *out_blocks,
                               TolarOrderField *out_field);

/* Its state in plain words, as fine as the bank's status allows. */
const char *tolar_order_describe_state (const TolarOrder *order);

/* "3 orders, 1 200,00 CZK + 10,00 EUR". The caller frees it. */
char *tolar_orders_dup_totals (GPtrArray *orders);
