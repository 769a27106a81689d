#pragma once

#include "core/error.h"

/* Reads a file or a pipe that the user named. Failures are TOLAR_ERROR_INVALID. */
GBytes *tolar_read_file (const char *path, guint max_megabytes, GError **error);

/* The same for a certificate or a password. */
static inline GBytes *
tolar_read_small_file (const char *path, GError **error)
{
  return tolar_read_file (path, 1, error);
}
