#pragma once

/* ISDOCX, a ZIP archive around an ISDOC invoice. */

#include "core/error.h"

gboolean tolar_isdocx_sniff (GBytes *contents);

/* Returns the invoice. */
GBytes *tolar_isdocx_unpack (GBytes *contents, GError **error);
