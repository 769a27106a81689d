#pragma once

#include <gio/gio.h>

/* What lies beside the program, wherever that is installed or built. The caller frees each. */

char *ui_dup_own_path (void);
char *ui_dup_demo_bank_path (void);
char *ui_dup_web_module_path (void);
/* With @is_fleeting, they start from their defaults and are never stored. */
GSettings *ui_open_settings (gboolean is_fleeting);
