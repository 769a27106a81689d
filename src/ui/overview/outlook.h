#pragma once

#include <gtk/gtk.h>

#include "services/figures/outlook.h"

/* Fills @box with what is coming, and @warnings with the accounts that go below zero. Takes
 * @fresh. */
void ui_show_outlook (GtkWidget *box, GtkWidget *warnings, TolarOutlook *fresh);
