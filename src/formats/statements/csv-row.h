#pragma once

#include "formats/cells.h"
#include "formats/statements/csv-layout.h"
#include "formats/statements/statement.h"
#include "formats/table.h"

/* One row of a statement's table. */
typedef struct {
  const TolarTableRow *cells;
  const TolarCsvLayout *layout;
  const TolarSpelling *spelling;
} TolarCsvRow;

/* The first such cell that is not empty, or "". */
const char *tolar_csv_row_get (const TolarCsvRow *row, TolarColumn column);
gboolean tolar_csv_row_has_amount (const TolarCsvRow *row);
/* Adds the row's transaction, and its fee where that is one more. */
gboolean tolar_csv_row_read (const TolarCsvRow *row, TolarStatement *statement, GError **error);
