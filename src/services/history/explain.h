#pragma once

#include "services/workspace.h"

/* Why a transaction has its category. */
typedef struct {
  char *category;     /* its stored name; NULL for none */
  const char *reason; /* its name in JSON */
  char *text;         /* a translated sentence */
  gint64 rule_id;     /* 0 unless a rule of the user's decided */
  gint64 original_id; /* what it takes back, if that is known */
  gboolean is_refund;
} TolarExplanation;

void tolar_explanation_free (TolarExplanation *explanation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarExplanation, tolar_explanation_free)

TolarExplanation *tolar_explain_category (TolarWorkspace *workspace, gint64 transaction_id,
                                          GError **error);
