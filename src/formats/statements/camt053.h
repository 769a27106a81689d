#pragma once

/* ISO 20022 statements, of any version. */

#include "formats/statements/statement.h"
#include "formats/xml.h"

gboolean tolar_camt053_read (TolarStatementFile *file, const char *text, GError **error);
