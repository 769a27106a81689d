#pragma once

#include <glib.h>

/* A past import, which can be undone. */
typedef struct {
  gint64 id;
  char *name; /* of the file */
  gint64 imported_at;
  guint n_added;
  gint64 digest; /* of all that was read from the file; not read back */
} TolarImportRecord;
