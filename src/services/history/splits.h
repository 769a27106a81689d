#pragma once

#include "services/workspace.h"

/* As typed. The amount has no sign, and a category is made if there is none of that name. */
typedef struct {
  const char *category, *amount;
} TolarTypedPart;

/* Replaces what is split off a transaction. The rest keeps its category, so no parts join it. */
gboolean tolar_split (TolarWorkspace *workspace, gint64 id, const TolarTypedPart *parts,
                      guint n_parts, GError **error);
