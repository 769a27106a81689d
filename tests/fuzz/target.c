/* The libFuzzer target of the parser that TOLAR_FUZZ names. */

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "parsers.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* GLib ends a process with SIGTRAP, for which libFuzzer would not save the input. */
static void
on_trap (int number)
{
  abort ();
}

/* gdk-pixbuf's GIF loader trips its own assertion on an empty frame, and then fails cleanly. */
static gboolean
is_fatal (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
  return strstr (message, "gdk_pixbuf_calculate_rowstride") == NULL;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  signal (SIGTRAP, on_trap);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  g_test_log_set_fatal_handler (is_fatal, NULL);
  fuzz_parse (g_getenv ("TOLAR_FUZZ"), data, size);
  return 0;
}
