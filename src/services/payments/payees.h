#pragma once

#include "core/payments/order.h"
#include "services/workspace.h"

/* Whom the user has paid, from sent orders and two years of history. Once loaded, it never blocks.
 */
typedef struct TolarPayees TolarPayees;

TolarPayees *tolar_payees_load (TolarWorkspace *workspace, GError **error);
void tolar_payees_free (TolarPayees *payees);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarPayees, tolar_payees_free)

/* The latest payment to each payee whose name or account holds @text, as TolarOrders that @payees
 * owns. The caller frees the array. */
GPtrArray *tolar_payees_complete (TolarPayees *payees, const char *text, guint limit);

/* What to tell the user before @order is signed: that it looks paid already, or like one of the
 * TolarOrders in @batch, which may be NULL; or that its payee had another account. NULL if there
 * is nothing. The caller frees it. */
char *tolar_payees_dup_warning (TolarPayees *payees, const TolarOrder *order, GPtrArray *batch);
