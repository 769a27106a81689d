#pragma once

/* Statements in CSV, by the layouts of csv-layouts.ini or by columns that the user confirms. */

#include "formats/statements/statement.h"

gboolean tolar_csv_statement_read (TolarStatementFile *file, const char *text, GError **error);
