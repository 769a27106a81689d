#pragma once

/* Telling of an account's findings. The caller frees the texts. */

#include "core/history/account.h"

const char *tolar_finding_get_id (TolarFindingKind kind);
char *tolar_finding_dup_text (const TolarAccount *account, const TolarFinding *finding);

/* What the bank's booked balance has moved by beyond the stored transactions; unset if nothing. */
TolarMoney tolar_account_get_difference (const TolarAccount *account);

/* Texts for the gaps and mismatches of @accounts. */
GPtrArray *tolar_list_faults (GPtrArray *accounts);

/* NULL unless the account agrees with its bank. */
char *tolar_account_dup_agreement (const TolarAccount *account);

/* Texts that say where a figure about @range and the accounts in @scope rests on incomplete or
 * stale data. */
GPtrArray *tolar_list_caveats (GPtrArray *accounts, const TolarScope *scope, TolarDateRange range);
