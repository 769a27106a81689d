#pragma once

#include "core/error.h"

typedef struct {
  char **cells; /* trimmed, and one after another in memory */
  guint n_cells;
  int line; /* on which the row starts */
} TolarTableRow;

/* Returns FALSE to stop; with @error set, the reading fails. */
typedef gboolean (*TolarTableRowFunc) (const TolarTableRow *row, gpointer data, GError **error);

/* The separators that tables are tried with. */
#define TOLAR_TABLE_SEPARATORS ";,\t|"

/* Calls @on_row for each row of decoded @text that has anything in it. */
gboolean tolar_table_read (const char *text, char separator, TolarTableRowFunc on_row,
                           gpointer data, GError **error);

/* "" for a column that is negative or past the row's end. */
const char *tolar_table_get (const TolarTableRow *row, int column);
