#pragma once

#include "core/error.h"

/* TRUE for PNG, JPEG, GIF, BMP and TIFF. */
gboolean tolar_picture_sniff (GBytes *contents);

/* The picture's QR Platba codes, one to a line. The caller frees them. */
char *tolar_qr_read (GBytes *picture, GError **error);

/* A PNG of @text, black on white. */
GBytes *tolar_qr_write (const char *text, GError **error);
