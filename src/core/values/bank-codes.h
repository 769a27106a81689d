#pragma once

#include <glib.h>

/* The everyday name of the Czech bank with this code, or NULL if there is none. */
const char *tolar_bank_code_get_name (guint code);
