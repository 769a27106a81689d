#pragma once

/* Private to services/. */

#include "core/history/account.h"
#include "formats/statements/statement.h"

/* The account that @statement is of: an element of @accounts, to which a new one is added with no
 * id. @hint is "NUMBER/BANK:CUR", the user's name for an account, or NULL. Brings the statement's
 * amounts into its currency. */
TolarAccount *tolar_resolve_account (TolarStatementFile *file, TolarStatement *statement,
                                     const char *hint, GPtrArray *accounts, GError **error);
