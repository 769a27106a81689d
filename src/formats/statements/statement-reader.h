#pragma once

#include "formats/statements/statement.h"

/* Tells the format by the content. Fails with TOLAR_ERROR_INVALID. */
gboolean tolar_statement_file_read (TolarStatementFile *file, GBytes *contents, GError **error);
