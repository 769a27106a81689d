#pragma once

#include <gtk/gtk.h>

/* Makes a temporary data folder, and turns the keyring into a file in it. Call it before any thread
 * exists. Returns the folder, or NULL. */
const char *ui_demo_prepare (GError **error);
gboolean ui_is_demo (void);
/* Starts the demo bank, connects to it and opens its login. */
void ui_demo_start (GtkWidget *window);
/* Stops the bank and deletes the folder. */
void ui_demo_end (void);

/* Opens the demo as a program of its own. */
void ui_try_demo (GtkWidget *source, gint64 id);
