#pragma once

#include <glib.h>

/* Each parser of ours, by the name of its folder of seeds. */
const char *const *fuzz_list_parsers (void);
/* Returns TRUE if the parser accepted the bytes. */
gboolean fuzz_parse (const char *parser, const guint8 *data, gsize size);
