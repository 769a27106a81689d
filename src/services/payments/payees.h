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

/* If the order's payee was paid before, but never at this account: the last such payment. */
const TolarOrder *tolar_payees_find_other_account (TolarPayees *payees, const TolarOrder *order);

/* The name under which @account, in its one spelling, was last paid; or NULL. */
const char *tolar_payees_find_name (TolarPayees *payees, const char *account);
