#pragma once

/* Orders in words. None of this blocks. The caller frees what is not const. */

#include "core/payments/order-log.h"

/* Its state, as fine as the bank's status allows. */
const char *tolar_order_describe_state (const TolarOrder *order);

/* For an order whose form is our guess. */
const char *tolar_get_unconfirmed_notice (void);

/* What only the user can find out about an open order, or NULL. */
const char *tolar_order_get_question (const TolarOrder *order);

/* Why a draft cannot leave, or else what is amiss with an order; may be NULL. @out_blocks may be
 * NULL. */
char *tolar_order_dup_problem (const TolarOrder *order, gboolean *out_blocks);

/* "3 orders · 1 200,00 CZK · 10,00 EUR". */
char *tolar_orders_dup_totals (GPtrArray *orders);

const char *tolar_event_get_id (const TolarEvent *event);
const char *tolar_event_get_label (const TolarEvent *event);
/* What there is to add to the label of the event at @index of @log; may be NULL. */
char *tolar_log_dup_detail (GPtrArray *log, guint index);
