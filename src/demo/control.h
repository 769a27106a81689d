#pragma once

#include <glib.h>

/* Carries out one line of JSON, as docs/demo-bank.md lists them. The caller frees the answer. */
char *demo_control (const char *line);
