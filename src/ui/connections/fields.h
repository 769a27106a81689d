#pragma once

#include <gtk/gtk.h>

#include "banks/registry.h"

/* Adds a row for each of the bank's fields that has all of @flags. Returns their holder. */
GtkWidget *ui_add_bank_fields (GtkWidget *box, const TolarBank *bank, TolarFieldFlags flags);
/* What was filled in, as from tolar_values_new(). */
GHashTable *ui_read_bank_fields (GtkWidget *holder);
