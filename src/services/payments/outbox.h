#pragma once

/* Drafts, templates and the record of sent orders. No network and no keyring. */

#include "core/payments/order-fields.h"
#include "core/payments/order-log.h"
#include "services/workspace.h"

/* Arrays that own their TolarOrders, newest first. An order whose sender died is found unknown. */
GPtrArray *tolar_list_orders (TolarWorkspace *workspace, GError **error);
GPtrArray *tolar_list_templates (TolarWorkspace *workspace, GError **error);
TolarOrder *tolar_get_order (TolarWorkspace *workspace, gint64 id, GError **error);

/* An array that owns the order's TolarEvents, oldest first. */
GPtrArray *tolar_get_order_log (TolarWorkspace *workspace, gint64 id, GError **error);

/* Stores a new or edited draft, whose values must pass their checks. Its doubts stay. */
gboolean tolar_save_draft (TolarWorkspace *workspace, TolarOrder *order, GError **error);

/* Stores what the user left half typed, whatever its values, and sets it aside. If its draft has
 * left meanwhile, this becomes a new one. */
gboolean tolar_keep_unfinished (TolarWorkspace *workspace, const TolarOrder *order, GError **error);

/* Remembers whether the user unticked the orders with these gint64 @ids. */
gboolean tolar_set_aside (TolarWorkspace *workspace, GArray *ids, gboolean is_set_aside,
                          GError **error);

/* Moves a draft whose date is past, or no banking day, to the nearest day that works. */
gboolean tolar_mend_date (TolarWorkspace *workspace, gint64 id, GError **error);

/* The user has looked at the draft's doubts about @field, and finds it right as it is. */
gboolean tolar_release_draft (TolarWorkspace *workspace, gint64 id, TolarOrderField field,
                              GError **error);

/* A draft or a template. It can be brought back for a day. */
gboolean tolar_delete_draft (TolarWorkspace *workspace, gint64 id, GError **error);
gboolean tolar_undelete_draft (TolarWorkspace *workspace, gint64 id, GError **error);

/* Returns the stored copy. */
TolarOrder *tolar_keep_template (TolarWorkspace *workspace, const TolarOrder *order,
                                 GError **error);

/* Closes an open order by the user's word. Refused while its bank can be asked. */
gboolean tolar_settle_order (TolarWorkspace *workspace, gint64 id, gboolean was_paid,
                             GError **error);

/* Takes back the link to a transaction, for good, or else the settlement. */
gboolean tolar_reopen_order (TolarWorkspace *workspace, gint64 id, GError **error);
gboolean tolar_order_can_be_reopened (const TolarOrder *order);

/* The user has seen that the bank turned it down. */
gboolean tolar_note_order_seen (TolarWorkspace *workspace, gint64 id, GError **error);

/* A draft, not stored yet, that pays the other party of a transaction again. */
TolarOrder *tolar_pay_again (TolarWorkspace *workspace, gint64 transaction_id, GError **error);
