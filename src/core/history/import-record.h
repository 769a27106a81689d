#pragma once

#include <glib.h>

/* A past import, which can be undone. */
typedef struct {
  gint64 id;
  char *name; /* of the file */
  gint64 imported_at;
  guint n_added;
} TolarImportRecord;
