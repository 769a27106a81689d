#pragma once

#include "core/error.h"

/* A file's text in UTF-8 with "\n" line ends. Reads UTF-8 and UTF-16, with or without a mark, and
 * takes anything else for the encoding that its XML declaration names, or Windows-1250. */
char *tolar_decode_text (GBytes *contents, GError **error);

/* Sets a TOLAR_ERROR_INVALID that names the line. */
void tolar_set_line_error (GError **error, int line, const char *format, ...) G_GNUC_PRINTF (3, 4);
#define tolar_fail_line(...) (tolar_set_line_error (__VA_ARGS__), FALSE)

/* Puts the line before *@error, if it is set. Returns FALSE. */
gboolean tolar_blame_line (GError **error, int line);

/* Steps through @text, ending each line in place. Returns NULL after the last. */
char *tolar_next_line (char **cursor);
