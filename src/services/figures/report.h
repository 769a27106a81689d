#pragma once

#include "core/figures/report.h"
#include "core/history/account.h"
#include "services/workspace.h"

/* An end of @range that is TOLAR_DATE_NONE is open. @scope may be NULL. */
TolarReport *tolar_make_report (TolarWorkspace *workspace, const TolarScope *scope,
                                TolarDateRange range, const char *currency, GError **error);
void tolar_report_free (TolarReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarReport, tolar_report_free)
