/* The libFuzzer target of the parser that TOLAR_FUZZ names. */

#include "parsers.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  fuzz_parse (g_getenv ("TOLAR_FUZZ"), data, size);
  return 0;
}
