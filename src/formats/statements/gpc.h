#pragma once

/* ABO statements (.gpc). */

#include "formats/statements/statement.h"

gboolean tolar_gpc_sniff (const char *text);
/* Cuts up @text. */
gboolean tolar_gpc_read (TolarStatementFile *file, char *text, GError **error);
