/* The libFuzzer target of the parser that TOLAR_FUZZ names. */

#include <signal.h>
#include <stdlib.h>

#include "parsers.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* GLib ends a process with SIGTRAP, for which libFuzzer would not save the input. */
static void
on_trap (int number)
{
  abort ();
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  signal (SIGTRAP, on_trap);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  fuzz_parse (g_getenv ("TOLAR_FUZZ"), data, size);
  return 0;
}
